package dev.seine.align.verify;

import dev.seine.align.batch.PackedHit;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.batch.TextWindow;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Cigar;
import dev.seine.index.Reference;

/**
 * Spells out a hit. Of the alignments from its start at its distance, it takes the one with the
 * fewest gap bases, then the fewest gaps, then the earliest end, with gaps leftmost. Nearly all
 * have no gap or one gap base, and are found without the {@link BandedAligner}.
 */
public final class Tracer {
  private final PackedReads reads;
  private final TextWindow window;
  private final BandedAligner banded;
  private final MdTag mdTag;

  public Tracer(Reference reference, PackedReads reads) {
    this.reads = reads;
    window = new TextWindow(reference, reads);
    banded = new BandedAligner(window);
    mdTag = new MdTag(reference, window);
  }

  /** Writes the hit's CIGAR, and returns its gap bases shifted left by 16 over its gaps. */
  public int trace(long hit, Cigar cigar) {
    int length = reads.length(PackedHit.read(hit));
    int distance = PackedHit.distance(hit);
    long start = PackedHit.start(hit);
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
    long start = PackedHit.start(hit);
    window.open(PackedHit.read(hit), PackedHit.strand(hit), start, PackedHit.distance(hit), start);
  }

  /** Tries one inserted base (diagonal -1) or one deleted base (diagonal 1). */
  private boolean traceOneGap(long start, int length, int distance, int diagonal, Cigar cigar) {
    if (!window.holds(start, start + length + diagonal)) {
      return false;
    }
    int inserted = diagonal < 0 ? 1 : 0;
    int leftmost = -1;
    // Give the offsets after the gap ever more of the mismatches, which moves the gap left.
    for (int after = 0, offset = length + 1; after < distance && offset > 1; after++) {
      offset = Math.max(1, window.runStart(offset - 1, diagonal));
      if (window.mismatches(offset - inserted) + after < distance) {
        leftmost = offset;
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

  /** Writes the record's NM, CIGAR and MD. */
  public void describe(long hit, Alignment record) {
    trace(hit, record.cigar);
    record.distance = PackedHit.distance(hit);
    mdTag.write(PackedHit.start(hit), 0, record);
  }
}
