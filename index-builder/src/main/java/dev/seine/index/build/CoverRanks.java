package dev.seine.index.build;

import dev.seine.index.SortedRotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;

/** The order of the rotations that the {@link DifferenceCover} samples. */
final class CoverRanks {
  private static final int POSITION_BITS = 33;

  private final long length;
  private final int[] ranks;

  /**
   * Sorts the sample by its first period of bases, then settles ties by prefix doubling.
   *
   * @param entries scratch space with room for the sample
   */
  CoverRanks(Rotations rotations, long[] entries, Workers workers, DoubleConsumer progress) {
    length = rotations.length();
    ranks = new int[DifferenceCover.size(length)];
    List<LongStream.Builder> tied = new ArrayList<>();
    List<BucketSorter.Ties> collectors = new ArrayList<>();
    for (int worker = 0; worker < workers.count(); worker++) {
      LongStream.Builder ranges = LongStream.builder();
      tied.add(ranges);
      collectors.add((all, from, to) -> ranges.add(range(from, to)));
    }
    new RotationSorter(rotations, DifferenceCover.residues(), workers, collectors)
        .sort(entries, (all, count) -> {}, progress);
    workers.run(
        worker -> {
          int end = (int) workers.share(ranks.length, worker + 1);
          for (int i = (int) workers.share(ranks.length, worker); i < end; i++) {
            entries[i] = SortedRotation.position(entries[i]);
            ranks[DifferenceCover.sample(entries[i])] = i;
          }
        });
    long[] groups = tied.stream().flatMapToLong(LongStream.Builder::build).toArray();
    for (long group : groups) {
      rank(entries, (int) (group >>> 32), (int) group);
    }
    for (long depth = DifferenceCover.PERIOD; groups.length > 0; depth *= 2) {
      if (depth >= 2 * length) {
        throw new IllegalStateException("the text is periodic");
      }
      groups = refine(entries, groups, depth % length);
    }
  }

  private static long range(int from, int to) {
    return ((long) from << 32) | to;
  }

  /** Gives tied rotations one rank, that of the first. */
  private void rank(long[] positions, int from, int to) {
    for (int i = from; i < to; i++) {
      positions[i] &= (1L << POSITION_BITS) - 1;
      ranks[DifferenceCover.sample(positions[i])] = from;
    }
  }

  /** Orders each group by the ranks {@code depth} bases on, and returns the groups that remain. */
  private long[] refine(long[] positions, long[] groups, long depth) {
    LongStream.Builder remaining = LongStream.builder();
    for (long group : groups) {
      int from = (int) (group >>> 32);
      int to = (int) group;
      for (int i = from; i < to; i++) {
        positions[i] |= (long) rankAt(positions[i] + depth) << POSITION_BITS;
      }
      Arrays.sort(positions, from, to);
      while (from < to) {
        int end = from + 1;
        while (end < to && (positions[end] ^ positions[from]) >>> POSITION_BITS == 0) {
          end++;
        }
        rank(positions, from, end);
        if (end - from > 1) {
          remaining.add(range(from, end));
        }
        from = end;
      }
    }
    return remaining.build().toArray();
  }

  private int rankAt(long position) {
    return ranks[DifferenceCover.sample(position >= length ? position - length : position)];
  }

  private boolean precedes(long firstEntry, long secondEntry) {
    long first = SortedRotation.position(firstEntry);
    long second = SortedRotation.position(secondEntry);
    int steps = DifferenceCover.steps(first, second);
    return rankAt(first + steps) < rankAt(second + steps);
  }

  /** Sorts entries that agree for a period: a merge sort, as Java has none for primitives. */
  void sort(long[] entries, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(entries, from, middle);
    sort(entries, middle, to);
    if (precedes(entries[middle - 1], entries[middle])) {
      return;
    }
    long[] left = Arrays.copyOfRange(entries, from, middle);
    for (int l = 0, r = middle, out = from; l < left.length; out++) {
      entries[out] = r < to && precedes(entries[r], left[l]) ? entries[r++] : left[l++];
    }
  }
}
