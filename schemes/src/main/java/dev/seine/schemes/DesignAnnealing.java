package dev.seine.schemes;

import dev.seine.schemes.coverage.Coverage;
import dev.seine.schemes.coverage.ErrorDistributions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing over lossless schemes and their partitions, for one number of parts.
 *
 * <p>A move tightens or drops a search, and then mends the scheme: each distribution that it now
 * misses is covered again in the cheapest way. Misses are looked for first among those met before,
 * so the exact {@link Coverage} check is paid only for moves that look good. Moves keep L at zero,
 * so that only distributions of exactly k errors matter; L is fitted to the outcome.
 */
final class DesignAnnealing {
  /** Up to this many distributions are all listed, and the exact check is never needed. */
  private static final int LISTED = 1000;

  /** Work that pricing one search counts as, for each error allowed. */
  private static final int PRICING = 60;

  private final CostModel model;
  private final int k;
  private final int parts;
  private final Random random;
  private final List<int[]> witnesses;
  private final boolean complete;

  /** Every distribution of 0 to k errors if they are few, or else none. */
  private final List<int[]> listed;

  private int[] sizes;
  private long work;

  DesignAnnealing(CostModel model, int k, int parts, long seed) {
    this.model = model;
    this.k = k;
    this.parts = parts;
    this.random = new Random(seed);
    this.complete = ErrorDistributions.count(k, parts) <= LISTED;
    this.witnesses = complete ? ErrorDistributions.ofWeight(k, parts) : new ArrayList<>();
    this.listed = complete ? ErrorDistributions.upTo(k, parts) : List.of();
    this.sizes = new int[parts];
  }

  /** The best plan met within about {@code effort} units of work from {@code start}. */
  Plan improve(Plan start, long effort) {
    sizes = start.partition().sizes();
    List<Search> current = new ArrayList<>();
    for (Search search : start.scheme().searches()) {
      current.add(withUpper(search.order(), search.upperBounds()));
    }
    Plan best = start;
    double least = cost(best);
    double cost = cost(plan(start, current));
    while (work < effort) {
      // A large scheme gets few moves, each of which changes little of it: it must stay cooler.
      double temperature = (complete ? 0.15 : 0.02) / (k + 1) * (1 - (double) work / effort);
      double limit = cost * (1 - temperature * Math.log(1 - random.nextDouble()));
      int[] before = sizes;
      List<Search> next = new ArrayList<>(current);
      int kind = random.nextInt(4);
      if (kind <= 1) {
        moveLetters();
      }
      // Mending sees the cost without L, which L may yet bring down.
      if (kind == 0 || mend(next, narrow(next), complete ? 1.5 * limit : limit, effort)) {
        Plan plan = plan(start, next);
        double tried = cost(plan);
        if (tried < least) {
          least = tried;
          best = plan;
        }
        if (tried <= limit) {
          current = next;
          cost = tried;
          continue;
        }
      }
      sizes = before;
    }
    return best;
  }

  /** The plan of these searches. If distributions are listed, each gets the highest L it can. */
  private Plan plan(Plan start, List<Search> searches) {
    List<Search> bounded = complete ? new ArrayList<>() : searches;
    List<int[]> uncovered = new ArrayList<>(listed);
    for (int i = 0; !uncovered.isEmpty(); i++) {
      Search search = searches.get(i);
      List<int[]> covered = new ArrayList<>();
      work += 10L * uncovered.size();
      uncovered.removeIf(distribution -> search.covers(distribution) && covered.add(distribution));
      if (!covered.isEmpty()) {
        bounded.add(search.keeping(covered));
      }
    }
    return new Plan(start.name(), new Scheme(bounded), Partition.of(sizes));
  }

  private void moveLetters() {
    sizes = sizes.clone();
    int from = random.nextInt(parts);
    int letters = Math.min(sizes[from] - 1, random.nextInt(3) == 0 ? 1 + random.nextInt(4) : 1);
    sizes[from] -= letters;
    sizes[random.nextInt(parts)] += letters;
  }

  /** Drops a search, most often putting back one with an early bound lowered; returns the old. */
  private Search narrow(List<Search> searches) {
    int index = random.nextInt(searches.size());
    int other = random.nextInt(searches.size());
    Search old =
        searches.remove(cost(searches.get(other)) > cost(searches.get(index)) ? other : index);
    int[] upper = old.upperBounds();
    int step = Math.min(random.nextInt(parts), random.nextInt(Math.min(parts, 6)) + 1);
    if (upper[step] > 0 && random.nextInt(4) > 0) {
      int floor = step == 0 ? 0 : Math.min(upper[step - 1], upper[step] - 1);
      int bound = floor + random.nextInt(upper[step] - floor);
      for (; step >= 0; step--) {
        upper[step] = Math.min(upper[step], bound);
      }
      searches.add(withUpper(old.order(), upper));
    }
    return old;
  }

  /** Makes the searches lossless again after losing {@code old}; false if that passes limit. */
  private boolean mend(List<Search> searches, Search old, double limit, long effort) {
    int offset = random.nextInt(witnesses.size() + 1);
    for (int i = 0; i < witnesses.size(); i++) {
      int[] witness = witnesses.get((i + offset) % witnesses.size());
      work += 4;
      if (old.covers(witness) && !covered(searches, witness) && cover(searches, witness) > limit) {
        return false;
      }
    }
    if (cost(searches) > limit) {
      return false;
    }
    for (int[] miss = miss(searches); miss != null; miss = miss(searches)) {
      if (cover(searches, miss) > limit || work > effort) {
        return false;
      }
    }
    return true;
  }

  private boolean covered(List<Search> searches, int[] distribution) {
    for (Search search : searches) {
      work += 3;
      if (search.covers(distribution)) {
        return true;
      }
    }
    return false;
  }

  /** A distribution of k errors that is missed though all witnesses are covered, or null. */
  private int @Nullable [] miss(List<Search> searches) {
    if (complete) {
      return null;
    }
    int[] miss = searches.isEmpty() ? new int[parts] : exactMiss(searches);
    if (miss != null) {
      for (int weight = Arrays.stream(miss).sum(); weight < k; weight++) {
        miss[random.nextInt(parts)]++;
      }
      witnesses.add(miss);
    }
    return miss;
  }

  private int @Nullable [] exactMiss(List<Search> searches) {
    Coverage coverage = new Scheme(searches).coverage(k);
    int[] miss = coverage.lightestMiss();
    work += 2 * coverage.work();
    return miss;
  }

  /** Widens a search or adds one, whichever covers {@code miss} for less; returns the new cost. */
  private double cover(List<Search> searches, int[] miss) {
    double total = 0;
    double leastExtra = Double.POSITIVE_INFINITY;
    int replaced = searches.size();
    Search best = fitted(miss, 0);
    int fewest = Arrays.stream(miss).min().orElseThrow();
    for (int first = 0; first < parts; first++) {
      if (miss[first] == fewest) {
        Search added = fitted(miss, first);
        double extra = cost(added) * (1 + 0.2 * random.nextDouble());
        if (extra < leastExtra) {
          leastExtra = extra;
          best = added;
        }
      }
    }
    for (int i = 0; i < searches.size(); i++) {
      Search search = searches.get(i);
      double cost = cost(search);
      total += cost;
      if (miss[search.part(0)] <= Math.max(search.upper(0), fewest + 1)) {
        int[] order = search.order();
        int[] upper = ErrorDistributions.sums(miss, order);
        Arrays.setAll(upper, step -> Math.max(upper[step], search.upper(step)));
        Search widened = withUpper(order, upper);
        double extra = cost(widened) - cost;
        if (extra < leastExtra) {
          leastExtra = extra;
          best = widened;
          replaced = i;
        }
      }
    }
    if (replaced < searches.size()) {
      total -= cost(searches.remove(replaced));
    }
    searches.add(random.nextInt(searches.size() + 1), loosened(best));
    return total + cost(best);
  }

  /** The tightest search for {@code miss} that starts at first and tends to the cleaner side. */
  private Search fitted(int[] miss, int first) {
    int[] order = new int[parts];
    order[0] = first;
    int left = first;
    for (int step = 1; step < parts; step++) {
      int right = left + step;
      boolean leftwards =
          right == parts || (left > 0 && miss[left - 1] + random.nextGaussian() / 2 < miss[right]);
      order[step] = leftwards ? --left : right;
    }
    return withUpper(order, ErrorDistributions.sums(miss, order));
  }

  /** Lifts the last bounds to k as far as that is next to free, which saves mending them later. */
  private Search loosened(Search search) {
    double limit = cost(search) * 1.001;
    for (int step = 1; step < parts; step++) {
      int[] upper = search.upperBounds();
      Arrays.fill(upper, step, parts, k);
      Search loose = withUpper(search.order(), upper);
      if (cost(loose) <= limit) {
        return loose;
      }
    }
    return search;
  }

  private Search withUpper(int[] order, int[] upper) {
    work += parts;
    return new Search(parts, order, new int[parts], upper);
  }

  private double cost(Search search) {
    work += PRICING * (k + 1L);
    return model.uniform(search, sizes, 0, Integer.MAX_VALUE);
  }

  private double cost(Plan plan) {
    work += PRICING * (k + 1L) * plan.scheme().searches().size();
    return model.costOf(plan.scheme()).applyAsDouble(sizes);
  }

  private double cost(List<Search> searches) {
    double total = 0;
    for (Search search : searches) {
      total += cost(search);
    }
    return total;
  }
}
