package dev.seine.index;

/**
 * A rotation of the circle as the builder hands it over, in the low {@link #BITS} bits of a long:
 * from the lowest, the letter before it (2 bits) and its position (33 bits).
 */
public final class SortedRotation {
  public static final int BITS = 35;

  private SortedRotation() {}

  public static long position(long entry) {
    return (entry & ((1L << BITS) - 1)) >>> 2;
  }

  static long letterBefore(long entry) {
    return entry & 3;
  }
}
