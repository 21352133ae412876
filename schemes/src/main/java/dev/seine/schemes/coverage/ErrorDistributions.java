package dev.seine.schemes.coverage;

import java.util.ArrayList;
import java.util.List;

/** The ways to spread errors over parts: the paper's strings A of a given weight. */
public final class ErrorDistributions {
  private ErrorDistributions() {}

  /** How many there are of exactly this weight. */
  public static double count(int weight, int parts) {
    double count = 1;
    for (int i = 1; i < parts; i++) {
      count = count * (weight + i) / i;
    }
    return count;
  }

  public static List<int[]> ofWeight(int weight, int parts) {
    List<int[]> all = new ArrayList<>();
    fill(new int[parts], 0, weight, all);
    return all;
  }

  private static void fill(int[] distribution, int part, int left, List<int[]> all) {
    if (part == distribution.length - 1) {
      distribution[part] = left;
      all.add(distribution.clone());
      return;
    }
    for (int errors = 0; errors <= left; errors++) {
      distribution[part] = errors;
      fill(distribution, part + 1, left - errors, all);
    }
  }

  /** All of weight k down to 0. */
  public static List<int[]> upTo(int k, int parts) {
    List<int[]> all = new ArrayList<>();
    for (int weight = k; weight >= 0; weight--) {
      fill(new int[parts], 0, weight, all);
    }
    return all;
  }

  /** The errors seen after each step of {@code order}: the least U that covers them. */
  public static int[] sums(int[] distribution, int[] order) {
    int[] sums = new int[order.length];
    int sum = 0;
    for (int step = 0; step < sums.length; step++) {
      sum += distribution[order[step]];
      sums[step] = sum;
    }
    return sums;
  }
}
