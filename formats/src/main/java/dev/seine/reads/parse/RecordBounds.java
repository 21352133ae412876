package dev.seine.reads.parse;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.Quoting;
import java.util.Arrays;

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

  int titleEnd;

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
    stemEnd = suffixed ? nameEnd - 2 : nameEnd;
  }

  /**
   * Whether the two names are those of mates; if so, both stems are set to what they share. SRA's
   * .1 and .2 are suffixes only where they differ: SRR1.1 in both files is the number of a spot.
   */
  boolean matchMate(RecordBounds mate) {
    if (sharesName(stemEnd, mate, mate.stemEnd)) {
      return true;
    }
    if (endsWith(stemEnd, '.', '1')
        && mate.endsWith(mate.stemEnd, '.', '2')
        && sharesName(stemEnd - 2, mate, mate.stemEnd - 2)) {
      stemEnd -= 2;
      mate.stemEnd -= 2;
      return true;
    }
    return false;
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
