package dev.seine.schemes;

import dev.seine.schemes.coverage.ErrorDistributions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The paper's greedy designer. Each round takes the uncovered distribution whose least U is the
 * largest, and adds the search with that U which covers the most that are still uncovered, with the
 * highest L that keeps them. The scheme is lossless under either {@link Counting}.
 */
public final class Greedy {
  /** Distributions times orders. It admits k = 7 with 9 parts. */
  private static final double MAX_PAIRS = 4e6;

  /** A distribution with the lexicographically least U that covers it. */
  private static final class Wanted {
    final int[] distribution;
    final int[] upper;

    Wanted(int[] distribution, List<int[]> orders) {
      this.distribution = distribution;
      this.upper =
          orders.stream()
              .map(order -> ErrorDistributions.sums(distribution, order))
              .min(Arrays::compare)
              .orElseThrow();
    }
  }

  private Greedy() {}

  /** Whether {@link #design} takes this size: it lists every distribution and every order. */
  public static boolean isFeasible(int k, int parts) {
    return k >= 0
        && parts >= 1
        && ErrorDistributions.count(k, parts + 1) * Math.pow(2, parts - 1) <= MAX_PAIRS;
  }

  /** A scheme of so many parts that covers 0 to k errors. */
  public static Scheme design(int k, int parts) {
    if (!isFeasible(k, parts)) {
      throw new SchemeException(
          "the greedy designer cannot list all ways to put %d errors in %d parts; it reaches k = 7 with 9 parts"
              .formatted(k, parts));
    }
    List<int[]> orders = orders(parts);
    List<Wanted> uncovered = new ArrayList<>();
    for (int[] distribution : ErrorDistributions.upTo(k, parts)) {
      uncovered.add(new Wanted(distribution, orders));
    }
    uncovered.sort(Comparator.comparing((Wanted w) -> w.upper, Arrays::compare).reversed());
    List<Search> searches = new ArrayList<>();
    while (!uncovered.isEmpty()) {
      Search search = bestSearch(uncovered, orders);
      searches.add(search);
      uncovered.removeIf(wanted -> search.covers(wanted.distribution));
    }
    return new Scheme(searches);
  }

  private static Search bestSearch(List<Wanted> uncovered, List<int[]> orders) {
    Wanted hardest = uncovered.get(0);
    List<int[]> wanted = uncovered.stream().map(each -> each.distribution).toList();
    List<int[]> mostCovered = List.of();
    Search best = null;
    for (int[] order : orders) {
      Search search = Search.of(order, new int[order.length], hardest.upper);
      if (search.covers(hardest.distribution)) {
        List<int[]> covered = wanted.stream().filter(search::covers).toList();
        if (covered.size() > mostCovered.size()) {
          mostCovered = covered;
          best = search;
        }
      }
    }
    return Objects.requireNonNull(best).keeping(mostCovered);
  }

  /** Every connected order. Read backwards, it takes parts off either end of the pattern. */
  private static List<int[]> orders(int parts) {
    List<int[]> orders = new ArrayList<>();
    for (int choices = 0; choices < 1 << (parts - 1); choices++) {
      int[] order = new int[parts];
      int left = 0;
      for (int step = parts - 1; step >= 0; step--) {
        order[step] = (choices >> (parts - 1 - step) & 1) == 1 ? left++ : left + step;
      }
      orders.add(order);
    }
    return orders;
  }
}
