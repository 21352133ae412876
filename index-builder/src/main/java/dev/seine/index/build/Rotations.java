package dev.seine.index.build;

import dev.seine.index.Bases;
import dev.seine.index.Prefetcher;
import dev.seine.index.Reference;
import dev.seine.index.SortedRotation;

/**
 * The circle of {@code FmIndex}, packed for sorting: the first base of a word is in its highest
 * bits, so words compare as their strings do.
 *
 * <p>An <em>entry</em> stands for one rotation while it is sorted. It is a {@link SortedRotation}
 * under a <em>key</em> of 14 of its bases. The sign bit stays clear.
 */
final class Rotations {
  static final int KEY_BASES = 14;
  static final int KEY_SHIFT = SortedRotation.BITS;
  private static final long BELOW_KEY = (1L << KEY_SHIFT) - 1;

  /** Words repeated after the end, so that no comparison has to wrap round. */
  private static final int OVERHANG = DifferenceCover.PERIOD / Bases.PER_WORD + 4;

  private final long[] words;
  private final long length;

  Rotations(Reference reference) {
    long[] text = reference.words();
    length = 2 * reference.length();
    int circle = 2 * text.length;
    // One word before the start too, for the letter before position 0.
    words = new long[1 + circle + OVERHANG];
    for (int i = 0; i < text.length; i++) {
      words[1 + i] = Bases.reverse(text[i]);
      words[circle - i] = ~text[i];
    }
    words[0] = words[circle];
    for (int i = 1; i <= OVERHANG; i++) {
      words[circle + i] = words[i];
    }
  }

  long length() {
    return length;
  }

  static int word(long position) {
    return (int) (position >> 5) + 1;
  }

  /** Fetches the {@link #word}s that the prefetcher lists. */
  void fetch(Prefetcher prefetcher, int count) {
    prefetcher.fetch(words, count);
  }

  /** The 32 bases from {@code position} on, which may be -1. */
  long window(long position) {
    int word = word(position);
    int shift = (int) position << 1;
    return (words[word] << shift) | (words[word + 1] >>> 1 >>> ~shift);
  }

  /** The entry of a rotation, keyed by its bases from {@code depth} on, which is at most 17. */
  long entry(long position, int depth) {
    long window = window(position - 1);
    return key(window << (2 * depth + 2)) | (position << 2) | (window >>> 62);
  }

  /** The same entry, keyed by its bases from {@code depth} on. */
  long rekey(long entry, int depth) {
    return key(window(SortedRotation.position(entry) + depth)) | (entry & BELOW_KEY);
  }

  private static long key(long window) {
    return (window >>> 1) & ~BELOW_KEY;
  }

  /** Compares two rotations from {@code depth} on; 0 if they agree for a whole period. */
  int compare(long first, long second, int depth) {
    for (int at = depth; at < DifferenceCover.PERIOD; at += Bases.PER_WORD) {
      long a = window(first + at);
      long b = window(second + at);
      if (a != b) {
        return Long.compareUnsigned(a, b);
      }
    }
    return 0;
  }
}
