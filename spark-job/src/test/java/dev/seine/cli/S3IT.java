package dev.seine.cli;

import static dev.seine.cli.Installed.SEINE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.cli.Installed.Started;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.http.apache.ApacheHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/**
 * The package against an S3 server on loopback, which checks signatures. Every client has the
 * server's address, a region and made-up keys.
 */
class S3IT extends Indexed {
  private static final Path SERVER = Path.of("target/s3-server/s3proxy.jar").toAbsolutePath();

  private static Started server;
  private static FileSystem s3;
  private static String endpoint;

  @BeforeAll
  static void startServer(@TempDir Path store) throws Exception {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      endpoint = "http://127.0.0.1:" + free.getLocalPort();
    }
    Files.writeString(
        store.resolve("settings"),
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=aws-v2-or-v4
        s3proxy.identity=made-up-id
        s3proxy.credential=made-up-secret
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient
        jclouds.identity=none
        jclouds.credential=none
        """
            .formatted(endpoint));
    Object[] java = {Installed.JAVA, "-XX:TieredStopAtLevel=1", "-jar", SERVER};
    server = Installed.start(store, Map.of(), java, "--properties", "settings");
    server.await(
        () ->
            (Files.readString(server.out()) + Files.readString(server.err()))
                .contains("Started Server@"));
    try (S3Client client =
        S3Client.builder()
            .httpClientBuilder(ApacheHttpClient.builder())
            .endpointOverride(URI.create(endpoint))
            .region(Region.US_EAST_1)
            .credentialsProvider(() -> AwsBasicCredentials.create("made-up-id", "made-up-secret"))
            .build()) {
      client.createBucket(request -> request.bucket("lab"));
    }
    Configuration conf = new Configuration();
    conf.set("fs.s3a.endpoint", endpoint);
    conf.set("fs.s3a.endpoint.region", "us-east-1");
    conf.set("fs.s3a.path.style.access", "true");
    conf.set("fs.s3a.access.key", "made-up-id");
    conf.set("fs.s3a.secret.key", "made-up-secret");
    s3 = FileSystem.newInstance(URI.create("s3a://lab"), conf);
    upload(index, sample.reads(), Sample.gzip(sample.mates()));
  }

  private static void upload(Path... files) throws IOException {
    for (Path file : files) {
      try (OutputStream out = s3.create(new org.apache.hadoop.fs.Path("/" + file.getFileName()))) {
        Files.copy(file, out);
      }
    }
  }

  private Path download(String name) throws IOException {
    Path local = dir.resolve(name);
    var to = new org.apache.hadoop.fs.Path(local.toUri());
    s3.copyToLocalFile(false, new org.apache.hadoop.fs.Path("/" + name), to, true);
    return local;
  }

  @AfterAll
  static void stopServer() throws IOException {
    if (s3 != null) {
      s3.close();
    }
    if (server != null) {
      server.close();
    }
  }

  private static Map<String, String> aws(String... more) {
    Map<String, String> variables = new HashMap<>();
    variables.put("AWS_ENDPOINT_URL", endpoint);
    variables.put("AWS_REGION", "us-east-1");
    variables.put("AWS_EC2_METADATA_DISABLED", "true");
    for (int i = 0; i < more.length; i += 2) {
      variables.put(more[i], more[i + 1]);
    }
    return variables;
  }

  private static Map<String, String> withSecret(String secret) {
    return aws("AWS_ACCESS_KEY_ID", "made-up-id", "AWS_SECRET_ACCESS_KEY", secret);
  }

  @Test
  void anIndexIsBuiltWithTheKeysOfAProfileAndWithS3ForS3a() throws Exception {
    Path reference =
        Files.writeString(dir.resolve("large.fa"), ">c\n" + Sample.bases(new Random(3), 1_000_000));
    upload(reference);
    Run.inProcess("index", "--reference", reference, "-o", dir.resolve("local")).succeeds();
    String profile = "[lab]\naws_access_key_id=made-up-id\naws_secret_access_key=made-up-secret\n";
    String file = Files.writeString(dir.resolve("profiles"), profile).toString();

    Installed.run(
            dir,
            aws(
                "AWS_PROFILE",
                "lab",
                "AWS_SHARED_CREDENTIALS_FILE",
                file,
                "AWS_CONFIG_FILE",
                "none"),
            new Object[] {SEINE, "index", "--reference", "s3://lab/large.fa"},
            // So that it is written and renamed in parts, as files of real size are.
            "--conf=spark.hadoop.fs.s3a.multipart.size=5M",
            "--conf=spark.hadoop.fs.s3a.multipart.threshold=5M",
            "--output=s3://lab/built.seine")
        .succeeds();

    assertThat(download("built.seine")).hasSameBinaryContentAs(dir.resolve("local"));
  }

  @Test
  void anExecutorSortsPairsFromS3ToS3() throws Exception {
    Path local = dir.resolve("local.bam");
    Object[] options = {"--sort", "--split-size=128k", "-R", "@RG\\tID:a\\tSM:b"};
    align(local, "--mates", sample.mates(), options).succeeds();
    Map<String, String> environment =
        Installed.sparkHome(dir, Installed.HOME.resolve("lib"), "2.12");
    environment.putAll(withSecret("made-up-secret"));

    Installed.run(
            dir,
            environment,
            new Object[] {SEINE, "align", "--index=s3a://lab/sample.seine", options},
            new Object[] {"--reads=s3a://lab/*_1.fq", "--mates=s3a://lab/reads_2.fq.gz"},
            new Object[] {"--output=s3a://lab/run/out.bam", "--conf=spark.ui.enabled=false"},
            "--master=local-cluster[1,1,2048]")
        .succeeds();

    Path out = download("run").resolve("out.bam");
    assertThat(Written.lines(out)).isEqualTo(Written.lines(local));
    assertThat(Written.names(out.getParent()))
        .containsExactly("out.bam", "out.bam.bai", "out.bam_report.html", "out.bam_summary.json");
  }

  @Test
  void shardsAreWrittenInLocalMode() throws Exception {
    align(dir.resolve("local"), "--split-size=128k").succeeds();
    Object[] command = aligning("s3a://lab/reads_1.fq", "s3a://lab/shards", "--split-size=128k");

    Installed.run(dir, withSecret("made-up-secret"), SEINE, command).succeeds();

    assertThat(Written.lines(download("shards"))).isEqualTo(Written.lines(dir.resolve("local")));
  }

  @Test
  void aWrongKeyIsRefusedInOneLine() throws Exception {
    Installed.run(dir, withSecret("wrong"), SEINE, aligning("s3a://lab/reads_1.fq", "out.sam"))
        .isRefused("s3a://lab/reads_1.fq", "403");
  }
}
