package dev.seine.schemes.counting;

/**
 * Expected strings under Hamming distance when letters differ in frequency. A string's chance to
 * occur then depends on its letters, so the recurrence also tracks its rarity, -ln of its
 * probability, in narrow bins. Each bin keeps its strings' exact mean probability, which leaves an
 * error of second order in the bin's width.
 */
public final class UnevenLetterStrings {
  /** A sum ends where all deeper strings together have fewer expected occurrences than this. */
  public static final double NEGLIGIBLE = 1e-7;

  private static final double BIN = 0.05;

  /** Rarity beyond ln n at which occurring is as good as linear in probability: one last bin. */
  private static final double LINEAR = 12;

  private UnevenLetterStrings() {}

  /** The strings of up to {@code maxDepth} letters, less the exact ones of up to {@code shared}. */
  public static double count(
      double[] frequencies, long textLength, LetterBounds bounds, int shared, int maxDepth) {
    int bins = (int) ((Math.log((double) textLength) + LINEAR) / BIN);
    // By errors and bin: the expected number of nodes, and the sum of their probabilities.
    double[][] nodes = new double[1][bins + 1];
    double[][] mass = new double[1][bins + 1];
    nodes[0][0] = 1;
    mass[0][0] = 1;
    double strings = 0;
    for (int level = 0; level < Math.min(maxDepth, bounds.upper.length); level++) {
      int most = Math.min(bounds.upper[level], nodes.length);
      double[][] nextNodes = new double[most + 1][bins + 1];
      double[][] nextMass = new double[most + 1][bins + 1];
      for (int letter = 0; letter < frequencies.length; letter++) {
        double frequency = frequencies[letter];
        int rarity = (int) Math.min(bins, Math.rint(-Math.log(frequency) / BIN));
        for (int d = bounds.lower[level]; frequency > 0 && d <= most; d++) {
          // The pattern has this letter here, or has another.
          for (int from = Math.max(0, d - 1); from <= Math.min(d, nodes.length - 1); from++) {
            double chance = from == d ? frequency : 1 - frequency;
            shift(nodes[from], chance, rarity, nextNodes[d]);
            shift(mass[from], chance * frequency, rarity, nextMass[d]);
          }
        }
      }
      nodes = nextNodes;
      mass = nextMass;
      double occurring = 0;
      for (int d = 0; d <= most; d++) {
        double withErrors = occurring(nodes[d], mass[d], textLength);
        occurring += withErrors;
        strings += d == 0 && level < shared ? 0 : withErrors;
      }
      if (occurring < NEGLIGIBLE) {
        break;
      }
    }
    return strings;
  }

  private static void shift(double[] from, double factor, int by, double[] to) {
    for (int bin = 0; bin < from.length; bin++) {
      to[Math.min(bin + by, to.length - 1)] += factor * from[bin];
    }
  }

  private static double occurring(double[] nodes, double[] mass, long textLength) {
    int last = nodes.length - 1;
    double occurring = textLength * mass[last];
    for (int bin = 0; bin < last; bin++) {
      if (nodes[bin] > 0) {
        occurring -= nodes[bin] * Math.expm1(-(mass[bin] * textLength) / nodes[bin]);
      }
    }
    return occurring;
  }
}
