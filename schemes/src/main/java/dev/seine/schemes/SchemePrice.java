package dev.seine.schemes;

/**
 * The planner's measure of a scheme, in index steps: the paper's expected strings, plus what the
 * paper leaves out. An engine verifies candidates in the text, at its {@link Prices}, and genomes
 * have repeats.
 */
final class SchemePrice {
  /** Hardly a string with more errors than this occurs by chance. */
  private static final int MOST_CHANCE_ERRORS = 12;

  /** Copies are priced up to the part that allows more errors than this. */
  private static final int MOST_COPY_ERRORS = 4;

  // The tie rule. Once parts are long, all schemes cost alike on a random text, and repeats decide:
  // a pattern is taken to have this many copies for each letter of text, this far diverged.
  private static final double COPIES_PER_LETTER = 2e-7;
  private static final double DIVERGENCE = 0.1;

  /** Index steps for each letter that a copy is followed. Copies share most of their steps. */
  private static final double STEPS_PER_COPIED_LETTER = 0.1;

  private final double textLength;
  private final double alphabet;
  private final double branching;
  private final int mostInIndex;
  private final Prices prices;
  private final double[] occurs;

  SchemePrice(Metric metric, Text text, Prices prices) {
    this.prices = prices;
    textLength = text.length();
    alphabet = text.effectiveAlphabet();
    branching = (alphabet - 1) * (metric == Metric.EDIT ? CostModel.EDIT_BRANCHING : 1);
    mostInIndex = Math.min(prices.mostErrors(), MOST_CHANCE_ERRORS);
    occurs = new double[64];
    for (int depth = 0; depth < occurs.length; depth++) {
      occurs[depth] = -Math.expm1(-textLength / Math.pow(alphabet, depth));
    }
  }

  double of(Scheme scheme, int[] sizes) {
    double total = 0;
    for (Search search : scheme.searches()) {
      total += chance(search, sizes) + repeats(search, sizes);
    }
    return total;
  }

  /** Strings that occur by chance, and their occurrences where the search leaves the index. */
  private double chance(Search search, int[] sizes) {
    double[] nodes = new double[Math.min(search.maxErrors(), mostInIndex) + 1];
    nodes[0] = 1;
    double strings = 0;
    double level = 1;
    double perNode = textLength;
    int depth = 0;
    for (int step = 0; step < sizes.length && search.upper(step) <= mostInIndex; step++) {
      int upper = search.upper(step);
      for (int letters = sizes[search.part(step)]; letters > 0; letters--) {
        level = nodes[0];
        for (int d = upper; d > 0; d--) {
          nodes[d] += branching * nodes[d - 1];
          level += nodes[d];
        }
        perNode /= alphabet;
        if (++depth < prices.tableDepth()) {
          strings += prices.tabled() * level;
          continue;
        }
        strings += level * occurs[depth];
        boolean last = letters == 1 && step + 1 < sizes.length;
        double left = leave(nodes, last ? search.upper(step + 1) : upper, perNode / occurs[depth]);
        strings += prices.verification() * left * perNode;
        level -= left;
        if (level * perNode < 0.01 || depth == occurs.length - 1) {
          return strings;
        }
      }
      for (int d = 0; d < lower(search, step); d++) {
        nodes[d] = 0;
      }
    }
    return strings + prices.verification() * level * perNode;
  }

  private int lower(Search search, int step) {
    return prices.lowerBounds() ? search.lower(step) : 0;
  }

  /** Takes out the strings that are narrow enough to be verified, and returns how many. */
  private double leave(double[] nodes, int upper, double rows) {
    double left = 0;
    for (int d = 0; d < nodes.length; d++) {
      // Rows vary widely about their mean, so the share that leaves rises gradually.
      double ratio = rows / (d < upper ? prices.narrowWithSpare() : prices.narrow());
      double leaving = nodes[d] / (1 + ratio * ratio);
      nodes[d] -= leaving;
      left += leaving;
    }
    return left;
  }

  /** The tie rule: diverged copies of the pattern, followed until a bound stops them. */
  private double repeats(Search search, int[] sizes) {
    double[] share = new double[Math.min(mostInIndex, MOST_COPY_ERRORS) + 1];
    share[0] = 1;
    double alive = 1;
    double letters = 0;
    for (int step = 0; step < sizes.length && search.upper(step) < share.length; step++) {
      int size = sizes[search.part(step)];
      double mean = DIVERGENCE * size;
      double none = Math.exp(-mean);
      alive = 0;
      for (int d = search.upper(step); d >= 0; d--) {
        double next = 0;
        double poisson = none;
        for (int added = 0; added <= d; added++) {
          next += share[d - added] * poisson;
          poisson *= mean / (added + 1);
        }
        share[d] = d < lower(search, step) ? 0 : next;
        alive += share[d];
      }
      letters += alive * size;
    }
    return COPIES_PER_LETTER
        * textLength
        * (STEPS_PER_COPIED_LETTER * letters + prices.verification() * alive);
  }
}
