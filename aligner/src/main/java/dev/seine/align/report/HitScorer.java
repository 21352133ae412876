package dev.seine.align.report;

import dev.seine.align.affine.AffineAligner;
import dev.seine.align.affine.ScoredAlignment;
import dev.seine.align.affine.Scoring;
import dev.seine.align.batch.PackedHit;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.Alignment;
import dev.seine.index.Reference;
import org.jspecify.annotations.Nullable;

/** Gives hits their affine scores and, if asked to, the CIGARs that score best. */
public final class HitScorer {
  private final @Nullable AffineAligner aligner;
  private final ScoredAlignment rival;
  private final int chanceScore;

  /** Without {@code affine}, a hit keeps the CIGAR of its least distance. */
  public HitScorer(Reference reference, PackedReads reads, boolean affine) {
    aligner = affine ? new AffineAligner(reference, reads) : null;
    rival = new ScoredAlignment(reads);
    chanceScore = ScoreQuality.chanceScore(reference);
  }

  /** Spells out one of a read's hits. */
  public void score(Placement own, long hit, ScoredAlignment out) {
    out.open(own.finder.reads, own.number, PackedHit.strand(hit), Alignment.NOT_RESCUED);
    own.finder.tracer.trace(hit, out.cigar);
    out.from = 0;
    out.to = own.length();
    out.start = PackedHit.start(hit);
    out.distance = PackedHit.distance(hit);
    out.score = Scoring.of(out.cigar, out.distance);
    // No gap and no clip costs as little as one mismatch.
    if (aligner != null && out.score < out.to - 1 - Scoring.MISMATCH) {
      aligner.improve(out, AffineAligner.Effort.FULL, Scoring.CLIP, Integer.MIN_VALUE);
    }
  }

  /** Makes the primary hit, if there is one, the read's only part. */
  public void scorePrimary(Placement own) {
    if (!own.mapped()) {
      return;
    }
    ScoredAlignment primary = own.scoredHit;
    long hit = own.hit(own.primary);
    score(own, hit, primary);
    long nearest = own.nearest[PackedHit.place(own.nearest[0]) == PackedHit.place(hit) ? 1 : 0];
    primary.rivalScore = 0;
    if (nearest != -1) {
      score(own, nearest, rival);
      primary.rivalScore = rival.score;
    }
    primary.quality = own.quality;
    if (aligner != null && (!own.proper || own.adapter != null)) {
      // Distances miss that a long gap is one event, and that a short read fits by chance.
      int lead = primary.score - Math.max(primary.rivalScore, chanceScore);
      primary.quality = Math.min(own.quality, ScoreQuality.ofLead(lead));
    }
    own.parts.add(primary);
  }
}
