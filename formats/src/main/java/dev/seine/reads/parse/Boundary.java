package dev.seine.reads.parse;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;

/**
 * Finds a record boundary in text taken from the middle of a file, and proves it.
 *
 * <p>In FASTA, any line that starts with '&gt;' is a title. In FASTQ, a line that starts with '@'
 * may be a quality line, and wrapped qualities can imitate whole records. But they cannot do so for
 * more than {@link ReadBatch#MAX_READ_LENGTH} characters. So a longer run of four-line records,
 * wherever it began, contains a true title. The run cannot have taken that title for bases or for a
 * '+' line, because of its '@'; nor for its single quality line, because the next line would then
 * start with '@', and no line after a true title does. So the run took it for a title, and is in
 * step with the true records from there on.
 *
 * <p>In an interleaved file, two neighbours that cannot be mates have a fragment's end between
 * them. In an invalid file a cut may be wrong, but some split then fails: valid pieces would add up
 * to a valid file.
 */
public final class Boundary {
  public static final int NONE = -1;

  private Boundary() {}

  /** An offset in {@code text} at which a fragment starts, or {@link #NONE} if none is proven. */
  public static int find(byte[] text, Syntax syntax, Decoding decoding) {
    byte marker = (byte) (syntax == Syntax.FASTA ? '>' : '@');
    int line = ByteScan.lineEnd(text, 0, text.length) + 1;
    while (line < text.length) {
      int passed = line;
      if (text[line] == marker) {
        RecordScanner scanner = RecordScanner.over(text, line, syntax);
        int boundary = follow(scanner, text.length, syntax, decoding);
        if (boundary != NONE) {
          return boundary;
        }
        passed = Math.max(line, (int) scanner.offset() - 1);
      }
      line = ByteScan.lineEnd(text, passed, text.length) + 1;
    }
    return NONE;
  }

  private static int follow(RecordScanner scanner, int end, Syntax syntax, Decoding decoding) {
    RecordBounds previous = scanner.newBounds();
    RecordBounds record = scanner.newBounds();
    // Counted short, without the '+' lines, which only lengthens the run that is asked for.
    int unproven = syntax == Syntax.FASTA ? 0 : ReadBatch.MAX_READ_LENGTH;
    boolean previousProven = false;
    try {
      // A record that touches the end of the text may have been cut short.
      for (int start = (int) scanner.offset();
          scanner.next(record) && scanner.offset() < end;
          start = (int) scanner.offset()) {
        if (unproven < 0
            && (!decoding.interleaved()
                || (previousProven && !canPair(previous, record, decoding)))) {
          return start;
        }
        previousProven = unproven < 0;
        if (unproven >= 0 && syntax.isFastq() && !hasFourLines(record)) {
          return NONE;
        }
        unproven -= 1 + record.titleEnd - record.name + 2 * record.length;
        RecordBounds spare = previous;
        previous = record;
        record = spare;
      }
      return NONE;
    } catch (InputException notRecords) {
      return NONE;
    }
  }

  /** Bases that start with a blank could be an indented title. */
  private static boolean hasFourLines(RecordBounds record) {
    return !record.wrapped()
        && (record.length == 0 || ByteScan.isGraphic(record.data[record.bases]));
  }

  private static boolean canPair(RecordBounds first, RecordBounds second, Decoding decoding) {
    boolean mates = first.matchMate(second, decoding.marks());
    second.findStem();
    return mates;
  }
}
