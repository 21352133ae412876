package dev.seine.cli;

import static org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMAppState.RUNNING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.cli.Installed.Started;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real HDFS and YARN daemons on loopback, and the package with no Spark installed. */
class YarnIT extends Indexed {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String FAST_START = "-XX:TieredStopAtLevel=1";
  private static final String GROUP = "@RG\\tID:a\\tSM:it's $1 `id` {{HOME}} <LOG_DIR>";

  private static MiniDFSCluster dfs;
  private static MiniYARNCluster yarn;
  private static FileSystem hdfs;
  private static Path site;

  /** Spares an upload of Spark's jars. */
  private static String jarsOnNodes;

  @BeforeAll
  static void startClusterAndIndexOnIt(@TempDir Path scratch) throws Exception {
    YarnConfiguration conf = new YarnConfiguration();
    conf.set("hadoop.tmp.dir", scratch.resolve("tmp").toString());
    conf.set("yarn.resourcemanager.hostname", LOOPBACK);
    conf.set("yarn.nodemanager.hostname", LOOPBACK);
    conf.set("yarn.resourcemanager.bind-host", LOOPBACK);
    conf.set("yarn.nodemanager.bind-host", LOOPBACK);
    conf.setInt("yarn.minicluster.yarn.nodemanager.resource.memory-mb", 16384);
    conf.setInt("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", 100);
    // Closing a file otherwise waits 400 ms, and one test uploads over a hundred.
    conf.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 10);
    conf.setInt("dfs.client.block.write.locateFollowingBlock.retries", 12);
    conf.setBoolean("yarn.nodemanager.disk-health-checker.enable", false);
    conf.setBoolean("yarn.nodemanager.vmem-check-enabled", false);
    conf.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    conf.set("yarn.scheduler.capacity.root.queues", "default,night");
    conf.setInt("yarn.scheduler.capacity.root.default.capacity", 50);
    conf.setInt("yarn.scheduler.capacity.root.night.capacity", 50);
    dfs = new MiniDFSCluster.Builder(conf, scratch.resolve("dfs").toFile()).build();
    hdfs = dfs.getFileSystem();
    yarn = new MiniYARNCluster("seine", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    assertThat(yarn.waitForNodeManagersToConnect(60_000)).isTrue();

    Configuration seen = new Configuration(yarn.getConfig());
    seen.unset("net.topology.node.switch.mapping.impl");
    site = Files.createDirectory(scratch.resolve("site"));
    try (OutputStream out = Files.newOutputStream(site.resolve("core-site.xml"))) {
      seen.writeXml(out);
    }
    Files.copy(site.resolve("core-site.xml"), site.resolve("yarn-site.xml"));
    Files.writeString(site.resolve("spark.conf"), "spark.driver.cores 1\nspark.executor.cores 1\n");
    // The first three are a site's settings that Seine must live with.
    Files.writeString(
        Files.createDirectory(site.resolve("conf")).resolve("spark-defaults.conf"),
        """
        spark.submit.deployMode cluster
        spark.yarn.submit.waitAppCompletion false
        spark.executor.defaultJavaOptions -XX:+UseParallelGC
        spark.ui.enabled false
        spark.yarn.report.interval 200ms
        spark.scheduler.minRegisteredResourcesRatio 1
        spark.yarn.appMasterEnv.SPARK_LOCAL_IP %1$s
        spark.executorEnv.SPARK_LOCAL_IP %1$s
        spark.yarn.appMasterEnv.JAVA_TOOL_OPTIONS %2$s
        spark.executorEnv.JAVA_TOOL_OPTIONS %2$s
        spark.yarn.appMasterEnv.JAVA_HOME %3$s
        spark.executorEnv.JAVA_HOME %3$s
        """
            .formatted(LOOPBACK, FAST_START, System.getProperty("java.home")));
    Path lib = Files.createSymbolicLink(scratch.resolve("lib"), Installed.HOME.resolve("lib"));
    jarsOnNodes = "--conf=spark.yarn.jars=local:" + lib + "/*";

    upload(sample.reference());
    upload(sample.reads());
    upload(Sample.gzip(sample.reads()));
    upload(Sample.gzip(sample.mates()));
    // A path without a scheme is on the cluster's default file system.
    submit("index", "--reference", "/reference.fa", "--output", "hdfs:///sample.seine", jarsOnNodes)
        .succeeds();
  }

  @AfterAll
  static void stopCluster() {
    if (yarn != null) {
      yarn.stop();
    }
    if (dfs != null) {
      dfs.shutdown();
    }
  }

  private static Run submit(Object... args) throws Exception {
    return start(args).finish();
  }

  private static Started start(Object... args) throws IOException {
    Map<String, String> environment =
        Map.of(
            "HADOOP_CONF_DIR",
            site.toString(),
            "SPARK_HOME",
            site.toString(),
            "SPARK_LOCAL_IP",
            LOOPBACK,
            "JAVA_TOOL_OPTIONS",
            FAST_START);
    return Installed.start(
        site, environment, Installed.SEINE, args, "--master=yarn", "--properties-file=spark.conf");
  }

  private static void upload(Path file) throws IOException {
    try (OutputStream out = hdfs.create(new org.apache.hadoop.fs.Path("/" + file.getFileName()))) {
      Files.copy(file, out);
    }
  }

  private Path download(String name) throws IOException {
    Path local = dir.resolve(name);
    hdfs.copyToLocalFile(
        false,
        new org.apache.hadoop.fs.Path("/" + name),
        new org.apache.hadoop.fs.Path(local.toUri()),
        true);
    return local;
  }

  private static RMApp lastApplication() {
    return yarn.getResourceManager().getRMContext().getRMApps().values().stream()
        .max(Comparator.comparing(RMApp::getApplicationId))
        .orElseThrow();
  }

  @Test
  void theIndexBuiltOnYarnEqualsTheLocalOne() throws IOException {
    assertThat(download("sample.seine")).hasSameBinaryContentAs(index);
  }

  @Test
  void clusterModeSortsGzippedPairsAsLocalModeDoes() throws Exception {
    Path local = dir.resolve("local.bam");
    align(local, "--mates", sample.mates(), "--sort", "-R", GROUP).succeeds();

    Run run =
        submit(
                new Object[] {"align", "--index", "/sample.seine", "--output", "/cluster/out.bam"},
                // YARN would take the braces, and the angle brackets, for its own.
                new Object[] {"--reads", "/{none,reads_{1,3}}.fq.gz", "--mates", "/reads_2.fq.gz"},
                new Object[] {"--sort", "--conf=spark.ui.enabled=true", "--conf=spark.ui.port=0"},
                new Object[] {"-R", GROUP, "--split-size", Sample.SPLIT_SIZE},
                new Object[] {"--deploy-mode=cluster", "--num-executors=2", "--queue=night"},
                jarsOnNodes)
            .succeeds();

    Path out = download("cluster").resolve("out.bam");
    assertThat(Written.lines(out)).isEqualTo(Written.lines(local));
    assertThat(Written.counts(out)).isEqualTo(Written.counts(local));
    assertThat(Written.records(out).get(0).getReadGroup().getSample())
        .isEqualTo("it's $1 `id` {{HOME}} <LOG_DIR>");
    assertThat(Written.names(out.getParent()))
        .containsExactly("out.bam", "out.bam.bai", "out.bam_report.html", "out.bam_summary.json");
    assertThat(lastApplication().getQueue()).endsWith("night");
    assertThat(run.err()).contains(lastApplication().getApplicationId().toString());
  }

  @Test
  void clientModeUploadsSparkAndWritesTheShardsOfLocalMode() throws Exception {
    Path local = dir.resolve("local");
    align(local).succeeds();

    Run run =
        submit(
                new Object[] {"align", "--index", index.toUri(), "--reads", "/reads_?.fq"},
                new Object[] {"--output", "/client", "--split-size", Sample.SPLIT_SIZE},
                new Object[] {"--deploy-mode=client", "--num-executors=2"})
            .succeeds();

    Path out = download("client");
    assertThat(Written.lines(out)).isEqualTo(Written.lines(local));
    assertThat(Written.counts(out)).isEqualTo(Written.counts(local));
    assertThat(run.err()).contains("1,440 mapped").doesNotContain("INFO", "WARN");
  }

  /** YARN ends a driver that takes 100 s to register, as one with thousands of inputs would. */
  @Test
  void theDriverRegistersBeforeItLooksAtItsInput() throws Exception {
    Path pipe = dir.resolve("slow.fq");
    Installed.run(dir, Map.of(), "mkfifo", pipe).succeeds();
    RMApp earlier = lastApplication();
    Object[] command = {"align", "--index=/sample.seine", "--reads=file:" + pipe, "-o", "/slow"};

    try (Started job = start(command, "--num-executors=1", jarsOnNodes)) {
      job.await(
          () -> !lastApplication().equals(earlier) && lastApplication().getState() == RUNNING);
      Files.writeString(pipe, "no reads");
      job.finish().isRefused("slow.fq", "not FASTQ");
    }
  }

  @Test
  void badInputOnAnExecutorReachesTheSubmitterInTheSitesClusterMode() throws Exception {
    upload(sample.damaged(dir.resolve("bad.fq"), 1400));

    submit(
            new Object[] {"align", "--index", "/sample.seine", "--reads", "/bad.fq", "-o", "/bad"},
            new Object[] {"--num-executors=1", jarsOnNodes})
        .isRefused("bad.fq", "record 1400");

    assertThat(hdfs.exists(new org.apache.hadoop.fs.Path("/bad"))).isFalse();
    assertThat(lastApplication().getAppAttempts()).hasSize(1);
  }
}
