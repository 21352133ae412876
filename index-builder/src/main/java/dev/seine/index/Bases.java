package dev.seine.index;

/**
 * Bases at two bits each: A, C, G and T are 0 to 3, so a base's complement is its bits inverted. A
 * word holds 32 bases, the first in its lowest bits.
 */
public final class Bases {
  public static final int PER_WORD = 32;

  private Bases() {}

  /** The 32 bases from {@code position} on. The word after the last one read must exist. */
  public static long window(long[] words, long position) {
    int word = (int) (position >>> 5);
    int shift = (int) position << 1;
    // Two shifts, because a shift by 64 would shift by nothing.
    return (words[word] >>> shift) | (words[word + 1] << 1 << ~shift);
  }

  public static int get(long[] words, long position) {
    return (int) (words[(int) (position >>> 5)] >>> ((int) position << 1)) & 3;
  }

  /** The bases that differ, given the xor of two words. */
  public static int count(long differences) {
    return Long.bitCount(marks(differences));
  }

  /** The low bit of each base that differs, given the xor of two words. */
  public static long marks(long differences) {
    return (differences | (differences >>> 1)) & 0x5555555555555555L;
  }

  /** The bases of a word in the opposite order. */
  public static long reverse(long word) {
    long w = Long.reverseBytes(word);
    w = ((w & 0x0F0F0F0F0F0F0F0FL) << 4) | ((w >>> 4) & 0x0F0F0F0F0F0F0F0FL);
    return ((w & 0x3333333333333333L) << 2) | ((w >>> 2) & 0x3333333333333333L);
  }

  /** Scrambles a number (the finalizer of SplitMix64). Index files and primaries depend on it. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
