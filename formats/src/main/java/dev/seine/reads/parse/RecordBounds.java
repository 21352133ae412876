package dev.seine.reads.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.Quoting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of one record lie in a buffer. A scanner refills one instance for all records.
 */
public final class RecordBounds {
  final String file;
  final Syntax syntax;
  public final byte[] data;

  /** The record's number in its file, from 1. */
  long number;

  int name;

  /** The end of the title's first word. */
  public int nameEnd;

  /** The end of the name without its mate suffix. */
  public int stemEnd;

  /** With {@link #tailEnd}, what follows a mate's mark and joins the stem; mostly nothing. */
  int tail;

  int tailEnd;

  int titleEnd;

  /** Whether the '+' line names a read other than the title does. */
  public boolean staleRepeat;

  /** With {@link #basesEnd}, a range that holds {@link #length} bases and perhaps line ends. */
  int bases;

  int basesEnd;
  public int length;

  /** As {@link #bases}, or {@link ReadBatch#NO_QUALITIES}. */
  public int qualities;

  int qualitiesEnd;

  RecordBounds(String file, Syntax syntax, byte[] data) {
    this.file = file;
    this.syntax = syntax;
    this.data = data;
  }

  /** Whether the bases or the qualities take more than one line. */
  public boolean wrapped() {
    return basesEnd - bases != length
        || (qualities != ReadBatch.NO_QUALITIES && qualitiesEnd - qualities != length);
  }

  /** Sets {@link #stemEnd} before a trailing /1 or /2. */
  void findStem() {
    boolean suffixed = endsWith(nameEnd, '/', '1') || endsWith(nameEnd, '/', '2');
    leaveOut(suffixed ? nameEnd - 2 : nameEnd, nameEnd, nameEnd);
  }

  /** Leaves {@code from..to} out of the name that is written, and all from {@code end} on. */
  void leaveOut(int from, int to, int end) {
    tailEnd = end;
    stemEnd = from;
    tail = to;
  }

  /** The title without its '@' or '>'. */
  public String title() {
    return new String(data, name, titleEnd - name, ISO_8859_1);
  }

  /**
   * Whether the two names are those of mates; if so, both are reduced to what they share. SRA's .1
   * and .2 need no marks after the number of a spot, as in SRR1.7.1; SRR1.1 is itself a spot.
   */
  boolean matchMate(RecordBounds mate, @Nullable MateMarks marks) {
    if (sharesName(stemEnd, mate, mate.stemEnd)) {
      return true;
    }
    if (endsWith(stemEnd, '.', '1')
        && mate.endsWith(mate.stemEnd, '.', '2')
        && sharesName(stemEnd - 2, mate, mate.stemEnd - 2)
        && hasDotBefore(stemEnd - 2)) {
      stemEnd -= 2;
      mate.stemEnd -= 2;
      return true;
    }
    return marks != null && marks.match(this, mate);
  }

  private boolean hasDotBefore(int end) {
    int at = name;
    while (at < end && data[at] != '.') {
      at++;
    }
    return at < end;
  }

  private boolean sharesName(int end, RecordBounds mate, int mateEnd) {
    return Arrays.equals(data, name, end, mate.data, mate.name, mateEnd);
  }

  private boolean endsWith(int end, char separator, char digit) {
    return end - name > 2 && data[end - 2] == separator && data[end - 1] == digit;
  }

  /** The record's number, and its name if that is known. */
  String describe() {
    return "record "
        + number
        + (nameEnd > name ? " (" + Quoting.text(data, name, nameEnd) + ")" : "");
  }

  InputException error(String cause) {
    return error(Message.plain(cause));
  }

  InputException error(Message cause) {
    return new InputException(Message.of("%s: %s: %s", file, describe(), cause));
  }
}
