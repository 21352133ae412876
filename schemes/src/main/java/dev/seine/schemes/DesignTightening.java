package dev.seine.schemes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A design's last polish: takes from a scheme whatever coverage does not need. */
final class DesignTightening {
  /** Later bounds stop no string, even in a repeat, and would only make coverage slow to check. */
  private static final int STEPS = 5;

  /** A lower bound is set only where it saves this share of the strings. */
  private static final double WORTHWHILE = 1e-3;

  private final CostModel model;
  private final int k;
  private final int[] sizes;
  private final List<Search> searches;

  private DesignTightening(Plan plan, int k, CostModel model) {
    this.model = model;
    this.k = k;
    this.sizes = plan.partition().sizes();
    this.searches = new ArrayList<>(plan.scheme().searches());
    searches.replaceAll(old -> Search.of(old.order(), new int[sizes.length], old.upperBounds()));
  }

  /** {@code plan} with no needless search, U as low as it can be, and L chosen anew. */
  static Plan of(Plan plan, int k, CostModel model) {
    DesignTightening tightening = new DesignTightening(plan, k, model);
    tightening.dropSearches();
    tightening.lowerUpperBounds();
    tightening.raiseLowerBounds();
    tightening.searches.sort((a, b) -> Arrays.compare(a.order(), b.order()));
    return new Plan(plan.name(), new Scheme(tightening.searches), plan.partition());
  }

  private void dropSearches() {
    searches.sort((a, b) -> Double.compare(cost(a), cost(b)));
    for (int i = searches.size() - 1; i >= 0 && searches.size() > 1; i--) {
      Search dropped = searches.remove(i);
      if (!new Scheme(searches).covers(k)) {
        searches.add(i, dropped);
      }
    }
  }

  private void lowerUpperBounds() {
    for (int step = 0; step < Math.min(STEPS, sizes.length); step++) {
      for (int i = searches.size() - 1; i >= 0; i--) {
        int[] upper = searches.get(i).upperBounds();
        int least = step == 0 ? 0 : upper[step - 1];
        for (int most = upper[step]; least < most; ) {
          upper[step] = (least + most) / 2;
          if (replace(i, new int[upper.length], upper)) {
            most = upper[step];
          } else {
            least = upper[step] + 1;
          }
        }
      }
    }
  }

  /**
   * As in {@link Greedy}, L[i] is no more than the errors before step i, so that the scheme is
   * lossless under either {@link Counting}: each bound is proven a step earlier than it is written.
   */
  private void raiseLowerBounds() {
    double worthwhile = WORTHWHILE * searches.stream().mapToDouble(this::cost).sum();
    for (int i = 0; i < searches.size(); i++) {
      for (int step = 0; step < sizes.length - 1; ) {
        Search search = searches.get(i);
        int[] lower = search.lowerBounds();
        int[] upper = search.upperBounds();
        boolean raised =
            ++lower[step] <= upper[step]
                && cost(search) - cost(Search.of(search.order(), lower, upper)) >= worthwhile
                && replace(i, lower, upper);
        step += raised ? 0 : 1;
      }
    }
    searches.replaceAll(
        search -> {
          int[] later = new int[sizes.length];
          System.arraycopy(search.lowerBounds(), 0, later, 1, later.length - 1);
          return Search.of(search.order(), later, search.upperBounds());
        });
  }

  /** Gives a search these bounds, unless that loses coverage. */
  private boolean replace(int index, int[] lower, int[] upper) {
    Search old = searches.set(index, Search.of(searches.get(index).order(), lower, upper));
    if (new Scheme(searches).covers(k)) {
      return true;
    }
    searches.set(index, old);
    return false;
  }

  private double cost(Search search) {
    return model.uniform(search, sizes, 0, Integer.MAX_VALUE);
  }
}
