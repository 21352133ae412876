package dev.seine.align.affine;

import dev.seine.align.model.Cigar;

/** Affine scores, which are BWA-MEM's. A match scores 1, and the rest is subtracted. */
public final class Scoring {
  public static final int MISMATCH = 4;

  /** A gap costs this, and 1 for each of its bases. */
  public static final int GAP_OPEN = 6;

  /** What clipping an end of the read counts against an alignment. It is no part of the score. */
  public static final int CLIP = 5;

  private Scoring() {}

  /** The score of a CIGAR whose NM is this distance. */
  public static int of(Cigar cigar, int distance) {
    int score = -(1 + MISMATCH) * distance;
    for (int i = 0; i < cigar.size(); i++) {
      if (cigar.op(i) == Cigar.MATCH) {
        score += cigar.length(i);
      } else if (cigar.op(i) != Cigar.SOFT_CLIP) {
        // Its bases were taken for mismatches above.
        score += MISMATCH * cigar.length(i) - GAP_OPEN;
      }
    }
    return score;
  }
}
