package dev.seine.align.report;

/** MAPQ, by the formula in docs/alignment.md. */
public final class MappingQuality {
  private static final int MAX = 60;

  /** How much less likely a read is to come from a place with one more error. */
  private static final double PER_ERROR = 1.0 / 200;

  /** The hits expected in the first stratum that was not searched. */
  private static final double UNSEEN_HITS = 0.02;

  /** The weight of a hit by its errors past the least; later ones do not count. */
  private static final double[] WEIGHTS = new double[8];

  /** For each MAPQ, the greatest weight of rivals that rounds to it or more. */
  private static final double[] MOST_RIVALS = new double[MAX + 1];

  static {
    for (int extra = 0; extra < WEIGHTS.length - 1; extra++) {
      WEIGHTS[extra] = StrictMath.pow(PER_ERROR, extra);
    }
    for (int quality = 1; quality <= MAX; quality++) {
      double wrong = StrictMath.pow(10, (0.5 - quality) / 10);
      MOST_RIVALS[quality] = wrong / (1 - wrong);
    }
  }

  private static final int UNIQUE_BEST = compute(1, 0);

  private MappingQuality() {}

  public static double weight(int extraErrors) {
    return WEIGHTS[Math.min(extraErrors, WEIGHTS.length - 1)];
  }

  /**
   * The MAPQ of a best hit.
   *
   * @param weight the sum of all hits' weights, its own among them
   * @param strata how many distances past the least were searched
   */
  public static int of(double weight, int strata) {
    return weight == 1 && strata == 0 ? UNIQUE_BEST : compute(weight, strata);
  }

  private static int compute(double weight, int strata) {
    return ofRivals(weight - 1 + UNSEEN_HITS * weight(strata + 1));
  }

  /** The MAPQ of an alignment whose rivals weigh this much against its own 1. */
  static int ofRivals(double rivals) {
    int quality = MAX;
    while (quality > 0 && rivals > MOST_RIVALS[quality]) {
      quality--;
    }
    return quality;
  }
}
