package dev.seine.index;

import java.util.Arrays;

/**
 * The runs of N and other ambiguous letters in the text, in order. A run is two words: its start,
 * and its end shifted left by 8 over its letter.
 */
public final class AmbiguousRuns {
  private final long[] words;

  AmbiguousRuns(long[] words) {
    this.words = words;
  }

  long[] words() {
    return words;
  }

  public int size() {
    return words.length / 2;
  }

  public long start(int run) {
    return words[2 * run];
  }

  public long end(int run) {
    return words[2 * run + 1] >>> 8;
  }

  byte letter(int run) {
    return (byte) words[2 * run + 1];
  }

  /** The first run that holds {@code position} or lies after it; {@link #size} if there is none. */
  public int firstEndingAfter(long position) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (end(middle) > position) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  static final class Builder {
    private long[] words = new long[16];
    private int size;

    void add(long position, byte letter) {
      if (size == 0 || words[size - 1] != ((position << 8) | letter)) {
        if (size == words.length) {
          words = Arrays.copyOf(words, 2 * size);
        }
        words[size] = position;
        size += 2;
      }
      words[size - 1] = ((position + 1) << 8) | letter;
    }

    public AmbiguousRuns build() {
      return new AmbiguousRuns(Arrays.copyOf(words, size));
    }
  }
}
