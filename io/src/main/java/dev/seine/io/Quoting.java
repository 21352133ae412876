package dev.seine.io;

/** Shows bytes of a user's file in a message, short and without control characters. */
public final class Quoting {
  private static final int MAX_SHOWN = 80;

  private Quoting() {}

  /** One byte, as in "illegal character 'x'". */
  public static String character(byte b) {
    return isPrintable(b) ? "'" + (char) b + "'" : "0x%02X".formatted(b);
  }

  /** A name or another short text. */
  public static String text(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < Math.min(to, from + MAX_SHOWN); i++) {
      text.append(isPrintable(bytes[i]) ? (char) bytes[i] : '?');
    }
    return to - from > MAX_SHOWN ? text + "..." : text.toString();
  }

  private static boolean isPrintable(byte b) {
    return b >= ' ' && b <= '~';
  }
}
