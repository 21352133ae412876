package dev.seine.align.verify;

import dev.seine.align.batch.PackedReads;
import dev.seine.index.Bases;
import dev.seine.index.Reference;
import dev.seine.schemes.Metric;

/**
 * Cheap lower bounds that turn most false candidates away before the {@link Verifier}. They ignore
 * ambiguous letters and contig borders, which can only add errors.
 */
final class Prefilter {
  /** Room for the words that are read past a candidate's band. */
  private static final int OVERHANG = 3 * Bases.PER_WORD;

  private final long[] text;
  private final long textLength;
  private final PackedReads reads;
  private final boolean gaps;

  Prefilter(Reference reference, PackedReads reads, Metric metric) {
    text = reference.words();
    textLength = reference.length();
    this.reads = reads;
    gaps = metric == Metric.EDIT;
  }

  /** False only if no alignment within {@code limit} errors touches the diagonal at the origin. */
  boolean passes(int read, int strand, long origin, int limit) {
    int length = reads.length(read);
    if (origin < limit || origin + length + limit + OVERHANG > textLength) {
      return true;
    }
    return reads.mismatches(read, strand, text, origin) <= limit
        || (gaps && unmatchedBlocks(reads.start(read, strand), length, origin, limit) <= limit);
  }

  /**
   * Cuts the read into short blocks. One that matches on no diagonal of the band holds an error of
   * its own. Stops counting past the limit.
   */
  private int unmatchedBlocks(int start, int length, long origin, int limit) {
    // Blocks of 4 bases; of 8 where so many diagonals would match those by chance.
    long lowBits = limit < 16 ? 0x7F7F7F7F7F7F7F7FL : 0x7FFF7FFF7FFF7FFFL;
    int count = 0;
    for (int offset = 0; offset < length && count <= limit; offset += Bases.PER_WORD) {
      long bases = reads.words[(start + offset) >>> 5];
      long inRead = -1L >>> (2 * Math.max(0, offset + Bases.PER_WORD - length));
      long unmatched = ~lowBits;
      for (int first = -limit; first <= limit; first += Bases.PER_WORD) {
        long facing = Bases.window(text, origin + offset + first);
        long following = Bases.window(text, origin + offset + first + Bases.PER_WORD);
        for (int left = Math.min(Bases.PER_WORD, limit + 1 - first); left > 0; left--) {
          long differences = (bases ^ facing) & inRead;
          // The sum carries into a block's top bit if any of its other bits is set.
          unmatched &= ((differences & lowBits) + lowBits) | differences;
          facing = (facing >>> 2) | (following << 62);
          following >>>= 2;
        }
      }
      count += Long.bitCount(unmatched);
    }
    return count;
  }
}
