package dev.seine.index;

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

  private int bucket(long position) {
    return (int) (rotations.window(position) >>> (64 - 2 * bucketBases));
  }

  private void count(int worker) {
    long end = firstPosition(worker + 1);
    for (long period = firstPosition(worker); period < end; period += DifferenceCover.PERIOD) {
      countPeriod(period, counts[worker]);
    }
  }

  private void countPeriod(long period, long[] sizes) {
    for (int residue : residues) {
      sizes[bucket(period + residue)]++;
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
    long end = firstPosition(worker + 1);
    for (long period = firstPosition(worker); period < end; period += DifferenceCover.PERIOD) {
      place(period, chosen, choose(period, firstBucket, endBucket, chosen), cursors, entries);
    }
  }

  /** Lists a period's positions that belong to this pass, without a branch to mispredict. */
  private int choose(long period, int firstBucket, int endBucket, int[] chosen) {
    int count = 0;
    for (int residue : residues) {
      int bucket = bucket(period + residue);
      chosen[count] = residue;
      count += (~(bucket - firstBucket) & (bucket - endBucket)) >>> 31;
    }
    return count;
  }

  private void place(long period, int[] chosen, int count, int[] cursors, long[] entries) {
    for (int i = 0; i < count; i++) {
      long position = period + chosen[i];
      entries[cursors[bucket(position)]++] = rotations.entry(position, bucketBases);
    }
  }
}
