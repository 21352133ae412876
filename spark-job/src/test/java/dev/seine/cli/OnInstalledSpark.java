package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar under the bare spark-submit of a Spark as it is distributed. */
abstract class OnInstalledSpark extends Indexed {
  private final Path jars;
  private final String scala;

  @TempDir Path sparkHome;

  OnInstalledSpark(String module, String scala) {
    jars = Path.of("src/it", module, "target/jars").toAbsolutePath();
    this.scala = scala;
  }

  Run submit(String master, Object... args) throws Exception {
    return Installed.run(
        dir,
        Installed.sparkHome(sparkHome, jars, scala),
        Installed.spark(jars, "SparkSubmit"),
        new Object[] {"--master", master, "--conf", "spark.ui.enabled=false"},
        args);
  }

  /** Runs {@link TableQueries} as a user's program, with seine.jar beside it. */
  Run query(String master, Object... args) throws Exception {
    Path program = dir.resolve("program.jar");
    String entry = TableQueries.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(program))) {
      jar.putNextEntry(new JarEntry(entry));
      Files.copy(Path.of("target/test-classes", entry), jar);
    }
    Object[] options = {"--jars", Installed.JAR.toUri(), "--class", TableQueries.class.getName()};
    return submit(master, options, program.toUri(), index, args);
  }

  @Test
  void tablesHoldTheRowsOfTheParquetFiles() throws Exception {
    align(dir.resolve("single.parquet"), "-k", 2, "--omit-unmapped").succeeds();
    align(dir.resolve("pairs.parquet"), "--mates", sample.mates(), "--preset=dna", "--no-rescue")
        .succeeds();

    query("local-cluster[1,2,1024]", "compare", sample.reads(), Sample.gzip(sample.mates()))
        .succeeds();
  }

  @Test
  void aSortedBamFileFromAnExecutorEqualsLocalModes() throws Exception {
    Object[] options = {"--mates", sample.mates(), "--sort", "--split-size", "128k"};
    Path local = dir.resolve("local.bam");
    Path out = dir.resolve("out.bam");
    align(local, options).succeeds();

    submit("local-cluster[1,2,1024]", Installed.JAR.toUri(), aligning(sample.reads(), out, options))
        .succeeds();

    assertThat(Written.lines(out)).isEqualTo(Written.lines(local));
    assertThat(Written.counts(out)).isEqualTo(Written.counts(local));
  }
}
