package dev.seine.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.ReadBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Sequences for experiments. */
final class Patterns {
  private Patterns() {}

  /** Independent letters with these frequencies of A, C, G and T. */
  static String random(SplittableRandom random, int length, double[] frequencies) {
    StringBuilder bases = new StringBuilder(length);
    while (bases.length() < length) {
      int letter = 0;
      for (double draw = random.nextDouble(); letter < 3 && draw >= frequencies[letter]; ) {
        draw -= frequencies[letter++];
      }
      bases.append("ACGT".charAt(letter));
    }
    return bases.toString();
  }

  static List<String> random(int count, int length, double[] frequencies) {
    SplittableRandom random = new SplittableRandom(length);
    List<String> patterns = new ArrayList<>();
    while (patterns.size() < count) {
      patterns.add(random(random, length, frequencies));
    }
    return patterns;
  }

  static ReadBatch batch(List<String> patterns) {
    ReadBatch batch = new ReadBatch();
    batch.reset(String.join("", patterns).getBytes(US_ASCII), false);
    int at = 0;
    for (String pattern : patterns) {
      batch.add(at, 1, at, 0, at, pattern.length(), ReadBatch.NO_QUALITIES);
      at += pattern.length();
    }
    return batch;
  }
}
