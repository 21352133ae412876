package dev.seine.cli;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Spark 3.5, with an older Hadoop than that of lib/ on any Java that it runs on. */
class Spark35IT extends OnInstalledSpark {
  Spark35IT() {
    super("spark3", "2.12");
  }

  @Test
  void tablesTakeOddRowsAndFloodsOfHitsAndRefuseWhatIsBad() throws Exception {
    Files.writeString(dir.resolve("polyA.fa"), ">polyA\nC" + "A".repeat(200_099) + "C\n");
    Run.inProcess("index", "--reference", dir.resolve("polyA.fa"), "-o", dir.resolve("polyA.seine"))
        .succeeds();

    align(dir.resolve("reads.cram"), "--mates", sample.mates()).succeeds();

    query("local[2]", "edges", sample.reads(), sample.damaged(dir.resolve("bad.fq"), 1400))
        .succeeds();
  }
}
