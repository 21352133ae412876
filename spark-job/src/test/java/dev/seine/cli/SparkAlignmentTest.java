package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.SparkAlignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

/** The Java API does what the command line does. */
class SparkAlignmentTest extends Indexed {
  /** Interleaved, with a tag in each comment and qualities in Phred+64. */
  private Path oldStyleReads() throws IOException {
    List<List<String>> mates =
        List.of(Files.readAllLines(sample.reads()), Files.readAllLines(sample.mates()));
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < 4 * Sample.PAIRS; at += 4) {
      for (List<String> mate : mates) {
        lines.addAll(List.of(mate.get(at) + " RX:Z:ACGT", mate.get(at + 1), "+", "h".repeat(100)));
      }
    }
    return Files.write(dir.resolve("old.fq"), lines);
  }

  @Test
  void theOptionsOfInputPairsAndOutputGiveTheSameShards() throws IOException {
    Path reads = oldStyleReads();
    String options =
        "--interleaved --phred64 --copy-tags --split-size=200000 --orientation=fr --min-insert=290"
            + " --max-insert=310 --format=bam --omit-unmapped";
    Run.inProcess(aligning(reads, dir.resolve("cli"), (Object[]) options.split(" ", 0))).succeeds();

    SparkConf conf = new SparkConf().setAppName("test").setMaster("local[2]");
    try (JavaSparkContext spark = new JavaSparkContext(conf.set("spark.ui.enabled", "false"))) {
      SparkAlignment.Counts counts =
          new SparkAlignment(index.toString(), List.of(reads.toString()), dir + "/api")
              .interleaved()
              .phred64()
              .copyTags()
              .splitSize(200_000)
              .orientation(SparkAlignment.Orientation.FR)
              .minInsert(290)
              .maxInsert(310)
              .format(SparkAlignment.Format.BAM)
              .omitUnmapped()
              .run(spark);
      assertThat(counts.properPairs()).isBetween(Sample.PAIRS / 3L, 2L * Sample.PAIRS / 3);
    }

    assertThat(Written.names(dir.resolve("api"))).isEqualTo(Written.names(dir.resolve("cli")));
    assertThat(Written.lines(dir.resolve("api"))).isEqualTo(Written.lines(dir.resolve("cli")));
  }

  @Test
  void everyFormatAndOrientationCanBeNamed() {
    assertThat(Arrays.toString(SparkAlignment.Format.values()))
        .isEqualTo(Arrays.toString(dev.seine.output.Format.values()));
    assertThat(Arrays.toString(SparkAlignment.Orientation.values()))
        .isEqualTo(Arrays.toString(dev.seine.align.model.Orientation.values()));
  }
}
