package dev.seine.index.build;

import dev.seine.index.Reference;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sample of positions such that any two positions reach sampled ones after the same number of
 * steps, less than a period (Burkhardt and Kärkkäinen). Once the sampled rotations are ranked, two
 * rotations that agree for a period compare in constant time, however long their repeat is.
 */
final class DifferenceCover {
  /** The circle, which is twice the text, is a whole number of periods. */
  static final int PERIOD = 2 * Reference.LENGTH_UNIT;

  static final int PERIOD_BITS = Integer.numberOfTrailingZeros(PERIOD);

  /** The sampled positions of each period. */
  private static final int[] RESIDUES = wichmannRuler(6, 12);

  private static final int[] SLOTS = new int[PERIOD];

  /** For each difference, a residue that is still a residue with the difference added. */
  private static final int[] ANCHORS = new int[PERIOD];

  static {
    for (int slot = 0; slot < RESIDUES.length; slot++) {
      SLOTS[RESIDUES[slot]] = slot;
      for (int other : RESIDUES) {
        ANCHORS[(other - RESIDUES[slot]) & (PERIOD - 1)] = RESIDUES[slot];
      }
    }
  }

  private DifferenceCover() {}

  /** 39 marks that measure every distance up to 519, and so every difference modulo the period. */
  private static int[] wichmannRuler(int r, int s) {
    int[][] gaps = {{1, r}, {r + 1, 1}, {2 * r + 1, r}, {4 * r + 3, s}, {2 * r + 2, r + 1}, {1, r}};
    IntStream.Builder marks = IntStream.builder().add(0);
    int mark = 0;
    for (int[] gap : gaps) {
      for (int i = 0; i < gap[1]; i++) {
        mark += gap[0];
        marks.add(mark);
      }
    }
    return marks.build().toArray();
  }

  static int[] residues() {
    return Arrays.copyOf(RESIDUES, RESIDUES.length);
  }

  /** The number of sampled positions below {@code length}, a multiple of the period. */
  static int size(long length) {
    return (int) (length / PERIOD * RESIDUES.length);
  }

  /** The number of a sampled position, in text order. */
  static int sample(long position) {
    return (int) (position / PERIOD) * RESIDUES.length + SLOTS[(int) position & (PERIOD - 1)];
  }

  /** The steps after which both positions are sampled. */
  static int steps(long first, long second) {
    return (ANCHORS[(int) (second - first) & (PERIOD - 1)] - (int) first) & (PERIOD - 1);
  }
}
