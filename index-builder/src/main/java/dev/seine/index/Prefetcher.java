package dev.seine.index;

/**
 * Brings words of a large array into the cache. Java has no prefetch instruction, but a processor
 * overlaps the misses of all the loads that fit its window of a few hundred instructions. So the
 * indexes are worked out first, and the loads get a loop with nothing else in it. One for each
 * thread.
 */
public final class Prefetcher {
  /** Filled by the caller before each fetch. */
  public final int[] indexes;

  /** Keeps the loads from being optimised away. */
  long sum;

  public Prefetcher(int capacity) {
    indexes = new int[capacity];
  }

  public void fetch(long[] words, int count) {
    long loaded = 0;
    for (int i = 0; i < count; i++) {
      loaded += words[indexes[i]];
    }
    sum += loaded;
  }

  void fetch(int[] words, int count) {
    int loaded = 0;
    for (int i = 0; i < count; i++) {
      loaded += words[indexes[i]];
    }
    sum += loaded;
  }
}
