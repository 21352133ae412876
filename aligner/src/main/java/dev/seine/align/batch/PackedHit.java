package dev.seine.align.batch;

/**
 * A hit packed in a long. From the highest bits: the read's number, the strand, the start in the
 * text (32 bits) and the distance (14 bits). So sorting hits orders them along each strand.
 */
public final class PackedHit {
  private static final int START_SHIFT = 14;
  private static final int STRAND_SHIFT = START_SHIFT + 32;
  private static final int READ_SHIFT = STRAND_SHIFT + 1;

  private PackedHit() {}

  public static long of(int read, int strand, long start, int distance) {
    assert read >= 0 && strand >>> 1 == 0 && start >>> 32 == 0 && distance >>> START_SHIFT == 0;
    return ((long) read << READ_SHIFT)
        | ((long) strand << STRAND_SHIFT)
        | (start << START_SHIFT)
        | distance;
  }

  public static int read(long hit) {
    return (int) (hit >>> READ_SHIFT);
  }

  public static int strand(long hit) {
    return (int) (hit >>> STRAND_SHIFT) & 1;
  }

  public static long start(long hit) {
    return (hit >>> START_SHIFT) & 0xFFFFFFFFL;
  }

  /** Read, strand and start as one number, in which hits on different strands lie far apart. */
  public static long place(long hit) {
    return hit >>> START_SHIFT;
  }

  public static int distance(long hit) {
    return (int) hit & ((1 << START_SHIFT) - 1);
  }
}
