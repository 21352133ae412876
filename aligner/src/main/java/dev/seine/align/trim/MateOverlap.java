package dev.seine.align.trim;

import dev.seine.align.batch.PackedReads;
import dev.seine.index.Bases;

/**
 * Finds an insert that is shorter than its reads, whatever the adapters: each mate then starts with
 * the reverse complement of the other's start.
 */
final class MateOverlap {
  static final int NONE = -1;

  /** The second mate's first bases are looked for in the first mate, with a few mismatches. */
  private static final int HEAD = 16;

  private static final int HEAD_MISMATCHES = 2;

  /** One base in this many may differ in the whole overlap. */
  private static final int BASES_PER_MISMATCH = 6;

  private MateOverlap() {}

  /**
   * The insert of this first mate and the next read. A tandem repeat fits several, and has none.
   */
  static int insert(PackedReads reads, int first) {
    int longest = Math.min(reads.length(first), reads.length(first + 1));
    if (longest < HEAD) {
      return NONE;
    }
    int head = (int) reads.bases(first + 1, 1, reads.length(first + 1) - HEAD);
    int found = NONE;
    for (int from = HEAD; from <= longest; from += HEAD) {
      long bases = reads.bases(first, 0, from - HEAD);
      for (int insert = from, to = Math.min(longest + 1, from + HEAD);
          insert < to;
          insert++, bases >>>= 2) {
        int differences = (int) bases ^ head;
        if (Integer.bitCount((differences | (differences >>> 1)) & 0x55555555) <= HEAD_MISMATCHES
            && overlaps(reads, first, insert)) {
          if (found != NONE) {
            return NONE;
          }
          found = insert;
        }
      }
    }
    return found;
  }

  private static boolean overlaps(PackedReads reads, int first, int insert) {
    int skipped = reads.length(first + 1) - insert;
    int mismatches = 0;
    for (int at = 0; at < insert; at += Bases.PER_WORD) {
      long differences = reads.bases(first, 0, at) ^ reads.bases(first + 1, 1, skipped + at);
      mismatches += Bases.count(differences << (2 * Math.max(0, at + Bases.PER_WORD - insert)));
    }
    return mismatches <= insert / BASES_PER_MISMATCH;
  }
}
