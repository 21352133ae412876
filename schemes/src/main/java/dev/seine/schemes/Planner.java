package dev.seine.schemes;

import dev.seine.schemes.partition.PartitionDescent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Chooses a scheme and a partition for each pattern length and number of errors, within what a
 * {@link Strategy} leaves open. Thread-safe; each plan is made once, and never depends on timing.
 */
public final class Planner {
  /** Searches priced while improving one partition. This is what bounds the planning time. */
  private static final int EFFORT = 1500;

  /** The same bound when the optimal partition is asked for. */
  private static final int OPTIMAL_EFFORT = 100_000;

  /** How many of the schemes that start cheapest have their partition improved. */
  private static final int FINALISTS = 3;

  private final Strategy strategy;
  private final Metric metric;
  private final Text text;
  private final SchemePrice price;
  private final Map<Long, Plan> plans = new ConcurrentHashMap<>();
  private final Map<Long, List<Plan>> candidates = new ConcurrentHashMap<>();

  /** A planner for one index and an engine with {@link Prices#PLAIN} prices. */
  public Planner(Strategy strategy, Metric metric, long textLength, double[] letterFrequencies) {
    this(strategy, metric, textLength, letterFrequencies, Prices.PLAIN);
  }

  /**
   * A planner for one index and one engine.
   *
   * @param textLength the letters in the index, both strands counted
   * @param letterFrequencies the share, or the count, of each letter
   */
  public Planner(
      Strategy strategy,
      Metric metric,
      long textLength,
      double[] letterFrequencies,
      Prices prices) {
    boolean empty = true;
    for (double frequency : letterFrequencies) {
      empty &= !(frequency > 0);
    }
    long length = Math.max(1, textLength);
    this.strategy = strategy;
    this.metric = metric;
    this.text = empty ? Text.uniform(4, length) : Text.of(letterFrequencies, length);
    this.price = new SchemePrice(metric, text, prices);
  }

  /**
   * A plan that covers 0 to {@code errors} errors, for a pattern whose limit is k.
   *
   * @throws SchemeException if the strategy cannot serve k
   * @throws IllegalArgumentException unless 0 ≤ errors ≤ k &lt; length &lt; 2^21
   */
  public Plan plan(int length, int k, int errors) {
    if (errors < 0 || errors > k || k >= length || length >= 1 << 21) {
      throw new IllegalArgumentException(
          "cannot plan " + errors + " of " + k + " errors in " + length + " letters");
    }
    int limit = strategy.fixesScheme() ? k : errors; // A free choice does not depend on k.
    long request = (long) limit << 21 | errors;
    long key = request << 21 | length;
    Plan plan = plans.get(key);
    if (plan == null) {
      int typical = typicalLength(length, limit);
      if (typical < length) {
        Plan near = plan(typical, limit, errors);
        plan = with(near, near.partition().scaledTo(length));
      } else {
        List<Plan> choices = candidates.computeIfAbsent(request, r -> candidates(k, errors));
        plan = choose(choices, length, errors);
      }
      plans.put(key, plan);
    }
    return plan;
  }

  /** Lengths within an eighth of each other share one plan, scaled, unless parts are very short. */
  private int typicalLength(int length, int k) {
    boolean shares = strategy.cut == Strategy.Cut.AUTO && length > 64 && length > 8 * k;
    return shares ? length & -(Integer.highestOneBit(length) >> 3) : length;
  }

  /** The schemes to choose from, each with the proportions its partition starts from. */
  private List<Plan> candidates(int k, int errors) {
    List<Plan> all = new ArrayList<>();
    if (strategy.family == Catalogue.DESIGNED && errors >= 2 && strategy.given == null) {
      strategy.check(k);
      all.add(ShippedDesigns.plan(errors));
    } else if (strategy.fixesScheme()) {
      all.add(even(strategy.name, strategy.scheme(k, errors)));
    } else if (strategy.given == null) {
      addCatalogue(all, errors);
    } else {
      int parts = strategy.given.parts();
      addCatalogue(all, errors);
      all.removeIf(plan -> plan.scheme().parts() != parts);
      all.add(
          parts > errors
              ? suffixFilter(errors, parts)
              : even(Catalogue.PIGEONHOLE.label(), SchemesForAnyK.pigeonhole(errors, parts)));
    }
    return all;
  }

  private static void addCatalogue(List<Plan> all, int errors) {
    all.add(suffixFilter(errors, errors + 1));
    if (errors == 0) {
      return;
    }
    // A suffix filter's last search has one exact part and nothing after it, so it pays to make
    // that part longer. Spare parts do so, also where there are too many parts to try sizes.
    all.add(suffixFilter(errors, errors + 2));
    if (errors >= 2 && errors <= 4) {
      all.add(even(Catalogue.KUCHEROV_K1.label(), Catalogue.KUCHEROV_K1.scheme(errors)));
      all.add(even(Catalogue.KUCHEROV_K2.label(), Catalogue.KUCHEROV_K2.scheme(errors)));
    }
    if (errors >= 2 && errors <= Catalogue.DESIGNED.maxErrors()) {
      all.add(ShippedDesigns.plan(errors));
    }
  }

  private static Plan suffixFilter(int errors, int parts) {
    Scheme scheme = SchemesForAnyK.suffixFilter(errors, parts, SchemesForAnyK.RAMP);
    return even(Catalogue.SUFFIX_FILTER.label(), scheme);
  }

  private static Plan even(String name, Scheme scheme) {
    return new Plan(name, scheme, Partition.equal(scheme.parts(), scheme.parts()));
  }

  private Plan choose(List<Plan> candidates, int length, int errors) {
    List<Plan> fitting = new ArrayList<>();
    for (Plan candidate : candidates) {
      if (candidate.scheme().parts() <= length) {
        fitting.add(with(candidate, start(candidate, length)));
      }
    }
    if (fitting.isEmpty()) {
      Scheme scheme = SchemesForAnyK.pigeonhole(errors, errors + 1);
      return new Plan(Catalogue.PIGEONHOLE.label(), scheme, Partition.equal(length, errors + 1));
    }
    List<Plan> finalists = new ArrayList<>();
    while (finalists.size() < FINALISTS && !fitting.isEmpty()) {
      Plan next = fitting.remove(cheapest(fitting));
      finalists.add(with(next, improved(next)));
    }
    return finalists.get(cheapest(finalists));
  }

  private Partition start(Plan candidate, int length) {
    if (strategy.cut == Strategy.Cut.EQUAL) {
      return Partition.equal(length, candidate.scheme().parts());
    }
    return (strategy.given == null ? candidate.partition() : strategy.given).scaledTo(length);
  }

  private Partition improved(Plan plan) {
    Scheme scheme = plan.scheme();
    int trials = EFFORT / scheme.searches().size();
    return switch (strategy.cut) {
      case EQUAL, GIVEN -> plan.partition();
      case OPTIMAL ->
          new OptimalPartition(text, Counting.WALKED, metric)
              .find(scheme, plan.partition().length(), OPTIMAL_EFFORT)
              .partition();
      case AUTO ->
          Partition.of(
              PartitionDescent.from(
                  plan.partition().sizes(), sizes -> price.of(scheme, sizes), trials));
    };
  }

  private int cheapest(List<Plan> choices) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; choices.size() > 1 && i < choices.size(); i++) {
      double cost = price.of(choices.get(i).scheme(), choices.get(i).partition().sizes());
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    return best;
  }

  private static Plan with(Plan plan, Partition partition) {
    return new Plan(plan.name(), plan.scheme(), partition);
  }
}
