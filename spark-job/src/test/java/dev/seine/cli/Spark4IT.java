package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same jar under a bare spark-submit of Spark 4.1, on Scala 2.13. */
class Spark4IT extends Indexed {
  private static final Path JARS = Path.of("src/it/spark4/target/jars").toAbsolutePath();

  @TempDir Path sparkHome;

  private Run submit(String master, Object... args) throws Exception {
    return Installed.run(
        dir,
        Installed.sparkHome(sparkHome, JARS, "2.13"),
        Installed.spark(JARS, "SparkSubmit"),
        new Object[] {"--master", master, "--conf", "spark.ui.enabled=false"},
        Installed.JAR.toUri(),
        args);
  }

  @Test
  void aSortedBamFileFromAnExecutorEqualsLocalModes() throws Exception {
    Object[] options = {"--mates", sample.mates(), "--sort", "--split-size", "128k"};
    Path local = dir.resolve("local.bam");
    Path out = dir.resolve("out.bam");
    align(local, options).succeeds();

    submit("local-cluster[1,2,1024]", aligning(sample.reads(), out, options)).succeeds();

    assertThat(Written.lines(out)).isEqualTo(Written.lines(local));
    assertThat(Written.counts(out)).isEqualTo(Written.counts(local));
  }

  @Test
  void parquetIsWrittenWithThatSparksOwnLibrary() throws Exception {
    Path out = dir.resolve("out.parquet");
    submit("local[2]", aligning(sample.reads(), out, "--max-hits", 1, "--split-size", "1g"))
        .succeeds();

    var shard = new org.apache.hadoop.fs.Path(out.resolve("part-00000.parquet").toUri());
    try (var reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(shard, new Configuration()))) {
      assertThat(reader.getRecordCount()).isEqualTo(Sample.PAIRS);
    }
  }
}
