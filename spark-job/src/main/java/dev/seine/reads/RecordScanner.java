package dev.seine.reads;

import dev.seine.io.DamagedDataException;
import dev.seine.io.InputException;
import dev.seine.io.Quoting;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records of a FASTQ or FASTA text, in a region of a buffer that it refills from a
 * stream. It changes no byte, and checks a record's shape and name but not its letters. htsjdk's
 * FastqReader makes four Strings of each record and does not know wrapped lines.
 *
 * <p>A FASTQ record is a title, lines of bases up to one that starts with '+', and then as many
 * lines as it takes to give each base a quality. Only that count tells a quality line that starts
 * with '@' from a title. Blank lines, and blanks at the end of a line, count for nothing.
 *
 * <p>Unless {@link #needsRefill()}, the buffer holds the next two records whole.
 */
final class RecordScanner implements Closeable {
  /** The most bytes in one record, with the blank lines before it. */
  static final int MAX_RECORD = 128 << 10;

  private static final int RESERVE = 2 * MAX_RECORD + 1;

  /** A region for a look at the first records. */
  static final int SMALL_REGION = RESERVE + (64 << 10);

  /** A region for a full batch of short reads. */
  static final int REGION = RESERVE + (768 << 10);

  static final int MAX_NAME_LENGTH = 254;

  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private final Text text;
  private final byte[] data;
  private final int regionStart;
  private final int regionEnd;
  private int position;
  private int limit;
  private boolean drained;
  private @Nullable DamagedDataException damage;
  private long records;

  /** The offset in the text of {@code data[0]}. */
  private long origin;

  /** The end of what the current record may take. */
  private int window;

  /** The current line, without the blanks at its end. */
  private int line;

  private int lineEnd;
  private @Nullable OutputStream copy;
  private int copied;

  /**
   * Text to scan.
   *
   * @param file what messages call its file
   * @param recordsBefore the number of records that precede it there
   */
  record Text(InputStream stream, String file, Syntax syntax, long recordsBefore) {}

  RecordScanner(Text text, byte[] data, int regionStart, int regionEnd) {
    this.text = text;
    this.data = data;
    this.regionStart = regionStart;
    this.regionEnd = regionEnd;
    position = regionStart;
    limit = regionStart;
    copied = regionStart;
    origin = -regionStart;
    records = text.recordsBefore();
  }

  /** Scans bytes that are at hand already, from {@code from} on. */
  static RecordScanner over(byte[] bytes, int from, Syntax syntax) {
    Text none = new Text(InputStream.nullInputStream(), "", syntax, 0);
    RecordScanner scanner = new RecordScanner(none, bytes, 0, bytes.length);
    scanner.position = from;
    scanner.limit = bytes.length;
    scanner.drained = true;
    return scanner;
  }

  Frame newFrame() {
    return new Frame(text.file(), text.syntax(), data);
  }

  /** The offset in the text of the end of the last record found. */
  long offset() {
    return origin + position;
  }

  /** The number in the file of the last record found. */
  long records() {
    return records;
  }

  boolean needsRefill() {
    return !drained && limit - position < RESERVE;
  }

  /** Moves what is left to the start of the region and fills the rest. Earlier frames are void. */
  void refill() throws IOException {
    if (drained) {
      return;
    }
    copyTo(copy);
    System.arraycopy(data, position, data, regionStart, limit - position);
    origin += position - regionStart;
    limit -= position - regionStart;
    position = regionStart;
    copied = regionStart;
    try {
      while (!drained && limit < regionEnd) {
        int count = text.stream().read(data, limit, regionEnd - limit);
        drained = count < 0;
        limit += Math.max(0, count);
      }
    } catch (DamagedDataException e) {
      // Thrown when the scan gets there, and so with the number of the record.
      damage = e;
      drained = true;
    }
  }

  /** Completes the current copy, and sends the text of the records found next to {@code out}. */
  void copyTo(@Nullable OutputStream out) throws IOException {
    if (copy != null) {
      copy.write(data, copied, position - copied);
    }
    copied = position;
    copy = out;
  }

  /** Whether nothing but blank lines is left. */
  boolean atEnd() {
    return drained && damage == null && skipBlanks(limit) == limit;
  }

  /** Frames the next record, if there is one. */
  boolean next(Frame frame) {
    window = Math.min(limit, position + MAX_RECORD);
    frame.number = records + 1;
    frame.nameEnd = frame.name;
    position = skipBlanks(window);
    if (position == window) {
      checkEndOfText(frame);
      return false;
    }
    byte marker = data[position];
    boolean fastq = marker == '@' && text.syntax() != Syntax.FASTA;
    if (!fastq && (marker != '>' || text.syntax().isFastq())) {
      throw frame.error(
          "expected a title line that starts with '%c', found %s"
              .formatted(text.syntax() == Syntax.FASTA ? '>' : '@', Quoting.character(marker)));
    }
    title(frame, fastq);
    bases(frame, fastq);
    if (fastq) {
      plusLine(frame);
      qualities(frame);
    } else {
      frame.qualities = ReadBatch.NO_QUALITIES;
    }
    records++;
    return true;
  }

  /** Byte-order marks count as blank, also where files were joined. */
  private int skipBlanks(int end) {
    int at = position;
    while (at < end) {
      if (isBlank(data[at])) {
        at++;
      } else if (data[at] == BYTE_ORDER_MARK[0]
          && Arrays.equals(data, at, Math.min(at + 3, end), BYTE_ORDER_MARK, 0, 3)) {
        at += 3;
      } else {
        break;
      }
    }
    return at;
  }

  private void title(Frame frame, boolean fastq) {
    nextLine(frame);
    int name = line + 1;
    while (!fastq && name < lineEnd && isBlank(data[name])) {
      name++;
    }
    int legalEnd = Words.nameEnd(data, name, lineEnd);
    frame.name = name;
    frame.nameEnd = wordEnd(legalEnd);
    frame.titleEnd = lineEnd;
    frame.findStem();
    if (legalEnd < frame.nameEnd) {
      throw frame.error(
          "SAM does not allow " + Quoting.character(data[legalEnd]) + " in a read's name");
    }
    if (legalEnd == name) {
      throw frame.error("the read has no name");
    }
    if (frame.stemEnd - name > MAX_NAME_LENGTH) {
      throw frame.error("the name is longer than the " + MAX_NAME_LENGTH + " characters of SAM");
    }
  }

  private void bases(Frame frame, boolean fastq) {
    frame.bases = position;
    frame.basesEnd = position;
    frame.length = 0;
    while (position < window) {
      byte first = data[position];
      if (fastq && first == '+') {
        return;
      }
      if (first == '@' || first == '>' || first == BYTE_ORDER_MARK[0]) {
        if (fastq) {
          throw frame.error("the '+' line is missing: found " + Quoting.character(first));
        }
        return;
      }
      // Not nextLine: a read that overruns the window is to be called too long a read.
      takeLine();
      frame.length += lineEnd - line;
      if (frame.length > ReadBatch.MAX_READ_LENGTH) {
        throw frame.error(
            "the read is longer than the limit of " + ReadBatch.MAX_READ_LENGTH + " bases");
      }
      if (lineEnd > line) {
        frame.basesEnd = lineEnd;
      }
    }
    checkEndOfText(frame);
    if (fastq) {
      throw frame.error("the file is truncated: it ends before the record's '+' line");
    }
  }

  private void plusLine(Frame frame) {
    nextLine(frame);
    if (lineEnd > line + 1
        && !Arrays.equals(data, line + 1, wordEnd(line + 1), data, frame.name, frame.nameEnd)) {
      throw frame.error(
          position == limit
              ? "the file is truncated: it ends in the record's '+' line"
              : "the '+' line names another read: " + Quoting.text(data, line + 1, lineEnd));
    }
  }

  private void qualities(Frame frame) {
    frame.qualities = position;
    frame.qualitiesEnd = position;
    int count = 0;
    while (count < frame.length) {
      if (position == window) {
        checkEndOfText(frame);
        throw frame.error("the file is truncated: " + lengths(frame, count));
      }
      nextLine(frame);
      count += lineEnd - line;
      frame.qualitiesEnd = lineEnd;
    }
    // A short quality line may have been made up to length by the next record's title.
    if (count > frame.length || (frame.wrapped() && nextIsNoTitle())) {
      throw unequalLengths(frame);
    }
  }

  private boolean nextIsNoTitle() {
    int next = skipBlanks(window);
    return next < window && data[next] != '@';
  }

  /** Counts the qualities before the first later line that may well be the next title. */
  private InputException unequalLengths(Frame frame) {
    int end = position;
    int count = 0;
    position = frame.qualities;
    while (position < end && (position == frame.qualities || data[position] != '@')) {
      takeLine();
      count += lineEnd - line;
    }
    if (count == frame.length) {
      return frame.error("the qualities are followed by a line that is not a title");
    }
    return frame.error("sequence and quality differ in length: " + lengths(frame, count));
  }

  private static String lengths(Frame frame, int qualities) {
    return frame.length + " bases but " + qualities + " qualities";
  }

  private void nextLine(Frame frame) {
    takeLine();
    if (position == window && data[position - 1] != '\n') {
      checkEndOfText(frame);
    }
  }

  private void takeLine() {
    line = position;
    int end = Words.lineEnd(data, line, window);
    position = Math.min(end + 1, window);
    while (end > line && isBlank(data[end - 1])) {
      end--;
    }
    lineEnd = end;
  }

  private int wordEnd(int from) {
    int at = from;
    while (at < lineEnd && data[at] != ' ' && data[at] != '\t') {
      at++;
    }
    return at;
  }

  /** The scan has reached the end of its window, which must be the true end of the text. */
  private void checkEndOfText(Frame frame) {
    if (window < limit) {
      throw frame.error("the record is longer than the limit of " + MAX_RECORD + " bytes");
    }
    if (damage != null) {
      throw frame.error(String.valueOf(damage.getMessage()));
    }
  }

  static boolean isBlank(byte b) {
    return b <= ' ' && (b == ' ' || b == '\n' || b == '\r' || b == '\t');
  }

  @Override
  public void close() throws IOException {
    text.stream().close();
  }
}
