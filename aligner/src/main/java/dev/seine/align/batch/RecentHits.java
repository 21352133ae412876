package dev.seine.align.batch;

import java.util.Arrays;

/**
 * A small cache of {@link PackedHit}s by their place, to spare work that was just done. It forgets.
 */
public final class RecentHits {
  private static final int BITS = 12;

  private final long[] hits = new long[1 << BITS];

  public void clear() {
    Arrays.fill(hits, -1);
  }

  public void put(long hit) {
    hits[slot(hit)] = hit;
  }

  boolean holds(long hit) {
    return hits[slot(hit)] == hit;
  }

  /** Whether it has a hit at the same place with this distance or a greater one. */
  public boolean holdsAtLeast(long hit) {
    long held = hits[slot(hit)];
    return PackedHit.place(held) == PackedHit.place(hit) && held >= hit;
  }

  private static int slot(long hit) {
    return (int) ((PackedHit.place(hit) * 0x9E3779B97F4A7C15L) >>> (64 - BITS));
  }
}
