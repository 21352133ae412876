package dev.seine.schemes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Designs a scheme and its partition together, for the fewest expected strings, with the same
 * stand-ins as {@link OptimalPartition} for edit distance and uneven letters. It anneals from the
 * known schemes, so the result is never worse than they are; it is not proven optimal. The same arguments always give the same design.
 */
public final class Designer {
  /** The most errors designed for. Deciding coverage after each move gets too slow beyond. */
  public static final int MAX_ERRORS = 20;

  /** The most parts in a design. */
  public static final int MAX_PARTS = 32;

  /** The work of one unit of effort: a second or two. */
  private static final double WORK = 1e9;

  /** Up to this k annealing soon settles, so that more starts pay better than longer runs. */
  private static final int SMALL = 4;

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
    return design(length, k, k + 1, Math.max(k + 1, Math.min(length, k + 3)));
  }

  /** The best design found with exactly so many parts. */
  public Plan design(int length, int k, int parts) {
    return design(length, k, parts, parts);
  }

  private Plan design(int length, int k, int fewestParts, int mostParts) {
    if (k < 0 || k > MAX_ERRORS || fewestParts < 1 || mostParts > MAX_PARTS) {
      throw new SchemeException(
          "schemes are designed for k from 0 to %d and 1 to %d parts".formatted(MAX_ERRORS, MAX_PARTS));
    }
    List<Plan> known = new ArrayList<>();
    for (int parts = fewestParts; parts <= mostParts; parts++) {
      Partition equal = Partition.equal(length, parts);
      for (Scheme scheme : known(k, parts)) {
        known.add(repartitioned(new Plan(NAME, scheme, equal)));
      }
    }
    // Half of the work goes to all starts alike, and half to the best that has come of them.
    List<Plan> designs = new ArrayList<>(known);
    int rounds = k <= SMALL ? 4 : 1;
    for (int round = 0; round < rounds; round++) {
      for (Plan start : known) {
        designs.add(annealed(start, k, designs.size(), work / 2 / rounds / known.size()));
      }
      designs.add(annealed(cheapest(designs), k, designs.size(), work / 2 / rounds));
    }
    return cheapest(designs);
  }

  private static List<Scheme> known(int k, int parts) {
    List<Scheme> schemes = new ArrayList<>();
    schemes.add(
        parts > k ? Constructions.suffixFilter(k, parts, parts) : Constructions.pigeonhole(k, parts));
    if (parts == k + 1) {
      schemes.add(Catalogue.KUCHEROV_K1.scheme(k));
    }
    if (parts == k + 2 && k <= 4) {
      schemes.add(Catalogue.KUCHEROV_K2.scheme(k));
    }
    if (k <= SMALL && Greedy.isFeasible(k, parts)) {
      schemes.add(Greedy.design(k, parts));
    }
    return schemes;
  }

  private Plan annealed(Plan start, int k, long seed, long effort) {
    Annealing annealing = new Annealing(model, k, start.scheme().parts(), seed);
    Plan plan = repartitioned(annealing.improve(start, effort));
    return repartitioned(Tightening.of(plan, k, model));
  }

  private Plan repartitioned(Plan plan) {
    Scheme scheme = plan.scheme();
    ToDoubleFunction<int[]> cost = model.costOf(scheme);
    Partition near = Descent.from(plan.partition(), cost, 5000);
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
