package dev.seine.schemes.partition;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The paper's dynamic programme for part sizes, where a search costs nothing past its first N
 * letters, the <em>horizon</em>.
 *
 * <p>Sizes are chosen from left to right. A search's truncated cost is settled once its first N
 * letters lie in parts whose sizes are known, and one that is not settled reaches back fewer than N
 * letters. So of all prefixes that end alike in their last N letters only the cheapest is kept.
 */
public final class PartitionProgramme {
  /**
   * The cost of a search, by its number. It reads the size of no part that starts past the horizon.
   */
  @FunctionalInterface
  public interface Cost {
    double of(int search, int[] sizes);
  }

  /** The sizes of the first parts, and the cost of the searches that they settle. */
  private static final class Prefix {
    final int[] sizes;
    final int length;
    final double cost;

    Prefix(int[] sizes, int length, double cost) {
      this.sizes = sizes;
      this.length = length;
      this.cost = cost;
    }
  }

  private final List<int[]> orders;
  private final int horizon;
  private final Cost costs;

  /** A programme for searches that visit the parts in these orders. */
  public PartitionProgramme(List<int[]> orders, int horizon, Cost costs) {
    this.orders = orders;
    this.horizon = horizon;
    this.costs = costs;
  }

  /** The least truncated cost's sizes, known to cost at most {@code bound}; null if too hard. */
  public int @Nullable [] solve(int length, double bound, long effort) {
    int parts = orders.get(0).length;
    long left = effort;
    Map<String, Prefix> prefixes = Map.of("", new Prefix(new int[parts], 0, 0));
    for (int part = 0; part < parts; part++) {
      Map<String, Prefix> longer = new LinkedHashMap<>();
      for (Prefix prefix : prefixes.values()) {
        int room = length - prefix.length - (parts - 1 - part);
        for (int size = part == parts - 1 ? room : 1; size <= room; size++) {
          left -= orders.size() + parts;
          if (left < 0) {
            return null;
          }
          int[] sizes = Arrays.copyOf(prefix.sizes, parts);
          sizes[part] = size;
          double cost = prefix.cost;
          for (int i = 0; i < orders.size(); i++) {
            int[] order = orders.get(i);
            if (settled(order, sizes, part + 1) && !settled(order, sizes, part)) {
              cost += costs.of(i, sizes);
            }
          }
          if (cost <= bound * (1 + 1e-9)) {
            Prefix next = new Prefix(sizes, prefix.length + size, cost);
            longer.merge(ending(next, part), next, (a, b) -> b.cost < a.cost ? b : a);
          }
        }
      }
      prefixes = longer;
    }
    return prefixes.values().stream().reduce((a, b) -> b.cost < a.cost ? b : a).orElseThrow().sizes;
  }

  /** Whether the first {@code known} parts hold all that the search reads above the horizon. */
  private boolean settled(int[] order, int[] sizes, int known) {
    int depth = 0;
    for (int step = 0; step < sizes.length && depth < horizon; step++) {
      if (order[step] >= known) {
        return false;
      }
      depth += sizes[order[step]];
    }
    return true;
  }

  /** The prefix's length and how its last letters are cut: all that later choices depend on. */
  private String ending(Prefix prefix, int lastPart) {
    StringBuilder ending = new StringBuilder().append(prefix.length);
    // One letter past the horizon tells whether a part ends there, where L would prune.
    int left = horizon + 1;
    for (int part = lastPart; part >= 0 && left > 0; part--) {
      ending.append(',').append(Math.min(left, prefix.sizes[part]));
      left -= prefix.sizes[part];
    }
    return ending.toString();
  }
}
