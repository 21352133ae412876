package dev.seine.align;

import java.util.Arrays;

/**
 * The verified {@link Hit}s of a batch, and each read's <em>bound</em>: the greatest distance still
 * worth reporting, which falls as better hits turn up.
 *
 * <p>Hits arrive in any order, with repeats. After {@link #group}, each read has a sorted range of
 * {@link #values}, one hit for each start. Memory is bounded: past its budget the store is {@link
 * #full} and the caller tries again with fewer reads.
 */
final class Hits {
  /** From this many on, repeats are taken out before the store grows. */
  private static final int MANY = 1 << 20;

  long[] values = new long[1 << 14];

  private long[] grouped = new long[values.length];
  private final RecentHits recent = new RecentHits();
  private int size;
  private int budget;
  private boolean full;
  private final int[] bounds = new int[PackedReads.CAPACITY];
  private final int[] strata = new int[PackedReads.CAPACITY];
  private final int[] least = new int[PackedReads.CAPACITY];
  private final int[] from = new int[PackedReads.CAPACITY];
  private final int[] to = new int[PackedReads.CAPACITY];

  /** Empties the store, which then takes up to {@code budget} hits. */
  void clear(int budget) {
    this.budget = budget;
    size = 0;
    full = false;
    recent.clear();
    if (values.length > budget) {
      values = new long[Math.min(budget, 1 << 14)];
    }
  }

  void open(int read, int bound, int strataPastLeast) {
    bounds[read] = bound;
    strata[read] = Math.min(bound, strataPastLeast);
    least[read] = Integer.MAX_VALUE;
  }

  boolean full() {
    return full;
  }

  /** Gives up at once if this many hits cannot fit. */
  void expect(long count) {
    full |= count > budget;
  }

  int bound(int read) {
    return bounds[read];
  }

  boolean mapped(int read) {
    return least[read] != Integer.MAX_VALUE;
  }

  /** The least distance of a mapped read. */
  int least(int read) {
    return least[read];
  }

  /** The lowest the bound can get, given that no hit is nearer than {@code distance}. */
  int leastBound(int read, int distance) {
    return Math.min(bounds[read], distance + strata[read]);
  }

  void add(int read, int strand, long start, int distance) {
    long hit = Hit.of(read, strand, start, distance);
    if (recent.holds(hit) || (size == values.length && !makeRoom())) {
      return;
    }
    values[size++] = hit;
    recent.put(hit);
    least[read] = Math.min(least[read], distance);
    bounds[read] = leastBound(read, distance);
  }

  private boolean makeRoom() {
    if (full) {
      return false;
    }
    if (size >= Math.min(budget, MANY)) {
      size = compact(0, size);
    }
    if (size > values.length / 2 && values.length < budget) {
      values = Arrays.copyOf(values, (int) Math.min(budget, 2L * values.length));
    }
    // With little room won, the next hits would only sort it all again.
    full = size > budget - budget / 4 - 1;
    return !full;
  }

  /** Sorts a range and keeps the best hit of each start, if within bound. Returns the new end. */
  private int compact(int start, int end) {
    if (end - start > 1) {
      Arrays.sort(values, start, end);
    }
    int kept = start;
    long previous = -1;
    for (int i = start; i < end; i++) {
      long hit = values[i];
      if (Hit.place(hit) != previous && Hit.distance(hit) <= bounds[Hit.read(hit)]) {
        values[kept++] = hit;
      }
      previous = Hit.place(hit);
    }
    return kept;
  }

  void group(int reads) {
    Arrays.fill(to, 0, reads, 0);
    for (int i = 0; i < size; i++) {
      to[Hit.read(values[i])]++;
    }
    for (int read = 0, at = 0; read < reads; read++) {
      from[read] = at;
      at += to[read];
      to[read] = at;
    }
    if (reads <= 2) {
      // These may have very many hits: no second copy.
      Arrays.sort(values, 0, size);
    } else {
      distribute(reads);
    }
    for (int read = 0; read < reads; read++) {
      to[read] = compact(from[read], to[read]);
    }
  }

  private void distribute(int reads) {
    if (grouped.length < size) {
      grouped = new long[values.length];
    }
    System.arraycopy(from, 0, to, 0, reads);
    for (int i = 0; i < size; i++) {
      grouped[to[Hit.read(values[i])]++] = values[i];
    }
    long[] ungrouped = values;
    values = grouped;
    grouped = ungrouped;
  }

  int from(int read) {
    return from[read];
  }

  int to(int read) {
    return to[read];
  }

  int count(int read) {
    return to[read] - from[read];
  }

  void truncate(int read, int end) {
    to[read] = end;
  }
}
