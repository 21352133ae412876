package dev.seine.reads.parse;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches and checks ranges of bytes eight at a time.
 *
 * <p>The tests set the top bit of each byte that they flag. A carry or borrow can flag a good byte
 * too, but only above a byte that is rightly flagged, so the lowest flag is always right.
 */
public final class ByteScan {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long TOPS = 0x8080808080808080L;

  private ByteScan() {}

  /** The first line feed in the range, or {@code to}. */
  static int lineEnd(byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - 8; at += 8) {
      long flags = equalTo(word(bytes, at), '\n') & TOPS;
      if (flags != 0) {
        return at + lowest(flags);
      }
    }
    while (at < to && bytes[at] != '\n') {
      at++;
    }
    return at;
  }

  /** The first byte that SAM does not allow in a read's name, or {@code to}. */
  public static int nameEnd(byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - 8; at += 8) {
      long word = word(bytes, at);
      long flags = (notGraphic(word) | equalTo(word, '@')) & TOPS;
      if (flags != 0) {
        return at + lowest(flags);
      }
    }
    while (at < to && isGraphic(bytes[at]) && bytes[at] != '@') {
      at++;
    }
    return at;
  }

  /** Whether the range is at least a word long and holds only '!' to '~'. */
  static boolean allGraphic(byte[] bytes, int from, int to) {
    if (to - from < 8) {
      return false;
    }
    long flags = notGraphic(word(bytes, to - 8));
    for (int at = from; at < to - 8; at += 8) {
      flags |= notGraphic(word(bytes, at));
    }
    return (flags & TOPS) == 0;
  }

  /** Whether the range is at least a word long and holds only upper-case A, C, G and T. */
  static boolean allAcgt(byte[] bytes, int from, int to) {
    if (to - from < 8) {
      return false;
    }
    long difference = fromAcgt(word(bytes, to - 8));
    for (int at = from; at < to - 8; at += 8) {
      difference |= fromAcgt(word(bytes, at));
    }
    return difference == 0;
  }

  public static boolean isGraphic(byte b) {
    return b >= '!' && b <= '~';
  }

  /** Bits 1 and 2 tell the four letters apart; the other bits are 0x41, or 0x50 for T (10). */
  private static long fromAcgt(long word) {
    long isT = (word >>> 2) & ~(word >>> 1) & ONES;
    return (word & ~(6 * ONES)) ^ (0x41 * ONES) ^ (0x11 * isT);
  }

  private static long notGraphic(long word) {
    return (word - '!' * ONES) | (word + ONES) | word;
  }

  private static long equalTo(long word, char c) {
    long zeroIfEqual = word ^ (c * ONES);
    return (zeroIfEqual - ONES) & ~zeroIfEqual;
  }

  private static int lowest(long flags) {
    return Long.numberOfTrailingZeros(flags) >>> 3;
  }

  private static long word(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }
}
