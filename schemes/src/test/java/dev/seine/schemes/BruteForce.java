package dev.seine.schemes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Oracles that enumerate, and the random cases they are tried on. */
final class BruteForce {
  private BruteForce() {}

  /** Every list of {@code count} numbers from {@code least} up that sums to {@code total}. */
  static List<int[]> compositions(int total, int count, int least) {
    if (count == 1) {
      return total >= least ? List.of(new int[] {total}) : List.of();
    }
    List<int[]> all = new ArrayList<>();
    for (int last = least; last <= total; last++) {
      for (int[] rest : compositions(total - last, count - 1, least)) {
        int[] one = Arrays.copyOf(rest, count);
        one[count - 1] = last;
        all.add(one);
      }
    }
    return all;
  }

  /** The least weight of a missed distribution, or k + 1 if there is none up to k. */
  static int lightestMiss(Scheme scheme, int k) {
    for (int weight = 0; weight <= k; weight++) {
      for (int[] distribution : compositions(weight, scheme.parts(), 0)) {
        if (!allows(scheme, distribution)) {
          return weight;
        }
      }
    }
    return k + 1;
  }

  static boolean allows(Scheme scheme, int[] distribution) {
    return scheme.searches().stream().anyMatch(search -> search.covers(distribution));
  }

  static int[] order(Random random, int parts) {
    int[] order = new int[parts];
    int left = random.nextInt(parts);
    int right = left;
    order[0] = left;
    for (int step = 1; step < parts; step++) {
      order[step] = right == parts - 1 || (left > 0 && random.nextBoolean()) ? --left : ++right;
    }
    return order;
  }

  static Search search(Random random, int parts, int k) {
    int[] upper = random.ints(parts, 0, k + 2).map(u -> Math.min(u, k)).sorted().toArray();
    int[] lower = new int[parts];
    for (int step = 0; step < parts; step++) {
      int before = step == 0 ? 0 : lower[step - 1];
      lower[step] = Math.min(upper[step], before + (random.nextInt(8) == 0 ? 1 : 0));
    }
    return Search.of(order(random, parts), lower, upper);
  }

  static Scheme scheme(Random random, int searches, int parts, int k) {
    List<Search> all = new ArrayList<>();
    while (all.size() < searches) {
      all.add(search(random, parts, k));
    }
    return new Scheme(all);
  }
}
