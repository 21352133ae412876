package dev.seine.align.report;

import dev.seine.align.affine.ScoredAlignment;
import dev.seine.align.affine.Scoring;
import dev.seine.index.Reference;
import java.util.Arrays;

/** MAPQ from affine scores, by the formula in docs/alignment.md. It sums one alignment's rivals. */
public final class ScoreQuality {
  /** The odds against a point of score, in tenths of a phred, for a read with few differences. */
  private static final int CLEAN_POINT = 38;

  /** The weight of a rival by the odds against it, in phred. Later ones do not count. */
  private static final double[] WEIGHTS = new double[80];

  /** {@link #CLEAN_POINT} by the alignment's differences in a hundred bases. */
  private static final int[] POINTS = new int[26];

  static {
    Arrays.setAll(WEIGHTS, phred -> StrictMath.pow(10, -phred / 10.0));
    for (int percent = 0; percent < POINTS.length; percent++) {
      double phred = 10 * StrictMath.log10(3 * (100.0 - percent) / percent);
      POINTS[percent] = (int) Math.min(CLEAN_POINT, 10 * phred / (1 + Scoring.MISMATCH));
    }
  }

  /** So many clipped bases count as differences: more are of a tail, or of another place. */
  private static final int CLIPPED_BASES = 20;

  private int point;
  private double rivals;

  /** A score that any read may reach somewhere in this reference. */
  public static int chanceScore(Reference reference) {
    return (Long.SIZE - Long.numberOfLeadingZeros(reference.length())) / 2 + 3;
  }

  /** For an alignment with few differences, whose one rival scores this much less. */
  static int ofLead(int lead) {
    return MappingQuality.ofRivals(weight(lead, CLEAN_POINT));
  }

  private static double weight(int lead, int point) {
    int phred = lead * point / 10;
    return phred < 0
        ? 1 / WEIGHTS[Math.min(-phred, WEIGHTS.length - 1)]
        : phred < WEIGHTS.length ? WEIGHTS[phred] : 0;
  }

  /** Starts on an alignment. The more it differs from the reference, the less a point says. */
  public void open(ScoredAlignment alignment) {
    int bases = Math.min(alignment.length(), alignment.to - alignment.from + CLIPPED_BASES);
    int percent = 100 * (bases - alignment.score) / (1 + Scoring.MISMATCH) / bases;
    point = POINTS[Math.min(percent, POINTS.length - 1)];
    rivals = 0;
  }

  /** Adds so many rivals that score this much less. */
  public void addRivals(int lead, int count) {
    rivals += count * weight(lead, point);
  }

  public int quality() {
    return MappingQuality.ofRivals(rivals);
  }
}
