package dev.seine.index;

/**
 * The positions of the sampled rows, in row order. A row is sampled if its position is a multiple
 * of the sampling; the quotients are packed at the fewest bits that hold them, lowest bit first.
 */
public final class SuffixSamples {
  private final long[] words;
  private final int shift;
  private final int width;
  private long appendedBits;

  public SuffixSamples(long rows, int sampling, long[] words) {
    this.words = words;
    shift = Integer.numberOfTrailingZeros(sampling);
    width = width(rows, sampling);
  }

  private static int width(long rows, int sampling) {
    return 64 - Long.numberOfLeadingZeros(rows / sampling - 1);
  }

  /** The words needed, with a spare one so that a read may always take two. */
  public static long words(long rows, int sampling) {
    return (rows / sampling * width(rows, sampling) + 63) / 64 + 1;
  }

  long[] words() {
    return words;
  }

  int sampling() {
    return 1 << shift;
  }

  /** The word in which a sample starts. */
  int word(long sample) {
    return (int) ((sample * width) >>> 6);
  }

  long get(long sample) {
    long bit = sample * width;
    int word = (int) (bit >>> 6);
    long bits = (words[word] >>> bit) | (words[word + 1] << 1 << ~bit);
    return (bits & ((1L << width) - 1)) << shift;
  }

  /** Takes the next sorted rotations and keeps the sampled ones. */
  public void append(long[] entries, int count) {
    long unsampled = sampling() - 1L;
    long bit = appendedBits;
    for (int i = 0; i < count; i++) {
      long position = SortedRotation.position(entries[i]);
      if ((position & unsampled) == 0) {
        long value = position >>> shift;
        int word = (int) (bit >>> 6);
        words[word] |= value << bit;
        words[word + 1] = value >>> 1 >>> ~bit;
        bit += width;
      }
    }
    appendedBits = bit;
  }
}
