package dev.seine.align;

import dev.seine.index.Reference;

/**
 * Spells out a hit. Of the alignments from its start at its distance, it takes the one with the
 * fewest gap bases, then the fewest gaps, then the earliest end, with gaps leftmost. Nearly all
 * have no gap or one gap base, and are found without the {@link BandedAligner}.
 */
final class Tracer {
  private final PackedReads reads;
  private final Window window;
  private final BandedAligner banded;
  private final MdTag mdTag;

  Tracer(Reference reference, PackedReads reads) {
    this.reads = reads;
    window = new Window(reference, reads);
    banded = new BandedAligner(window);
    mdTag = new MdTag(reference, window);
  }

  /** Writes the hit's CIGAR, and returns its gap bases shifted left by 16 over its gaps. */
  int trace(long hit, Cigar cigar) {
    int length = reads.length(Hit.read(hit));
    int distance = Hit.distance(hit);
    long start = Hit.start(hit);
    cigar.clear();
    if (distance > 0) {
      open(hit);
    }
    if (distance == 0 || (window.mismatches() == distance && window.holds(start, start + length))) {
      cigar.add(Cigar.MATCH, length);
      return 0;
    }
    return traceGaps(start, length, distance, cigar);
  }

  private int traceGaps(long start, int length, int distance, Cigar cigar) {
    for (int diagonal = -1; diagonal <= 1; diagonal += 2) {
      if (traceOneGap(start, length, distance, diagonal, cigar)) {
        return (1 << 16) | 1;
      }
    }
    return banded.align(start, length, distance, cigar);
  }

  private void open(long hit) {
    long start = Hit.start(hit);
    window.open(Hit.read(hit), Hit.strand(hit), start, Hit.distance(hit), start);
  }

  /** Tries one inserted base (diagonal -1) or one deleted base (diagonal 1). */
  private boolean traceOneGap(long start, int length, int distance, int diagonal, Cigar cigar) {
    if (!window.holds(start, start + length + diagonal)) {
      return false;
    }
    int inserted = diagonal < 0 ? 1 : 0;
    int leftmost = -1;
    // Give the rows after the gap ever more of the mismatches, which moves the gap left.
    for (int after = 0, row = length + 1; after < distance && row > 1; after++) {
      row = Math.max(1, window.runStart(row - 1, diagonal));
      if (window.mismatches(row - inserted) + after < distance) {
        leftmost = row;
      }
    }
    if (leftmost < 0) {
      return false;
    }
    if (leftmost > inserted) {
      cigar.add(Cigar.MATCH, leftmost - inserted);
    }
    cigar.add(inserted == 1 ? Cigar.INSERTION : Cigar.DELETION, 1);
    if (leftmost < length) {
      cigar.add(Cigar.MATCH, length - leftmost);
    }
    return true;
  }

  /** Writes the record's CIGAR and MD. */
  void describe(long hit, Alignment record) {
    trace(hit, record.cigar);
    mdTag.write(hit, record);
  }
}
