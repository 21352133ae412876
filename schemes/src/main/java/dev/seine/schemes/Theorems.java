package dev.seine.schemes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The paper's two theorems on α(k, p), the least critical string of any scheme for k errors in p
 * parts, and the schemes built in their proofs. These have up to about k² searches: they prove a
 * bound, and the {@link Catalogue} has faster ones.
 */
public final class Theorems {
  private Theorems() {}

  /** α(k, parts), for k + 1 or k + 2 parts. */
  public static int[] alpha(int k, int parts) {
    if (k < 0 || (parts != k + 1 && parts != k + 2)) {
      throw new SchemeException("the least critical string is known for k + 1 and k + 2 parts");
    }
    int[] alpha = new int[parts];
    for (int i = 1; i < parts; i++) {
      alpha[i] = parts == k + 2 ? Math.min(i, k) : i + (i + k) % 2;
    }
    return alpha;
  }

  /** A scheme of k + 1 parts whose critical string is 013355...kk or 02244...kk. */
  public static Scheme withOneSparePart(int k) {
    return k % 2 == 0 ? even(k) : odd(k);
  }

  /** A scheme of k + 2 parts whose critical string is 0123...kk. */
  public static Scheme withTwoSpareParts(int k) {
    return new Scheme(simple(k, k + 2));
  }

  /** A search for each place and length of a run 01...10, which makes a distribution simple. */
  private static List<Search> simple(int k, int parts) {
    List<Search> searches = new ArrayList<>();
    for (int first = 0; first < parts; first++) {
      for (int ones = 0; first + ones + 2 <= parts; ones++) {
        int[] bounds = new int[ones + 2];
        Arrays.setAll(bounds, step -> Math.min(step, bounds.length - 2));
        searches.add(SchemesForAnyK.rightwards(parts, first, bounds, k));
      }
    }
    return searches;
  }

  private static Scheme odd(int k) {
    int parts = k + 1;
    int[] alpha = alpha(k, parts);
    List<int[]> heads = new ArrayList<>();
    for (int j = 3; j < k; j += 2) {
      int[] head = Arrays.copyOf(alpha, j + 2); // 013355...jj(j+1)
      head[j + 1] = j + 1;
      heads.add(head);
    }
    heads.add(alpha);
    if (k > 3) {
      // The proof overlooks blocks with two 1s in a row, and so misses 011201. U = 012k...k takes
      // them in, and is still below the critical string.
      heads.add(new int[] {0, 1, 2});
    }
    Set<Search> searches = new LinkedHashSet<>(simple(k, parts));
    for (int first = 0; first < k; first++) {
      for (int[] head : heads) {
        Search search = SchemesForAnyK.rightwards(parts, first, head, k);
        int[] mirrored = Arrays.stream(search.order()).map(part -> k - part).toArray();
        searches.add(search);
        searches.add(new Search(parts, mirrored, search.lowerBounds(), search.upperBounds()));
      }
    }
    return new Scheme(new ArrayList<>(searches));
  }

  /** Either the last two parts hold at most one error, or the others hold at most k - 2. */
  private static Scheme even(int k) {
    if (k == 0) {
      return SchemesForAnyK.backtracking(0);
    }
    int parts = k + 1;
    List<Search> searches = new ArrayList<>();
    for (Search shorter : even(k - 2).searches()) {
      int[] order = Arrays.copyOf(shorter.order(), parts);
      int[] upper = Arrays.copyOf(shorter.upperBounds(), parts);
      order[k - 1] = k - 1;
      order[k] = k;
      Arrays.fill(upper, k - 1, parts, k);
      searches.add(new Search(parts, order, new int[parts], upper));
    }
    searches.add(SchemesForAnyK.rightwards(parts, k, new int[] {0, 1}, k));
    searches.add(SchemesForAnyK.rightwards(parts, k - 1, new int[] {0, 1}, k));
    return new Scheme(searches);
  }
}
