package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** The jar on Spark 3.5 as it is distributed, with an older Hadoop than that of lib/. */
@EnabledForJreRange(maxVersion = 22, disabledReason = "that Hadoop does not run on this Java")
class Spark35IT extends Indexed {
  private static final Path OWN_HADOOP = Path.of("target/sparks-own-hadoop").toAbsolutePath();

  @Test
  void aSortedBamFileFromAnExecutorEqualsLocalModes(@TempDir Path sparkHome) throws Exception {
    Path jars = Files.createDirectory(sparkHome.resolve("distributed"));
    Path lib = Installed.HOME.resolve("lib");
    for (String jar : Written.names(lib)) {
      Files.createSymbolicLink(
          jars.resolve(jar), (jar.startsWith("hadoop-client-") ? OWN_HADOOP : lib).resolve(jar));
    }
    Object[] options = {"--mates", sample.mates(), "--sort", "--split-size", "128k"};
    Path local = dir.resolve("local.bam");
    Path out = dir.resolve("out.bam");
    align(local, options).succeeds();

    Installed.run(
            dir,
            Installed.sparkHome(sparkHome, jars, "2.12"),
            Installed.spark(jars, "SparkSubmit"),
            new Object[] {
              "--master", "local-cluster[1,2,1024]", "--conf", "spark.ui.enabled=false"
            },
            Installed.JAR.toUri(),
            aligning(sample.reads(), out, options))
        .succeeds();

    assertThat(Written.lines(out)).isEqualTo(Written.lines(local));
  }
}
