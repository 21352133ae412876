package dev.seine.align.model;

import dev.seine.io.InputException;
import java.io.Serializable;

/**
 * What makes two hits on one contig a proper pair. The insert runs from the leftmost base of either
 * mate to the rightmost, as TLEN does, and both bounds are inclusive.
 */
public record Library(Orientation orientation, int minInsert, int maxInsert)
    implements Serializable {
  public Library {
    if (minInsert < 0 || maxInsert < minInsert) {
      throw new InputException(
          "the insert range " + minInsert + " to " + maxInsert + " is negative or empty");
    }
  }

  /** Whether a first and a second mate that lie so on one contig are a proper pair. */
  public boolean pairs(
      boolean reverse1, long start1, long end1, boolean reverse2, long start2, long end2) {
    long insert = Math.max(end1, end2) - Math.min(start1, start2);
    return insert >= minInsert
        && insert <= maxInsert
        && Orientation.of(reverse1, start1, end1, reverse2, start2, end2) == orientation;
  }
}
