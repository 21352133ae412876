package dev.seine.align.batch;

import java.util.Arrays;

/**
 * The verified {@link PackedHit}s of a batch, and each read's <em>bound</em>: the greatest distance
 * still worth reporting, which falls as better hits turn up.
 *
 * <p>Hits arrive in any order, with repeats. After {@link #group}, each read has a sorted range of
 * {@link #values}, one hit for each start. Memory is bounded: past its budget the store is {@link
 * #full} and the caller tries again with fewer reads.
 */
public final class HitStore {
  /** From this many on, repeats are taken out before the store grows. */
  private static final int MANY = 1 << 20;

  public long[] values = new long[1 << 14];

  private long[] grouped = new long[values.length];
  private final RecentHits recent = new RecentHits();
  private int size;
  private int budget;
  private boolean full;
  private boolean filling;
  private final int[] bounds = new int[PackedReads.CAPACITY];
  private final int[] strata = new int[PackedReads.CAPACITY];
  private final int[] least = new int[PackedReads.CAPACITY];
  private final int[] from = new int[PackedReads.CAPACITY];
  private final int[] to = new int[PackedReads.CAPACITY];

  /** Empties the store, which then takes up to {@code budget} hits. */
  public void clear(int budget) {
    this.budget = budget;
    size = 0;
    full = false;
    filling = false;
    recent.clear();
    if (values.length > budget) {
      values = new long[Math.min(budget, 1 << 14)];
    }
  }

  public void open(int read, int bound, int strataPastLeast) {
    bounds[read] = bound;
    strata[read] = Math.min(bound, strataPastLeast);
    least[read] = Integer.MAX_VALUE;
  }

  public boolean full() {
    return full;
  }

  /** Until the next {@link #clear}, fills up before it gives up. */
  public void takeWhatFits() {
    filling = true;
  }

  /** Gives up at once if this many hits cannot fit. */
  public void expect(long count) {
    full |= count > budget && !filling;
  }

  public int bound(int read) {
    return bounds[read];
  }

  public boolean mapped(int read) {
    return least[read] != Integer.MAX_VALUE;
  }

  /** The least distance of a mapped read. */
  public int least(int read) {
    return least[read];
  }

  /** The lowest the bound can get, given that no hit is nearer than {@code distance}. */
  public int leastBound(int read, int distance) {
    return Math.min(bounds[read], distance + strata[read]);
  }

  public void add(int read, int strand, long start, int distance) {
    assert size <= values.length && bounds[read] >= 0;
    long hit = PackedHit.of(read, strand, start, distance);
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
      if (PackedHit.place(hit) != previous
          && PackedHit.distance(hit) <= bounds[PackedHit.read(hit)]) {
        values[kept++] = hit;
      }
      previous = PackedHit.place(hit);
    }
    return kept;
  }

  public void group(int reads) {
    Arrays.fill(to, 0, reads, 0);
    for (int i = 0; i < size; i++) {
      to[PackedHit.read(values[i])]++;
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
      grouped[to[PackedHit.read(values[i])]++] = values[i];
    }
    long[] ungrouped = values;
    values = grouped;
    grouped = ungrouped;
  }

  public int from(int read) {
    return from[read];
  }

  public int to(int read) {
    return to[read];
  }

  public int count(int read) {
    return to[read] - from[read];
  }

  public void truncate(int read, int end) {
    assert end >= from[read] && end <= to[read];
    to[read] = end;
  }
}
