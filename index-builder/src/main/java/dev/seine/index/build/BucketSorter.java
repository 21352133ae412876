package dev.seine.index.build;

import dev.seine.index.Prefetcher;
import dev.seine.index.SortedRotation;
import java.util.Arrays;

/**
 * Sorts one bucket of {@link Rotations} entries by their first period of bases. Each round sorts
 * the still tied <em>groups</em> by their keys and fetches the next keys for all of them in one
 * loop, so that the cache misses overlap. One for each thread.
 */
final class BucketSorter {
  /** Receives entries that agree for a whole period. */
  interface Ties {
    void settle(long[] entries, int from, int to);
  }

  private static final int MAX_INSERTION_SORT = 48;
  private static final int MAX_RADIX_SORT = 1 << 22;

  /** Groups still tied after this many rounds are probably one long repeat. */
  private static final int SHALLOW_ROUNDS = 6;

  private final Rotations rotations;
  private final Ties ties;
  private final int[] histogram = new int[1 << 10];
  private final int[] waiting = new int[256];
  private final Prefetcher prefetcher = new Prefetcher(waiting.length);
  private long[] spare = new long[0];

  /** Pairs of from and to. */
  private int[] groups = new int[64];

  private int[] nextGroups = new int[64];
  private int nextSize;

  BucketSorter(Rotations rotations, Ties ties) {
    this.rotations = rotations;
    this.ties = ties;
  }

  /** Sorts entries that agree up to {@code depth} and are keyed from there. */
  void sort(long[] entries, int from, int to, int depth) {
    nextSize = 0;
    addGroup(from, to);
    for (int round = 0; nextSize > 0; round++, depth += Rotations.KEY_BASES) {
      int[] current = nextGroups;
      nextGroups = groups;
      groups = current;
      int size = nextSize;
      nextSize = 0;
      if (round > 0) {
        rekey(entries, size, depth);
      }
      for (int g = 0; g < size; g += 2) {
        sortByKey(entries, current[g], current[g + 1]);
        findTies(entries, current[g], current[g + 1], round, depth + Rotations.KEY_BASES);
      }
    }
  }

  private void rekey(long[] entries, int size, int depth) {
    int count = 0;
    for (int g = 0; g < size; g += 2) {
      for (int i = groups[g], to = groups[g + 1]; i < to; i++) {
        waiting[count++] = i;
        if (count == waiting.length) {
          rekeyWaiting(entries, count, depth);
          count = 0;
        }
      }
    }
    rekeyWaiting(entries, count, depth);
  }

  private void rekeyWaiting(long[] entries, int count, int depth) {
    for (int i = 0; i < count; i++) {
      prefetcher.indexes[i] = Rotations.word(SortedRotation.position(entries[waiting[i]]) + depth);
    }
    rotations.fetch(prefetcher, count);
    for (int i = 0; i < count; i++) {
      entries[waiting[i]] = rotations.rekey(entries[waiting[i]], depth);
    }
  }

  private void findTies(long[] entries, int from, int to, int round, int depth) {
    for (int i = from + 1; i < to; i++) {
      if ((entries[i] ^ entries[i - 1]) >>> Rotations.KEY_SHIFT == 0) {
        int start = i - 1;
        do {
          i++;
        } while (i < to && (entries[i] ^ entries[start]) >>> Rotations.KEY_SHIFT == 0);
        if (round >= SHALLOW_ROUNDS || (round > 0 && i - start == 2)) {
          splitDeep(entries, start, i, depth);
        } else {
          addGroup(start, i);
        }
      }
    }
  }

  /** Splits a group round one member, compared for a whole period, to end a repeat at once. */
  private void splitDeep(long[] entries, int from, int to, int depth) {
    long pivot = SortedRotation.position(entries[(from + to) >>> 1]);
    int less = from;
    int greater = to;
    for (int i = from; i < greater; ) {
      long entry = entries[i];
      long position = SortedRotation.position(entry);
      int order = position == pivot ? 0 : rotations.compare(position, pivot, depth);
      if (order < 0) {
        entries[i++] = entries[less];
        entries[less++] = entry;
      } else if (order > 0) {
        entries[i] = entries[--greater];
        entries[greater] = entry;
      } else {
        i++;
      }
    }
    addGroup(from, less);
    addGroup(greater, to);
    if (greater - less > 1) {
      ties.settle(entries, less, greater);
    }
  }

  private void addGroup(int from, int to) {
    if (to - from > 1) {
      if (nextSize == nextGroups.length) {
        nextGroups = Arrays.copyOf(nextGroups, 2 * nextSize);
      }
      nextGroups[nextSize++] = from;
      nextGroups[nextSize++] = to;
    }
  }

  private void sortByKey(long[] entries, int from, int to) {
    int size = to - from;
    if (size <= MAX_INSERTION_SORT) {
      insertionSort(entries, from, to);
    } else if (size > MAX_RADIX_SORT) {
      Arrays.sort(entries, from, to);
    } else {
      if (spare.length < size) {
        spare = new long[2 * size];
      }
      // Wider digits save a pass, once there are enough entries to pay for their histograms.
      int bits = size < 2048 ? 7 : 10;
      boolean inSpare = false;
      for (int shift = Rotations.KEY_SHIFT; shift < 63; shift += bits, inSpare = !inSpare) {
        if (inSpare) {
          radixPass(spare, 0, entries, from, size, shift, bits);
        } else {
          radixPass(entries, from, spare, 0, size, shift, bits);
        }
      }
      if (inSpare) {
        System.arraycopy(spare, 0, entries, from, size);
      }
    }
  }

  private static void insertionSort(long[] entries, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long entry = entries[i];
      // Passes greater keys only: in a repeat most keys are equal, and need not move.
      long limit = entry | ((1L << Rotations.KEY_SHIFT) - 1);
      int j = i;
      for (; j > from && entries[j - 1] > limit; j--) {
        entries[j] = entries[j - 1];
      }
      entries[j] = entry;
    }
  }

  private void radixPass(
      long[] in, int inAt, long[] out, int outAt, int size, int shift, int bits) {
    int[] next = histogram;
    int mask = (1 << bits) - 1;
    Arrays.fill(next, 0, mask + 1, 0);
    for (int i = inAt; i < inAt + size; i++) {
      next[(int) (in[i] >>> shift) & mask]++;
    }
    for (int digit = 0, at = outAt; digit <= mask; digit++) {
      int count = next[digit];
      next[digit] = at;
      at += count;
    }
    for (int i = inAt; i < inAt + size; i++) {
      long entry = in[i];
      out[next[(int) (entry >>> shift) & mask]++] = entry;
    }
  }
}
