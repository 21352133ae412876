package dev.seine.align;

import dev.seine.index.Bases;
import dev.seine.index.Reference;

/**
 * Spells out a hit. Of the alignments from its start at its distance, it takes the one with the
 * fewest gap bases, then the fewest gaps, then the earliest end, with gaps leftmost. Nearly all
 * have no gap or one gap base, and are found without the {@link BandedAligner}.
 */
final class Tracer {
  private final Reference reference;
  private final PackedReads reads;
  private final Window window;
  private final BandedAligner banded;

  Tracer(Reference reference, PackedReads reads) {
    this.reference = reference;
    this.reads = reads;
    window = new Window(reference, reads);
    banded = new BandedAligner(window);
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
    if (distance == 0
        || (window.mismatches(length) == distance && window.holds(start, start + length))) {
      cigar.add(Cigar.MATCH, length);
      return 0;
    }
    if (traceOneGap(start, length, distance, -1, cigar)
        || traceOneGap(start, length, distance, 1, cigar)) {
      return (1 << 16) | 1;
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
    Cigar cigar = record.cigar;
    trace(hit, cigar);
    int distance = Hit.distance(hit);
    // An error adds at most a number, a caret and a letter.
    if (record.md.length < 8 * (distance + 1)) {
      record.md = new byte[16 * (distance + 1)];
    }
    byte[] md = record.md;
    int size = 0;
    int row = 0;
    int diagonal = 0;
    int matches = distance == 0 ? cigar.length(0) : 0;
    for (int i = 0; distance > 0 && i < cigar.size(); i++) {
      int count = cigar.length(i);
      if (cigar.op(i) == Cigar.MATCH) {
        int end = row + count;
        for (int next; (next = window.nextMismatch(row, diagonal, end)) < end; row = next + 1) {
          size = appendNumber(md, size, matches + next - row);
          md[size++] = letter(Hit.start(hit) + next + diagonal);
          matches = 0;
        }
        matches += end - row;
        row = end;
      } else if (cigar.op(i) == Cigar.INSERTION) {
        row += count;
        diagonal -= count;
      } else {
        size = appendNumber(md, size, matches);
        md[size++] = '^';
        for (matches = 0; count > 0; count--) {
          md[size++] = letter(Hit.start(hit) + row + diagonal++);
        }
      }
    }
    record.mdLength = appendNumber(md, size, matches);
  }

  private byte letter(long position) {
    return reference.isPlain(position, position + 1)
        ? (byte) "ACGT".charAt(Bases.get(reference.words(), position))
        : reference.letter(position);
  }

  private static int appendNumber(byte[] text, int at, int number) {
    int end = at + (number < 100 ? (number < 10 ? 1 : 2) : number < 1000 ? 3 : number < 10000 ? 4 : 5);
    for (int i = end - 1; i >= at; i--, number /= 10) {
      text[i] = (byte) ('0' + number % 10);
    }
    return end;
  }
}
