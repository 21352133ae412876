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
}
