package dev.seine.schemes;

import dev.seine.schemes.counting.EditDistanceStrings;
import dev.seine.schemes.counting.LetterBounds;
import dev.seine.schemes.counting.UnevenLetterStrings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The strings that a scheme is expected to enumerate for a random pattern in a random text: the
 * nodes of its searches' tries, the roots aside, whose string occurs in the text. Thread-safe.
 *
 * <p>A string of probability q is taken to occur with probability 1 - exp(-nq).
 */
public final class CostModel {
  private static final double NEGLIGIBLE = UnevenLetterStrings.NEGLIGIBLE;

  /**
   * Strings one edit away for each one substitution away, to judge by {@link EditDistanceStrings}.
   */
  static final double EDIT_BRANCHING = 2;

  private final Text text;
  private final Counting counting;
  private final double alphabet;
  private final double branching;

  /** For each depth, the chance that a string occurs, over its expected occurrences. */
  private final double[] distinct;

  public CostModel(Text text, Counting counting) {
    this(text, counting, Metric.HAMMING);
  }

  /**
   * A model whose {@link #uniform} stands in for {@code metric}. Optimisers need it, as the
   * automaton is thousands of times slower.
   */
  CostModel(Text text, Counting counting, Metric metric) {
    this.branching = metric == Metric.EDIT ? EDIT_BRANCHING : 1;
    this.text = text;
    this.counting = counting;
    this.alphabet = text.isUniform() ? text.alphabet() : text.effectiveAlphabet();
    this.distinct = new double[2 * horizon()];
    for (int depth = 0; depth < distinct.length; depth++) {
      double occurrences = text.length() / Math.pow(alphabet, depth);
      distinct[depth] = -Math.expm1(-occurrences) / occurrences;
    }
  }

  /** The paper's N = ⌈log n⌉ + c: the depth at which one string in a million occurs. */
  public int horizon() {
    double log = Math.log(alphabet);
    return (int) (Math.ceil(Math.log((double) text.length()) / log - 1e-9) + Math.ceil(13.8 / log));
  }

  /** Expected strings under Hamming distance: the paper's equation (1). */
  public double strings(Scheme scheme, Partition partition) {
    return strings(scheme, partition, Metric.HAMMING).strings();
  }

  /** Expected strings under either metric. Edit distance serves bounds up to 31. */
  public Estimate strings(Scheme scheme, Partition partition, Metric metric) {
    return bySearch(scheme, partition, metric).stream().reduce(Estimate::plus).orElseThrow();
  }

  /** What each search adds to {@link #strings(Scheme, Partition, Metric)}. */
  public List<Estimate> bySearch(Scheme scheme, Partition partition, Metric metric) {
    return bySearch(scheme, partition, metric, Integer.MAX_VALUE);
  }

  /** Expected strings under Hamming distance down to the {@link #horizon}: its strings'. */
  public double truncatedStrings(Scheme scheme, Partition partition) {
    return bySearch(scheme, partition, Metric.HAMMING, horizon()).stream()
        .mapToDouble(Estimate::strings)
        .sum();
  }

  private List<Estimate> bySearch(Scheme scheme, Partition partition, Metric metric, int depth) {
    partition.requireFits(scheme, "the scheme");
    int[] sizes = partition.sizes();
    int[] shared = counting.sharedSteps(scheme);
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < shared.length; i++) {
      Search search = scheme.searches().get(i);
      if (metric == Metric.HAMMING && text.isUniform()) {
        estimates.add(new Estimate(uniform(search, sizes, shared[i], depth), false));
        continue;
      }
      LetterBounds bounds = letterBounds(search, sizes);
      int sharedLetters = 0;
      for (int step = 0; step < shared[i]; step++) {
        sharedLetters += sizes[search.part(step)];
      }
      estimates.add(
          metric == Metric.EDIT
              ? editStrings(search, bounds, sharedLetters, shared.length)
              : new Estimate(
                  UnevenLetterStrings.count(
                      text.frequencies(), text.length(), bounds, sharedLetters, depth),
                  false));
    }
    return estimates;
  }

  private LetterBounds letterBounds(Search search, int[] sizes) {
    int[] lower = new int[Arrays.stream(sizes).sum()];
    int[] upper = new int[lower.length];
    int letter = 0;
    for (int step = 0; step < sizes.length; step++) {
      for (int left = sizes[search.part(step)]; left > 0; left--, letter++) {
        lower[letter] = counting.lower(search, step, left == 1);
        upper[letter] = search.upper(step);
      }
    }
    return new LetterBounds(lower, upper);
  }

  private Estimate editStrings(Search search, LetterBounds bounds, int shared, int searches) {
    if (search.maxErrors() > EditDistanceStrings.MAX_ERRORS) {
      throw new SchemeException(
          "the model for edit distance serves at most "
              + EditDistanceStrings.MAX_ERRORS
              + " errors, not "
              + search.maxErrors());
    }
    EditDistanceStrings strings =
        new EditDistanceStrings(text.frequencies(), text.length(), bounds, searches);
    return new Estimate(strings.count(shared), strings.sampled());
  }

  /** Whether {@link #uniform} is the model itself, and no stand-in. */
  boolean isExact() {
    return branching == 1 && text.isUniform();
  }

  Counting counting() {
    return counting;
  }

  /** The scheme's cost by {@link #uniform}, as a function of the part sizes. */
  ToDoubleFunction<int[]> costOf(Scheme scheme) {
    int[] shared = counting.sharedSteps(scheme);
    return sizes -> {
      double strings = 0;
      for (int i = 0; i < shared.length; i++) {
        strings += uniform(scheme.searches().get(i), sizes, shared[i], Integer.MAX_VALUE);
      }
      return strings;
    };
  }

  /**
   * The recurrence for nodes(l, d), to at most {@code maxDepth}; uneven letters are stood in for by
   * their effective alphabet. It keeps nodes(l, d) / σ^l, which cannot overflow, and reads the size
   * of no part that starts below {@code maxDepth}.
   */
  double uniform(Search search, int[] sizes, int sharedSteps, int maxDepth) {
    double match = 1 / alphabet;
    double mismatch = (1 - match) * branching;
    double[] share = new double[search.maxErrors() + 1];
    share[0] = 1;
    double strings = 0;
    int depth = 0;
    for (int step = 0; step < sizes.length; step++) {
      int upper = search.upper(step);
      for (int left = sizes[search.part(step)]; left > 0; left--) {
        int lower = counting.lower(search, step, left == 1);
        double level = 0;
        for (int d = Math.min(upper, ++depth); d >= 0; d--) {
          share[d] = d < lower ? 0 : match * share[d] + (d == 0 ? 0 : mismatch * share[d - 1]);
          level += share[d];
        }
        double occurrences = (step < sharedSteps ? level - share[0] : level) * text.length();
        strings += depth < distinct.length ? occurrences * distinct[depth] : occurrences;
        if (depth == maxDepth || level * text.length() < NEGLIGIBLE) {
          return strings;
        }
      }
    }
    return strings;
  }
}
