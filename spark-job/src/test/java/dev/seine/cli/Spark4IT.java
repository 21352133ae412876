package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.junit.jupiter.api.Test;

/** Spark 4.1, on Scala 2.13. */
class Spark4IT extends OnInstalledSpark {
  Spark4IT() {
    super("spark4", "2.13");
  }

  @Test
  void parquetIsWrittenWithThatSparksOwnLibrary() throws Exception {
    Path out = dir.resolve("out.parquet");
    submit(
            "local[2]",
            Installed.JAR.toUri(),
            aligning(sample.reads(), out, "--max-hits", 1, "--split-size", "1g"))
        .succeeds();

    var shard = new org.apache.hadoop.fs.Path(out.resolve("part-00000.parquet").toUri());
    try (var reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(shard, new Configuration()))) {
      assertThat(reader.getRecordCount()).isEqualTo(Sample.PAIRS);
    }
  }
}
