package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.cli.FaultyFileSystem.Fault;
import dev.seine.cli.Installed.Started;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults on a standalone cluster with two executors, each in a JVM of its own. */
class ExecutorFailureIT extends Indexed {
  /** Two names for loopback, because Spark never speculates on a task's own host. */
  private static final List<String> HOSTS = List.of("127.0.0.1", "localhost");

  private static final List<Started> daemons = new ArrayList<>();
  private static Map<String, String> environment;
  private static String master;

  @TempDir Path marks;

  @BeforeAll
  static void startCluster(@TempDir Path sparkHome) throws Exception {
    Path jars = Installed.HOME.resolve("lib");
    environment = Installed.sparkHome(sparkHome, jars, "2.12");
    // The driver and the executors have this directory on their class paths.
    environment.put("HADOOP_CONF_DIR", Path.of("target/test-classes").toAbsolutePath().toString());
    Started leader =
        start(sparkHome, Installed.spark(jars, "master.Master"), "--host", HOSTS.get(0));
    leader.await(() -> Files.readString(leader.err()).contains("elected leader"));
    master = Files.readString(leader.err()).replaceFirst("(?s).*?(spark://\\S+).*", "$1");
    for (String host : HOSTS) {
      Object[] offer = {"--host", host, "--cores", 1, "--memory", "2g", master};
      start(sparkHome, Installed.spark(jars, "worker.Worker"), offer);
    }
    leader.await(() -> Files.readString(leader.err()).split("Registering worker", -1).length > 2);
  }

  private static Started start(Path home, Object[] daemon, Object... options) throws IOException {
    Started started =
        Installed.start(home, environment, daemon, "--port", 0, "--webui-port", 0, options);
    daemons.add(started);
    return started;
  }

  @AfterAll
  static void stopCluster() {
    daemons.forEach(Started::close);
  }

  private void assertSameAsLocal(String name, Object[] options, Object... faults) throws Exception {
    Path out = dir.resolve(name);
    Path local = dir.resolve("local-" + name);
    align(local, options).succeeds();

    Installed.run(
            dir,
            environment,
            Installed.SEINE,
            aligning(sample.reads(), "faulty:" + out, options, "--split-size", Sample.SPLIT_SIZE),
            "--master=" + master,
            "--conf=spark.cores.max=2",
            "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf=spark.ui.enabled=false",
            FaultyFileSystem.marking(marks),
            faults)
        .succeeds();

    assertThat(Written.lines(out)).isEqualTo(Written.lines(local));
    assertThat(Written.counts(out)).isEqualTo(Written.counts(local));
  }

  @Test
  void aKilledExecutorAndASpeculatedTaskChangeNeitherShardsNorCounts() throws Exception {
    // The stalled attempt never ends, so only speculation can finish this job.
    assertSameAsLocal(
        "shards",
        new Object[0],
        Fault.DEATH.at("align-4-"),
        Fault.STALL.at("align-9-"),
        "--conf=spark.speculation=true",
        "--conf=spark.speculation.efficiency.enabled=false");
    assertThat(Written.names(marks)).containsExactly("DEATH", "STALL");
    assertThat(Written.names(dir.resolve("shards"))).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void anExecutorThatDiesWithItsShareOfTheShuffleLosesNoRecord() throws Exception {
    Object[] options = {"--mates", sample.mates(), "--sort"};
    assertSameAsLocal("sorted.bam", options, (Object) Fault.DEATH.at("sort-2-"));
    assertThat(Written.names(marks)).containsExactly("DEATH");
  }

  @Test
  void anIndexOfSeveralSlabsArrivesWholeAndDamageInItsLastIsRefused() throws Exception {
    Path more =
        Files.writeString(
            dir.resolve("more.fa"), ">more\n" + Sample.bases(new Random(2), 3_000_000));
    Path large = dir.resolve("large.seine");
    Run.inProcess("index", "--reference", more, sample.reference(), "--output", large).succeeds();
    byte[] bytes = Files.readAllBytes(large);
    assertThat(bytes.length).isGreaterThan(16 << 20);
    Object[] command = {"align", "--index", large, "--reads", sample.reads(), "--output"};
    Object[] cluster = {
      "--master", master, "--conf=spark.ui.enabled=false", "--conf=spark.cores.max=1"
    };

    Run.inProcess(command, dir.resolve("local.sam")).succeeds();
    Installed.run(dir, environment, Installed.SEINE, command, "out.sam", cluster).succeeds();
    assertThat(Written.lines(dir.resolve("out.sam")))
        .isEqualTo(Written.lines(dir.resolve("local.sam")));

    bytes[bytes.length - 100] ^= 1;
    Files.write(large, bytes);
    Installed.run(dir, environment, Installed.SEINE, command, "bad.sam", cluster)
        .isRefused("large.seine", "damaged");
  }
}
