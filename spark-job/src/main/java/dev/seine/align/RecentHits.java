package dev.seine.align;

import java.util.Arrays;

/** A small cache of {@link Hit}s by their place, to spare work that was just done. It forgets. */
final class RecentHits {
  private static final int BITS = 12;

  private final long[] hits = new long[1 << BITS];

  void clear() {
    Arrays.fill(hits, -1);
  }

  void put(long hit) {
    hits[slot(hit)] = hit;
  }

  boolean holds(long hit) {
    return hits[slot(hit)] == hit;
  }

  /** Whether it has a hit at the same place with this distance or a greater one. */
  boolean holdsAtLeast(long hit) {
    long held = hits[slot(hit)];
    return Hit.place(held) == Hit.place(hit) && held >= hit;
  }

  private static int slot(long hit) {
    return (int) ((Hit.place(hit) * 0x9E3779B97F4A7C15L) >>> (64 - BITS));
  }
}
