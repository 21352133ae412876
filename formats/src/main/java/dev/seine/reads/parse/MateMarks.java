package dev.seine.reads.parse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The words by which an input's names tell first from second mates, such as 1 and 3 in {@code x/1}
 * and {@code x/3}. A mark is a whole word of a name, and not its first.
 *
 * <p>An input has one pair of marks, learnt from its first records. If any would do, {@code r_1}
 * and {@code r_2} would pass for mates in files that number their reads and are out of step.
 */
public record MateMarks(String first, String second) implements Serializable {
  private static final Pattern MARK =
      Pattern.compile(
          "(?i)(r|read|mate|end|p)?[0-4]|[fr][35]?|[abl]|fwd|rev|forward|reverse|left|right");

  /** What UMI tools append to a name. Only after a slash may a mark be followed by anything. */
  private static final Pattern BARCODES = Pattern.compile("([^A-Za-z0-9]+(UMI|[ACGTN]*))*+");

  /** The marks in which alone two names differ, if they could be mates' marks. */
  public static @Nullable MateMarks between(String one, String other) {
    int start = wordOfDifference(one, other);
    MateMarks marks = start < 1 ? null : wordsAt(start, one, other);
    if (marks == null) {
      return null;
    }
    String rest = one.substring(start + marks.first.length());
    return one.charAt(start - 1) == '/' || BARCODES.matcher(rest).matches() ? marks : null;
  }

  /** The same for the names of two files, which may have their marks anywhere. */
  public static @Nullable MateMarks betweenFiles(String one, String other) {
    int start = wordOfDifference(one, other);
    return start < 0 ? null : wordsAt(start, one, other);
  }

  /** Where the first word starts in which two names differ; -1 if they are equal. */
  public static int wordOfDifference(String one, String other) {
    int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    while (at > 0 && inWord(one.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  private static @Nullable MateMarks wordsAt(int start, String one, String other) {
    int end = wordEnd(one, start);
    int otherEnd = wordEnd(other, start);
    if (!one.substring(end).equals(other.substring(otherEnd))) {
      return null;
    }
    MateMarks marks = new MateMarks(one.substring(start, end), other.substring(start, otherEnd));
    return MARK.matcher(marks.first).matches() && MARK.matcher(marks.second).matches()
        ? marks
        : null;
  }

  private static int wordEnd(String name, int from) {
    int at = from;
    while (at < name.length() && inWord(name.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean inWord(int c) {
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  }

  /** Whether the names differ in these marks alone; if so, each record is told where its own is. */
  boolean match(RecordBounds one, RecordBounds other) {
    return match(one, one.nameEnd, other, other.nameEnd)
        || match(one, one.stemEnd, other, other.stemEnd);
  }

  private boolean match(RecordBounds one, int limit, RecordBounds other, int otherLimit) {
    int at = Arrays.mismatch(one.data, one.name, limit, other.data, other.name, otherLimit);
    while (at > 0 && inWord(one.data[one.name + at - 1])) {
      at--;
    }
    int end = one.name + at + first.length();
    int otherEnd = other.name + at + second.length();
    if (at < 2
        || !endsWord(one.data, first, end, limit)
        || !endsWord(other.data, second, otherEnd, otherLimit)
        || !Arrays.equals(one.data, end, limit, other.data, otherEnd, otherLimit)) {
      return false;
    }
    // Before other numbers, as in r_1_1 and r_2_1, the word is the number of a read.
    for (int i = end; i < limit && one.data[one.name + at - 1] != '/'; i++) {
      if (one.data[i] >= '0' && one.data[i] <= '9') {
        return false;
      }
    }
    one.leaveOut(one.name + at - 1, end, limit);
    other.leaveOut(other.name + at - 1, otherEnd, otherLimit);
    return true;
  }

  private static boolean endsWord(byte[] data, String mark, int end, int limit) {
    if (end > limit || (end < limit && inWord(data[end]))) {
      return false;
    }
    for (int i = 0; i < mark.length(); i++) {
      if (data[end - mark.length() + i] != mark.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
