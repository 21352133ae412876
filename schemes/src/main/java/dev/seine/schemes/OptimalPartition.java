package dev.seine.schemes;

import dev.seine.schemes.partition.PartitionDescent;
import dev.seine.schemes.partition.PartitionProgramme;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The paper's dynamic programme for the partition with the fewest expected strings. It is exact for
 * Hamming distance and equally likely letters. Uneven letters are stood in for by a uniform
 * alphabet in which letters agree as often, and edit distance by twice as many ways to err.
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
    Partition best = Partition.of(PartitionDescent.from(equal.sizes(), cost, trials));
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
    Partition polished = Partition.of(PartitionDescent.from(sizes, cost, trials));
    boolean better = cost.applyAsDouble(polished.sizes()) < cost.applyAsDouble(best.sizes());
    return new Result(better ? polished : best, model.isExact());
  }

  /** The least truncated cost's sizes, known to cost at most {@code bound}; null if too hard. */
  int @Nullable [] programme(Scheme scheme, int length, double bound, long effort) {
    List<Search> searches = scheme.searches();
    int[] shared = model.counting().sharedSteps(scheme);
    return new PartitionProgramme(
            searches.stream().map(Search::order).toList(),
            horizon,
            (search, sizes) -> model.uniform(searches.get(search), sizes, shared[search], horizon))
        .solve(length, bound, effort);
  }
}
