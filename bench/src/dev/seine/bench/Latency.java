package dev.seine.bench;

import java.util.Locale;
import java.util.SplittableRandom;

/** Prints what a random access to an index-sized table costs, alone and overlapped with others. */
final class Latency {
  private static final int WORDS = 1 << 26;
  private static final int LOADS = 1 << 23;

  private Latency() {}

  public static void main(String[] args) {
    // One cycle through all words (Sattolo), so that no chain of loads stays in the cache.
    long[] next = new long[WORDS];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 1; i < WORDS; i++) {
      int j = random.nextInt(i);
      next[i] = next[j];
      next[j] = i;
    }
    for (int chains : new int[] {1, 256}) {
      long[] at = random.longs(chains, 0, WORDS).toArray();
      double least = Double.MAX_VALUE;
      for (int round = 0; round < 3; round++) {
        long start = System.nanoTime();
        for (int done = 0; done < LOADS; done += chains) {
          for (int chain = 0; chain < chains; chain++) {
            at[chain] = next[(int) at[chain]];
          }
        }
        least = Math.min(least, (double) (System.nanoTime() - start) / LOADS);
      }
      System.out.printf(Locale.ROOT, "random loads, %d at once: %.1f ns each%n", chains, least);
    }
  }
}
