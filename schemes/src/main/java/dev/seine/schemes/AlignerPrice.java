package dev.seine.schemes;

/**
 * The planner's measure of a scheme, in index steps: the paper's expected strings, plus what the
 * paper leaves out. The aligner verifies candidates in the text, and genomes have repeats. Every
 * figure that tunes the planner to the aligner is in this class.
 */
final class AlignerPrice {
  /** Under edit distance the aligner verifies in the text once an upper bound passes this. */
  private static final int MOST_EDITS_IN_INDEX = 4;

  /** Index steps that locating and verifying one candidate is worth. */
  private static final double VERIFICATION = 1.5;

  /** Index steps that a string is worth at the top of a trie, which a table stands in for. */
  private static final double TABLED = 0.5;

  /** The rows at which a string leaves the index, without and with an error to spare. */
  private static final double NARROW = 2;

  private static final double NARROW_WITH_SPARE = 16;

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
  private final int tableDepth;
  private final double[] occurs;

  AlignerPrice(Metric metric, Text text) {
    textLength = text.length();
    alphabet = text.effectiveAlphabet();
    branching = (alphabet - 1) * (metric == Metric.EDIT ? CostModel.EDIT_BRANCHING : 1);
    // Under Hamming distance there is no such limit, but hardly a string with more errors occurs.
    mostInIndex = metric == Metric.EDIT ? MOST_EDITS_IN_INDEX : 3 * MOST_EDITS_IN_INDEX;
    tableDepth = (int) (Math.log(textLength) / Math.log(4)) - 1;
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
        if (++depth < tableDepth) {
          strings += TABLED * level;
          continue;
        }
        strings += level * occurs[depth];
        boolean last = letters == 1 && step + 1 < sizes.length;
        double left = leave(nodes, last ? search.upper(step + 1) : upper, perNode / occurs[depth]);
        strings += VERIFICATION * left * perNode;
        level -= left;
        if (level * perNode < 0.01 || depth == occurs.length - 1) {
          return strings;
        }
      }
      for (int d = 0; d < search.lower(step); d++) {
        nodes[d] = 0;
      }
    }
    return strings + VERIFICATION * level * perNode;
  }

  /** Takes out the strings that are narrow enough to be verified, and returns how many. */
  private static double leave(double[] nodes, int upper, double rows) {
    double left = 0;
    for (int d = 0; d < nodes.length; d++) {
      // Rows vary widely about their mean, so the share that leaves rises gradually.
      double ratio = rows / (d < upper ? NARROW_WITH_SPARE : NARROW);
      double leaving = nodes[d] / (1 + ratio * ratio);
      nodes[d] -= leaving;
      left += leaving;
    }
    return left;
  }

  /** The tie rule: diverged copies of the pattern, followed until a bound stops them. */
  private double repeats(Search search, int[] sizes) {
    double[] share = new double[MOST_EDITS_IN_INDEX + 1];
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
        share[d] = d < search.lower(step) ? 0 : next;
        alive += share[d];
      }
      letters += alive * size;
    }
    return COPIES_PER_LETTER
        * textLength
        * (STEPS_PER_COPIED_LETTER * letters + VERIFICATION * alive);
  }
}
