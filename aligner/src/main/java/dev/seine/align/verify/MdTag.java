package dev.seine.align.verify;

import dev.seine.align.batch.TextWindow;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Cigar;
import dev.seine.index.Bases;
import dev.seine.index.Reference;

/** Spells the MD tag: the runs of matches, and the reference's letters between them. */
public final class MdTag {
  private final Reference reference;
  private final TextWindow window;
  private byte[] text = new byte[0];
  private int size;

  /** The matches not yet written. */
  private int run;

  public MdTag(Reference reference, TextWindow window) {
    this.reference = reference;
    this.window = window;
  }

  /**
   * Follows the record's CIGAR, which has no clips yet, from this offset of the read. Unless its
   * distance is 0, the window must be open at this origin.
   */
  public void write(long origin, int offset, Alignment record) {
    int distance = record.distance;
    // An error adds at most a number, a caret and a letter.
    if (record.md.length < 8 * (distance + 1)) {
      record.md = new byte[16 * (distance + 1)];
    }
    text = record.md;
    size = 0;
    if (distance == 0) {
      run = record.cigar.length(0);
    } else {
      follow(record.cigar, origin, offset);
    }
    endRun();
    record.mdLength = size;
  }

  private void follow(Cigar cigar, long start, int offset) {
    int diagonal = 0;
    for (int i = 0; i < cigar.size(); i++) {
      int count = cigar.length(i);
      if (cigar.op(i) == Cigar.DELETION) {
        deleted(start + offset + diagonal, count);
        diagonal += count;
        continue;
      }
      if (cigar.op(i) == Cigar.MATCH) {
        aligned(start, offset, offset + count, diagonal);
      } else {
        diagonal -= count;
      }
      offset += count;
    }
  }

  private void aligned(long start, int offset, int end, int diagonal) {
    while (offset < end) {
      int mismatch = window.nextMismatch(offset, diagonal, end);
      run += mismatch - offset;
      if (mismatch < end) {
        endRun();
        letter(start + mismatch + diagonal);
      }
      offset = mismatch + 1;
    }
  }

  private void deleted(long position, int count) {
    endRun();
    text[size++] = '^';
    for (int i = 0; i < count; i++) {
      letter(position + i);
    }
  }

  private void letter(long position) {
    byte letter =
        window.masked()
            ? reference.letter(position)
            : (byte) "ACGT".charAt(Bases.get(reference.words(), position));
    // The index keeps X and gap signs as the FASTA file has them. They count as N.
    text[size++] = letter == 'X' || letter < 'A' || letter > 'Z' ? (byte) 'N' : letter;
  }

  private void endRun() {
    int first = size;
    size += run < 100 ? (run < 10 ? 1 : 2) : run < 1000 ? 3 : run < 10_000 ? 4 : 5;
    for (int i = size - 1; i >= first; i--, run /= 10) {
      text[i] = (byte) ('0' + run % 10);
    }
  }
}
