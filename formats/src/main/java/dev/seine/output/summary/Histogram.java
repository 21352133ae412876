package dev.seine.output.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Counts of values from 0 up. Values below 16,384 are counted exactly; larger ones are rounded down
 * to their ten leading bits, by less than 0.2%, which bounds the histogram's size.
 */
public final class Histogram implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int EXACT_BITS = 14;
  private static final int EXACT = 1 << EXACT_BITS;
  private static final int STEP_BITS = 9;
  private static final int STEPS = 1 << STEP_BITS;

  private long[] counts = new long[0];

  Histogram() {}

  void add(int value) {
    int slot = value < EXACT ? value : roundedSlot(value);
    if (slot >= counts.length) {
      counts = Arrays.copyOf(counts, slot + 64);
    }
    counts[slot]++;
  }

  void add(Histogram other) {
    counts = Arrays.copyOf(counts, Math.max(counts.length, other.counts.length));
    for (int slot = 0; slot < other.counts.length; slot++) {
      counts[slot] += other.counts[slot];
    }
  }

  /** Each value that occurred, with how often. */
  NavigableMap<Integer, Long> toMap() {
    NavigableMap<Integer, Long> map = new TreeMap<>();
    for (int slot = 0; slot < counts.length; slot++) {
      if (counts[slot] > 0) {
        map.put(valueOf(slot), counts[slot]);
      }
    }
    return map;
  }

  /** The least value that this fraction of all values does not exceed; 0 if there are none. */
  int quantile(double fraction) {
    double wanted = Math.max(1, fraction * Arrays.stream(counts).sum());
    long seen = 0;
    for (int slot = 0; slot < counts.length; slot++) {
      seen += counts[slot];
      if (seen >= wanted) {
        return valueOf(slot);
      }
    }
    return 0;
  }

  private static int roundedSlot(int value) {
    int top = 31 - Integer.numberOfLeadingZeros(value);
    return EXACT + (top - EXACT_BITS) * STEPS + (value >>> (top - STEP_BITS)) - STEPS;
  }

  private static int valueOf(int slot) {
    if (slot < EXACT) {
      return slot;
    }
    int top = EXACT_BITS + (slot - EXACT) / STEPS;
    return (STEPS + (slot - EXACT) % STEPS) << (top - STEP_BITS);
  }
}
