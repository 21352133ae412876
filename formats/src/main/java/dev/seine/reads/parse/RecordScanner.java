package dev.seine.reads.parse;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.io.Quoting;
import dev.seine.io.stream.DamagedDataException;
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
public final class RecordScanner implements Closeable {
  /** The most bytes in one record, with the blank lines before it. */
  public static final int MAX_RECORD = 128 << 10;

  private static final int RESERVE = 2 * MAX_RECORD + 1;

  /** A region for a look at the first records. */
  public static final int SMALL_REGION = RESERVE + (64 << 10);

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
   * @param from the number of the last record to pass over
   * @param to the number of the last record to take, or {@link #ALL}
   */
  public record Text(
      InputStream stream, String file, Syntax syntax, long recordsBefore, long from, long to) {
    public static final long ALL = Long.MAX_VALUE;

    /** All the records of a stream. */
    public Text(InputStream stream, String file, Syntax syntax, long recordsBefore) {
      this(stream, file, syntax, recordsBefore, recordsBefore, ALL);
    }
  }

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

  RecordBounds newBounds() {
    return new RecordBounds(text.file(), text.syntax(), data);
  }

  /** The offset in the text of the end of the last record found. */
  public long offset() {
    return origin + position;
  }

  /** The number in the file of the last record found. */
  public long records() {
    return records;
  }

  /** Goes back to an earlier {@link #offset} and {@link #records}, with no refill in between. */
  void rewind(long offset, long recordsBefore) {
    position = (int) (offset - origin);
    records = recordsBefore;
  }

  boolean needsRefill() {
    return !drained && limit - position < RESERVE;
  }

  /** Moves what is left to the start of the region and fills the rest. Earlier bounds are void. */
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

  /** Passes the records before those that are wanted. */
  void passLeadIn() throws IOException {
    RecordBounds record = newBounds();
    for (boolean found = true; found && records < text.from(); found = next(record)) {
      if (needsRefill()) {
        refill();
      }
    }
  }

  /** Completes the current copy, and sends the text of the records found next to {@code out}. */
  public void copyTo(@Nullable OutputStream out) throws IOException {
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

  /** Finds the next record, if there is one. */
  boolean next(RecordBounds record) {
    window = Math.min(limit, position + MAX_RECORD);
    record.number = records + 1;
    record.nameEnd = record.name;
    if (records == text.to()) {
      return false;
    }
    position = skipBlanks(window);
    if (position == window) {
      checkEndOfText(record);
      if (text.to() != Text.ALL) {
        throw record.error("the file has become shorter since the job began");
      }
      return false;
    }
    byte marker = data[position];
    boolean fastq = marker == '@' && text.syntax() != Syntax.FASTA;
    if (!fastq && (marker != '>' || text.syntax().isFastq())) {
      throw record.error(
          "expected a title line that starts with '%c', found %s"
              .formatted(text.syntax() == Syntax.FASTA ? '>' : '@', Quoting.character(marker)));
    }
    title(record, fastq);
    bases(record, fastq);
    if (fastq) {
      plusLine(record);
      qualities(record);
    } else {
      record.qualities = ReadBatch.NO_QUALITIES;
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

  private void title(RecordBounds record, boolean fastq) {
    nextLine(record);
    int name = line + 1;
    while (!fastq && name < lineEnd && isBlank(data[name])) {
      name++;
    }
    int legalEnd = ByteScan.nameEnd(data, name, lineEnd);
    record.name = name;
    record.nameEnd = wordEnd(legalEnd);
    record.titleEnd = lineEnd;
    record.findStem();
    if (legalEnd < record.nameEnd) {
      throw record.error(
          "SAM does not allow " + Quoting.character(data[legalEnd]) + " in a read's name");
    }
    if (legalEnd == name) {
      throw record.error("the read has no name");
    }
    if (record.stemEnd - name > MAX_NAME_LENGTH) {
      throw record.error("the name is longer than the " + MAX_NAME_LENGTH + " characters of SAM");
    }
  }

  private void bases(RecordBounds record, boolean fastq) {
    record.bases = position;
    record.basesEnd = position;
    record.length = 0;
    while (position < window) {
      byte first = data[position];
      if (fastq && first == '+') {
        return;
      }
      if (first == '@' || first == '>' || first == BYTE_ORDER_MARK[0]) {
        if (fastq) {
          throw record.error("the '+' line is missing: found " + Quoting.character(first));
        }
        return;
      }
      // Not nextLine: a read that overruns the window is to be called too long a read.
      takeLine();
      record.length += lineEnd - line;
      if (record.length > ReadBatch.MAX_READ_LENGTH) {
        throw record.error(
            "the read is longer than the limit of " + ReadBatch.MAX_READ_LENGTH + " bases");
      }
      if (lineEnd > line) {
        record.basesEnd = lineEnd;
      }
    }
    checkEndOfText(record);
    if (fastq) {
      throw record.error("the file is truncated: it ends before the record's '+' line");
    }
  }

  private void plusLine(RecordBounds record) {
    nextLine(record);
    record.staleRepeat =
        lineEnd > line + 1
            && !Arrays.equals(data, line + 1, wordEnd(line + 1), data, record.name, record.nameEnd);
  }

  private void qualities(RecordBounds record) {
    record.qualities = position;
    record.qualitiesEnd = position;
    int count = 0;
    while (count < record.length) {
      if (position == window) {
        checkEndOfText(record);
        throw record.error("the file is truncated: " + lengths(record, count));
      }
      nextLine(record);
      count += lineEnd - line;
      record.qualitiesEnd = lineEnd;
    }
    // A short quality line may have been made up to length by the next record's title.
    if (count > record.length || (record.wrapped() && nextIsNoTitle())) {
      throw unequalLengths(record);
    }
  }

  private boolean nextIsNoTitle() {
    int next = skipBlanks(window);
    return next < window && data[next] != '@';
  }

  /** Counts the qualities before the first later line that may well be the next title. */
  private InputException unequalLengths(RecordBounds record) {
    int end = position;
    int count = 0;
    position = record.qualities;
    while (position < end && (position == record.qualities || data[position] != '@')) {
      takeLine();
      count += lineEnd - line;
    }
    if (count == record.length) {
      return record.error("the qualities are followed by a line that is not a title");
    }
    return record.error("sequence and quality differ in length: " + lengths(record, count));
  }

  private static String lengths(RecordBounds record, int qualities) {
    return record.length + " bases but " + qualities + " qualities";
  }

  private void nextLine(RecordBounds record) {
    takeLine();
    if (position == window && data[position - 1] != '\n') {
      checkEndOfText(record);
    }
  }

  private void takeLine() {
    line = position;
    int end = ByteScan.lineEnd(data, line, window);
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
  private void checkEndOfText(RecordBounds record) {
    if (window < limit) {
      throw record.error("the record is longer than the limit of " + MAX_RECORD + " bytes");
    }
    if (damage != null) {
      throw record.error(String.valueOf(damage.getMessage()));
    }
  }

  public static boolean isBlank(byte b) {
    return b <= ' ' && (b == ' ' || b == '\n' || b == '\r' || b == '\t');
  }

  @Override
  public void close() throws IOException {
    text.stream().close();
  }
}
