package dev.seine.schemes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Schemes for any k with at most k + 1 searches, lossless by construction.
 *
 * <p>The filters rest on one argument. At each border between parts, take the errors to its left
 * less the parts to its left. Start at the last border where that excess is greatest: every run of
 * t parts from there holds fewer than t errors, and the run to the pattern's end holds p - k fewer.
 */
final class SchemesForAnyK {
  /**
   * Steps for which a suffix filter's bound rises by one before it jumps to k. Hardly a string
   * lives so long, and stopping keeps the scheme's size linear in k.
   */
  static final int RAMP = 17;

  private SchemesForAnyK() {}

  /** One search that allows every error anywhere. */
  static Scheme backtracking(int k) {
    return pigeonhole(k, 1);
  }

  /** Some part holds at most k / parts errors: a search starts in each. */
  static Scheme pigeonhole(int k, int parts) {
    List<Search> searches = new ArrayList<>();
    for (int first = 0; first < parts; first++) {
      searches.add(rightwards(parts, first, new int[] {k / parts}, k));
    }
    return new Scheme(searches);
  }

  /** Searches that run right under U = 0, 1, 2, ... for {@code ramp} steps; needs parts > k. */
  static Scheme suffixFilter(int k, int parts, int ramp) {
    List<Search> searches = new ArrayList<>();
    for (int first = 0; first <= k; first++) {
      int[] bounds = new int[Math.min(parts - first, ramp)];
      for (int step = 0; step < bounds.length; step++) {
        bounds[step] = Math.min(step, k - first);
      }
      searches.add(rightwards(parts, first, bounds, k));
    }
    return new Scheme(searches);
  }

  /**
   * A suffix filter over pairs of k + 1 parts: U = 0 1 3 3 5 5 ..., from either part of a pair. For
   * even k the first part stands alone, under U = 0 2 2 4 4 ....
   */
  static Scheme pairFilter(int k) {
    int parts = k + 1;
    List<Search> searches = new ArrayList<>();
    if (parts % 2 == 1) {
      int[] bounds = new int[parts];
      for (int step = 0; step < parts; step++) {
        bounds[step] = step + step % 2;
      }
      searches.add(rightwards(parts, 0, bounds, k));
    }
    for (int first = parts % 2; first < parts; first += 2) {
      int[] bounds = new int[parts - first];
      for (int step = 1; step < bounds.length; step++) {
        bounds[step] = step | 1;
      }
      Search search = rightwards(parts, first, bounds, k);
      int[] swapped = search.order();
      swapped[0] = first + 1;
      swapped[1] = first;
      searches.add(search);
      searches.add(new Search(parts, swapped, search.lowerBounds(), search.upperBounds()));
    }
    return new Scheme(searches);
  }

  /** Runs right from {@code first}, then left, under {@code bounds} and after them under k. */
  static Search rightwards(int parts, int first, int[] bounds, int k) {
    int head = Math.min(parts, bounds.length + 1);
    int[] upper = Arrays.copyOf(bounds, head);
    if (head > bounds.length) {
      upper[head - 1] = k;
    }
    int[] order = new int[head];
    for (int step = 0; step < head; step++) {
      order[step] = first + step < parts ? first + step : parts - 1 - step;
    }
    return new Search(parts, order, new int[head], upper);
  }
}
