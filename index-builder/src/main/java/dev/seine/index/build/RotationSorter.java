package dev.seine.index.build;

import dev.seine.index.Bwt;
import dev.seine.index.Prefetcher;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;

/**
 * Sorts rotations in bounded memory. Their first bases put them in buckets; each <em>pass</em>
 * scans the circle for as many consecutive buckets as fit, sorts those in parallel and hands them
 * on. The JVM's suffix-sorting libraries stop at 2^31 letters and use one thread.
 */
final class RotationSorter {
  private final Rotations rotations;
  private final int[] residues;
  private final Workers workers;
  private final List<BucketSorter> sorters;
  private final int bucketBases;

  /** For each worker and bucket, the rotations in that worker's share of the circle. */
  private final long[][] counts;

  /**
   * @param residues which positions of each period to sort
   * @param ties for each worker, what to do with rotations that agree for a whole period
   */
  RotationSorter(
      Rotations rotations, int[] residues, Workers workers, List<BucketSorter.Ties> ties) {
    this.rotations = rotations;
    this.residues = residues;
    this.workers = workers;
    sorters = ties.stream().map(t -> new BucketSorter(rotations, t)).toList();
    // Some thousands of entries a bucket: they sort within the core's own cache.
    bucketBases = Math.max(1, (63 - Long.numberOfLeadingZeros(total())) / 2 - 6);
    counts = new long[workers.count()][1 << (2 * bucketBases)];
    workers.run(this::count);
  }

  private long total() {
    return rotations.length() / DifferenceCover.PERIOD * residues.length;
  }

  private long firstPosition(int worker) {
    return workers.share(rotations.length() / DifferenceCover.PERIOD, worker)
        * DifferenceCover.PERIOD;
  }

  /**
   * Lists a period's rotations whose buckets are in this range, each as its bucket times the period
   * plus its residue. Keeps them by arithmetic, as a branch would be mispredicted.
   */
  private int choose(long period, int firstBucket, int endBucket, int[] chosen) {
    int shift = 64 - 2 * bucketBases;
    int count = 0;
    if (residues.length < DifferenceCover.PERIOD) {
      for (int residue : residues) {
        int bucket = (int) (rotations.window(period + residue) >>> shift);
        chosen[count] = bucket * DifferenceCover.PERIOD + residue;
        count += (~(bucket - firstBucket) & (bucket - endBucket)) >>> 31;
      }
      return count;
    }
    // With every residue, one window serves 16 of them.
    for (int first = 0; first < DifferenceCover.PERIOD; first += 16) {
      long window = rotations.window(period + first);
      for (int residue = first; residue < first + 16; residue++, window <<= 2) {
        int bucket = (int) (window >>> shift);
        chosen[count] = bucket * DifferenceCover.PERIOD + residue;
        count += (~(bucket - firstBucket) & (bucket - endBucket)) >>> 31;
      }
    }
    return count;
  }

  private void count(int worker) {
    int[] chosen = new int[residues.length];
    long[] sizes = counts[worker];
    long end = firstPosition(worker + 1);
    for (long period = firstPosition(worker); period < end; period += DifferenceCover.PERIOD) {
      for (int i = choose(period, 0, sizes.length, chosen) - 1; i >= 0; i--) {
        sizes[chosen[i] >>> DifferenceCover.PERIOD_BITS]++;
      }
    }
  }

  private long size(int bucket) {
    long size = 0;
    for (long[] share : counts) {
      size += share[bucket];
    }
    return size;
  }

  /** The least room that {@link #sort} needs. */
  long largestBucket() {
    long largest = 0;
    for (int bucket = 0; bucket < counts[0].length; bucket++) {
      largest = Math.max(largest, size(bucket));
    }
    return largest;
  }

  /** Fills {@code entries} with the next sorted rotations, pass after pass, for {@code sorted}. */
  void sort(long[] entries, ObjIntConsumer<long[]> sorted, DoubleConsumer progress) {
    int buckets = counts[0].length;
    int[][] cursors = new int[workers.count()][buckets];
    int[] starts = new int[buckets + 1];
    long done = 0;
    for (int next = 0; next < buckets; ) {
      int first = next;
      int filled = 0;
      for (; next < buckets && filled + size(next) <= entries.length; next++) {
        starts[next] = filled;
        for (int worker = 0; worker < cursors.length; worker++) {
          cursors[worker][next] = filled;
          filled += (int) counts[worker][next];
        }
      }
      int end = next;
      starts[end] = filled;
      workers.run(worker -> scatter(worker, first, end, cursors[worker], entries));
      AtomicInteger unsorted = new AtomicInteger(first);
      long before = done;
      workers.run(
          worker -> {
            for (int b = unsorted.getAndIncrement(); b < end; b = unsorted.getAndIncrement()) {
              sorters.get(worker).sort(entries, starts[b], starts[b + 1], bucketBases);
              if (worker == 0 && b % 64 == 0) {
                progress.accept((double) (before + starts[b]) / total());
              }
            }
          });
      sorted.accept(entries, filled);
      done += filled;
    }
    progress.accept(1);
  }

  private void scatter(int worker, int firstBucket, int endBucket, int[] cursors, long[] entries) {
    int[] chosen = new int[residues.length];
    int[] slots = new int[residues.length];
    Prefetcher prefetcher = new Prefetcher(residues.length);
    long end = firstPosition(worker + 1);
    for (long period = firstPosition(worker); period < end; period += DifferenceCover.PERIOD) {
      int count = choose(period, firstBucket, endBucket, chosen);
      prefetcher.fetch(entries, takeSlots(chosen, count, cursors, slots, prefetcher.indexes));
      place(period, chosen, count, slots, entries);
    }
  }

  /** Gives each rotation its slot, and lists the slots that start a cache line. */
  private static int takeSlots(int[] chosen, int count, int[] cursors, int[] slots, int[] fresh) {
    int lines = 0;
    for (int i = 0; i < count; i++) {
      int slot = cursors[chosen[i] >>> DifferenceCover.PERIOD_BITS]++;
      slots[i] = slot;
      fresh[lines] = slot;
      lines += (((slot + Bwt.PADDING) & 7) - 1) >>> 31;
    }
    return lines;
  }

  private void place(long period, int[] chosen, int count, int[] slots, long[] entries) {
    for (int i = 0; i < count; i++) {
      long position = period + (chosen[i] & (DifferenceCover.PERIOD - 1));
      entries[slots[i]] = rotations.entry(position, bucketBases);
    }
  }
}
