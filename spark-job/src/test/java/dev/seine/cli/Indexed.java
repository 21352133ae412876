package dev.seine.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Tests that have the sample and its index, and a directory of their own. */
abstract class Indexed {
  static Sample sample;
  static Path index;

  @TempDir Path dir;

  @BeforeAll
  static void buildIndex(@TempDir Path shared) throws IOException {
    sample = Sample.write(shared);
    index = shared.resolve("sample.seine");
    Run.inProcess("index", "--reference", sample.reference(), "--output", index).succeeds();
  }

  /** The words that align these reads to the sample's index. */
  static Object[] aligning(Object reads, Object output, Object... more) {
    return new Object[] {"align", "--index", index, "--output", output, "--reads", reads, more};
  }

  /** Aligns the first mates alone, in this JVM. */
  static Run align(Object output, Object... more) {
    return Run.inProcess(aligning(sample.reads(), output, more));
  }
}
