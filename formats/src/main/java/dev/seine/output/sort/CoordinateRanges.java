package dev.seine.output.sort;

import dev.seine.align.model.Alignment;
import dev.seine.index.Contig;
import java.io.Serializable;
import java.util.List;

/**
 * Cuts the reference into ranges of equal length, each sorted by one task. One more range, the
 * last, takes the records that have no place.
 */
public final class CoordinateRanges implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The coordinate of a record with no place: after all others. */
  static final long UNPLACED = Long.MAX_VALUE;

  private final long[] contigStarts;
  private final long rangeLength;
  private final int placedRanges;

  /** Cuts the contigs, laid end to end, into this many ranges. */
  public CoordinateRanges(List<Contig> contigs, int placedRanges) {
    if (placedRanges < 1) {
      throw new IllegalArgumentException("a sort needs at least one range");
    }
    this.placedRanges = placedRanges;
    contigStarts = new long[contigs.size()];
    long bases = 0;
    for (int contig = 0; contig < contigs.size(); contig++) {
      contigStarts[contig] = bases;
      bases += contigs.get(contig).length();
    }
    rangeLength = Math.max(1, (bases + placedRanges - 1) / placedRanges);
  }

  /** The number of ranges, the last included. */
  public int count() {
    return placedRanges + 1;
  }

  /** A number that puts records in SAM's coordinate order. */
  long coordinate(Alignment record) {
    return record.contig == Alignment.NO_CONTIG
        ? UNPLACED
        : contigStarts[record.contig] + record.position - 1;
  }

  int rangeOf(long coordinate) {
    return coordinate == UNPLACED ? placedRanges : (int) (coordinate / rangeLength);
  }
}
