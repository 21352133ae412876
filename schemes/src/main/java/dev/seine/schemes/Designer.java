package dev.seine.schemes;

import dev.seine.schemes.partition.PartitionDescent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Designs a scheme and its partition together, for the fewest expected strings, with the same
 * stand-ins as {@link OptimalPartition} for edit distance and uneven letters. It anneals from the
 * known schemes, so the result is never worse than they are; it is not proven optimal. The same
 * arguments always give the same design.
 */
public final class Designer {
  /** The most errors designed for. Deciding coverage after each move gets too slow beyond. */
  public static final int MAX_ERRORS = 20;

  /** The most parts in a design. */
  public static final int MAX_PARTS = 32;

  /** The work of one unit of effort: a second or two. */
  private static final double WORK = 1e9;

  /** Beyond this k the greedy scheme has too many searches to be a useful start. */
  private static final int MAX_GREEDY_ERRORS = 4;

  private static final String NAME = "design";

  private final CostModel model;
  private final long work;

  /**
   * A designer for this text.
   *
   * @param effort how long to search; 1 is a few seconds
   */
  public Designer(Text text, Counting counting, Metric metric, double effort) {
    if (!(effort > 0 && effort <= 10_000)) {
      throw new SchemeException("the effort must be above 0 and at most 10000, not " + effort);
    }
    this.model = new CostModel(text, counting, metric);
    this.work = (long) (effort * WORK);
  }

  /** The best design found for 0 to k errors in {@code length} letters, of k+1 to k+3 parts. */
  public Plan design(int length, int k) {
    int choices = Math.max(1, Math.min(3, length - k));
    List<Plan> designs = new ArrayList<>();
    for (int spare = 1; spare <= choices; spare++) {
      designs.add(search(length, k, k + spare, work / choices));
    }
    return cheapest(designs);
  }

  /** The best design found with exactly so many parts. */
  public Plan design(int length, int k, int parts) {
    return search(length, k, parts, work);
  }

  private Plan search(int length, int k, int parts, long effort) {
    if (k < 0 || k > MAX_ERRORS || parts < 1 || parts > MAX_PARTS) {
      throw new SchemeException(
          "schemes are designed for k from 0 to %d and 1 to %d parts"
              .formatted(MAX_ERRORS, MAX_PARTS));
    }
    List<Plan> designs = new ArrayList<>();
    for (Scheme scheme : known(k, parts)) {
      designs.add(repartitioned(new Plan(NAME, scheme, Partition.equal(length, parts))));
    }
    // One run starts from each known scheme, and a last one from the best so far.
    int known = designs.size();
    for (int run = 0; run <= known; run++) {
      Plan start = run < known ? designs.get(run) : cheapest(designs);
      designs.add(annealed(start, k, run, effort / (known + 1)));
    }
    return cheapest(designs);
  }

  private static List<Scheme> known(int k, int parts) {
    List<Scheme> schemes = new ArrayList<>();
    schemes.add(
        parts > k
            ? SchemesForAnyK.suffixFilter(k, parts, parts)
            : SchemesForAnyK.pigeonhole(k, parts));
    if (parts == k + 1) {
      schemes.add(Catalogue.KUCHEROV_K1.scheme(k));
    }
    if (parts == k + 2 && k <= 4) {
      schemes.add(Catalogue.KUCHEROV_K2.scheme(k));
    }
    if (k <= MAX_GREEDY_ERRORS && Greedy.isFeasible(k, parts)) {
      schemes.add(Greedy.design(k, parts));
    }
    return schemes;
  }

  private Plan annealed(Plan start, int k, long seed, long effort) {
    DesignAnnealing annealing = new DesignAnnealing(model, k, start.scheme().parts(), seed);
    Plan plan = repartitioned(annealing.improve(start, effort));
    return cheapest(List.of(repartitioned(DesignTightening.of(plan, k, model)), plan));
  }

  private Plan repartitioned(Plan plan) {
    Scheme scheme = plan.scheme();
    ToDoubleFunction<int[]> cost = model.costOf(scheme);
    Partition near = Partition.of(PartitionDescent.from(plan.partition().sizes(), cost, 5000));
    Partition far = new OptimalPartition(model).find(scheme, near.length(), 200_000).partition();
    return cheapest(List.of(new Plan(NAME, scheme, near), new Plan(NAME, scheme, far)));
  }

  private Plan cheapest(List<Plan> plans) {
    return plans.stream().min(Comparator.comparingDouble(this::cost)).orElseThrow();
  }

  private double cost(Plan plan) {
    return model.costOf(plan.scheme()).applyAsDouble(plan.partition().sizes());
  }
}
