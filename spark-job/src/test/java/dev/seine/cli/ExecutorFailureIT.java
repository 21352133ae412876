package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.cli.FaultyFileSystem.Fault;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults on a standalone cluster with two executors, each in a JVM of its own. */
class ExecutorFailureIT extends Indexed {
  @TempDir Path marks;
  @TempDir Path sparkHome;

  private void assertSameAsLocal(String name, Object[] options, Object... faults) throws Exception {
    Map<String, String> environment =
        Installed.sparkHome(sparkHome, Installed.HOME.resolve("lib"), "2.12");
    // The driver and the executors have this directory on their class paths.
    environment.put(
        "HADOOP_CONF_DIR", Path.of("target", "test-classes").toAbsolutePath().toString());
    Path out = dir.resolve(name);
    Path local = dir.resolve("local-" + name);
    align(local, options).succeeds();

    Installed.run(
            dir,
            environment,
            Installed.SEINE,
            aligning(sample.reads(), "faulty:" + out, options, "--split-size", Sample.SPLIT_SIZE),
            "--master=local-cluster[2,1,1024]",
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
}
