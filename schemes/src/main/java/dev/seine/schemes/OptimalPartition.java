package dev.seine.schemes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The paper's dynamic programme for the partition with the fewest expected strings. It is exact for
 * Hamming distance and equally likely letters. Uneven letters are stood in for by a uniform
 * alphabet in which letters agree as often, and edit distance by twice as many ways to err.
 *
 * <p>Sizes are chosen from left to right. A search's truncated cost is settled once its first N
 * letters lie in parts whose sizes are known, and one that is not settled reaches back fewer than N
 * letters. So of all prefixes that end alike in their last N letters only the cheapest is kept.
 */
public final class OptimalPartition {
  private static final int DEFAULT_EFFORT = 4_000_000;

  /**
   * A partition, and how it was found.
   *
   * @param proven false if the model was stood in for, or if the programme had too many states and
   *     this is the result of a local search
   */
  public record Result(Partition partition, boolean proven) {}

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

  private final CostModel model;
  private final int horizon;

  public OptimalPartition(Text text, Counting counting, Metric metric) {
    this(new CostModel(text, counting, metric));
  }

  OptimalPartition(CostModel model) {
    this.model = model;
    this.horizon = model.horizon();
  }

  /** The best partition of {@code length} letters for this scheme. It takes seconds at most. */
  public Result find(Scheme scheme, int length) {
    return find(scheme, length, DEFAULT_EFFORT);
  }

  /** The same, pricing about {@code effort} searches at most. */
  Result find(Scheme scheme, int length, int effort) {
    Partition equal = Partition.equal(length, scheme.parts());
    ToDoubleFunction<int[]> cost = model.costOf(scheme);
    // A search's price takes longer with more errors, since more strings live for longer.
    int affordable = effort / (1 + scheme.maxErrors() * scheme.maxErrors() / 64);
    int trials = affordable / 4 / scheme.searches().size();
    Partition best = Descent.from(equal, cost, trials);
    if (length / scheme.parts() >= horizon) {
      return new Result(best, model.isExact()); // No search gets past its first part.
    }
    if (trials == 0) {
      return new Result(best, false);
    }
    int[] sizes = programme(scheme, length, cost.applyAsDouble(best.sizes()), affordable);
    if (sizes == null) {
      return new Result(best, false);
    }
    // The programme is blind below the horizon; a last descent sees what little lies there.
    Partition polished = Descent.from(Partition.of(sizes), cost, trials);
    boolean better = cost.applyAsDouble(polished.sizes()) < cost.applyAsDouble(best.sizes());
    return new Result(better ? polished : best, model.isExact());
  }

  /** The least truncated cost's sizes, known to cost at most {@code bound}; null if too hard. */
  int @Nullable [] programme(Scheme scheme, int length, double bound, long effort) {
    int parts = scheme.parts();
    int[] shared = model.counting().sharedSteps(scheme);
    long left = effort;
    Map<String, Prefix> prefixes = Map.of("", new Prefix(new int[parts], 0, 0));
    for (int part = 0; part < parts; part++) {
      Map<String, Prefix> longer = new LinkedHashMap<>();
      for (Prefix prefix : prefixes.values()) {
        int room = length - prefix.length - (parts - 1 - part);
        for (int size = part == parts - 1 ? room : 1; size <= room; size++) {
          left -= shared.length + parts;
          if (left < 0) {
            return null;
          }
          int[] sizes = Arrays.copyOf(prefix.sizes, parts);
          sizes[part] = size;
          double cost = prefix.cost;
          for (int i = 0; i < shared.length; i++) {
            Search search = scheme.searches().get(i);
            if (settled(search, sizes, part + 1) && !settled(search, sizes, part)) {
              cost += model.uniform(search, sizes, shared[i], horizon);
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
  private boolean settled(Search search, int[] sizes, int known) {
    int depth = 0;
    for (int step = 0; step < sizes.length && depth < horizon; step++) {
      if (search.part(step) >= known) {
        return false;
      }
      depth += sizes[search.part(step)];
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
