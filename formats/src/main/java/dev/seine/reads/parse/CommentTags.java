package dev.seine.reads.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.seine.io.Quoting;
import java.util.List;

/**
 * Picks the SAM tags out of a title's comment. Tags are separated by tabs; in a title without any
 * tab, by spaces. Words that are not shaped like a tag are left out.
 */
final class CommentTags {
  /** Tags that speak of an earlier alignment. The output drops those that Seine writes itself. */
  private static final List<String> NOT_COPIED = List.of("AS", "HI", "SA", "XA", "XS");

  private static final int PREFIX = "XX:Z:".length();
  private static final long MAX_UNSIGNED = 0xffff_ffffL;

  /** For each tag name, the last title in which it was taken; a name may be in a record once. */
  private final long[] takenIn = new long[1 << 14];

  private long title;

  CommentTags() {
    for (String name : NOT_COPIED) {
      takenIn[name.charAt(0) << 7 | name.charAt(1)] = Long.MAX_VALUE;
    }
  }

  /** Moves the tags to the start of the comment, with tabs between, and returns their length. */
  int gather(RecordBounds record) {
    title++;
    byte[] data = record.data;
    int end = record.titleEnd;
    boolean tabbed = find(data, record.nameEnd, end, '\t') < end;
    int start = record.nameEnd + 1;
    int gathered = start;
    for (int at = start; at < end; ) {
      boolean tag = isTag(data, at, end);
      int next = find(data, at, end, '\t');
      if (!(tag && tabbed && data[at + 3] == 'Z')) {
        next = find(data, at, next, ' ');
      }
      if (tag && takenIn[data[at] << 7 | data[at + 1]] < title) {
        takenIn[data[at] << 7 | data[at + 1]] = title;
        if (!isValue(data, data[at + 3], at + PREFIX, next)) {
          throw record.error(
              "the comment holds an invalid SAM tag: " + Quoting.text(data, at, next));
        }
        if (gathered > start) {
          data[gathered++] = '\t';
        }
        System.arraycopy(data, at, data, gathered, next - at);
        gathered += next - at;
      }
      at = next + 1;
    }
    return gathered - start;
  }

  private static boolean isTag(byte[] data, int at, int end) {
    return end - at >= PREFIX
        && isLetter(data[at])
        && (isLetter(data[at + 1]) || isDigit(data[at + 1]))
        && data[at + 2] == ':'
        && "AifZHB".indexOf(data[at + 3]) >= 0
        && data[at + 4] == ':';
  }

  private static boolean isValue(byte[] data, byte type, int from, int to) {
    return switch (type) {
      case 'A' -> to - from == 1 && ByteScan.isGraphic(data[from]);
      case 'i' -> isInteger(data, from, to, Integer.MIN_VALUE, MAX_UNSIGNED);
      case 'f' -> isFloat(data, from, to);
      case 'H' -> (to - from) % 2 == 0 && consistsOf(data, from, to, "0123456789ABCDEF");
      case 'B' -> isArray(data, from, to);
      default -> isText(data, from, to);
    };
  }

  private static boolean isArray(byte[] data, int from, int to) {
    if (from == to || "cCsSiIf".indexOf(data[from]) < 0) {
      return false;
    }
    for (int comma = from + 1; comma < to; ) {
      int end = find(data, comma + 1, to, ',');
      if (data[comma] != ',' || !isElement(data, data[from], comma + 1, end)) {
        return false;
      }
      comma = end;
    }
    return true;
  }

  private static boolean isElement(byte[] data, byte type, int from, int to) {
    return switch (type) {
      case 'c' -> isInteger(data, from, to, Byte.MIN_VALUE, Byte.MAX_VALUE);
      case 'C' -> isInteger(data, from, to, 0, 0xff);
      case 's' -> isInteger(data, from, to, Short.MIN_VALUE, Short.MAX_VALUE);
      case 'S' -> isInteger(data, from, to, 0, 0xffff);
      case 'i' -> isInteger(data, from, to, Integer.MIN_VALUE, Integer.MAX_VALUE);
      case 'I' -> isInteger(data, from, to, 0, MAX_UNSIGNED);
      default -> isFloat(data, from, to);
    };
  }

  private static boolean isInteger(byte[] data, int from, int to, long min, long max) {
    boolean negative = from < to && data[from] == '-';
    int digits = negative || (from < to && data[from] == '+') ? from + 1 : from;
    long value = 0;
    for (int at = digits; at < to; at++) {
      if (!isDigit(data[at]) || value > MAX_UNSIGNED) {
        return false;
      }
      value = 10 * value + data[at] - '0';
    }
    return digits < to && (negative ? -value >= min : value <= max);
  }

  private static boolean isFloat(byte[] data, int from, int to) {
    if (!consistsOf(data, from, to, "0123456789+-.eE")) {
      return false;
    }
    String text = new String(data, from, to - from, ISO_8859_1);
    int point = text.indexOf('.');
    try {
      // Java takes "1." for a number; SAM wants a digit after the point.
      return Float.isFinite(Float.parseFloat(text))
          && (point < 0 || (from + point + 1 < to && isDigit(data[from + point + 1])));
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private static boolean isText(byte[] data, int from, int to) {
    for (int at = from; at < to; at++) {
      if (data[at] != ' ' && !ByteScan.isGraphic(data[at])) {
        return false;
      }
    }
    return true;
  }

  private static boolean consistsOf(byte[] data, int from, int to, String allowed) {
    for (int at = from; at < to; at++) {
      if (allowed.indexOf(data[at]) < 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLetter(byte b) {
    return (b | 0x20) >= 'a' && (b | 0x20) <= 'z';
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  private static int find(byte[] data, int from, int to, char wanted) {
    int at = from;
    while (at < to && data[at] != wanted) {
      at++;
    }
    return at;
  }
}
