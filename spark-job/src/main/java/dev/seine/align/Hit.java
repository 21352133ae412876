package dev.seine.align;

/**
 * A hit packed in a long. From the highest bits: the read's number, the strand, the start in the
 * text (32 bits) and the distance (14 bits). So sorting hits orders them along each strand.
 */
final class Hit {
  private static final int START_SHIFT = 14;
  private static final int STRAND_SHIFT = START_SHIFT + 32;
  private static final int READ_SHIFT = STRAND_SHIFT + 1;

  private Hit() {}

  static long of(int read, int strand, long start, int distance) {
    return ((long) read << READ_SHIFT)
        | ((long) strand << STRAND_SHIFT)
        | (start << START_SHIFT)
        | distance;
  }

  static int read(long hit) {
    return (int) (hit >>> READ_SHIFT);
  }

  static int strand(long hit) {
    return (int) (hit >>> STRAND_SHIFT) & 1;
  }

  static long start(long hit) {
    return (hit >>> START_SHIFT) & 0xFFFFFFFFL;
  }

  /** Read, strand and start as one number, in which hits on different strands lie far apart. */
  static long place(long hit) {
    return hit >>> START_SHIFT;
  }

  static int distance(long hit) {
    return (int) hit & ((1 << START_SHIFT) - 1);
  }
}
