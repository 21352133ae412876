package dev.seine.align.rescue;

import dev.seine.align.affine.ScoredAlignment;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.report.Placement;
import dev.seine.align.report.ScoreQuality;
import dev.seine.align.rescue.Anchors.Anchor;
import dev.seine.index.Reference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a read's primary and supplementary alignments by score, and rates them. In a pair, an
 * alignment's <em>total</em> is its score plus that of its best proper partner, or else plus the
 * mate's best score less {@link #UNPAIRED}.
 */
final class Choice {
  /** What it costs two mates not to be a proper pair. */
  static final int UNPAIRED = 17;

  /** The least total of a proper pair in which neither alignment could stand alone. */
  static final int LEAST_TOTAL = 50;

  private static final int MOST_PARTS = 4;

  /**
   * The most MAPQ of a pair that might as well have been found at a place that was not searched.
   */
  private static final int UNSEARCHED_QUALITY = 10;

  /** How much more than the best rival seen a copy that was not seen is taken to score. */
  private static final int UNSEEN_GAIN = 2;

  private final Reference reference;
  private final LocalAlignments firsts;
  private final LocalAlignments seconds;
  private final ScoreQuality quality = new ScoreQuality();
  private final int chanceScore;
  private final List<ScoredAlignment> ties = new ArrayList<>();
  private Library library = new Library(Orientation.FR, 0, 0);

  Choice(Reference reference, LocalAlignments firsts, LocalAlignments seconds) {
    this.reference = reference;
    this.firsts = firsts;
    this.seconds = seconds;
    chanceScore = ScoreQuality.chanceScore(reference);
  }

  void use(Library library) {
    this.library = library;
  }

  /** For a single read, whose alignments are those of a first mate. */
  void placeAlone(ReadBatch batch, Placement own) {
    placeAlone(batch, own, firsts);
  }

  void placePair(ReadBatch batch, Placement first, Placement second) {
    int firstBest = firsts.bestScore();
    int secondBest = seconds.bestScore();
    int best = Math.max(1, firstBest + secondBest - UNPAIRED);
    ties.clear();
    for (int i = 0; i < firsts.size(); i++) {
      for (int j = 0; j < seconds.size(); j++) {
        ScoredAlignment one = firsts.get(i);
        ScoredAlignment two = seconds.get(j);
        int total = one.score + two.score;
        if (total >= best
            && keepsPromise(one, firstBest)
            && keepsPromise(two, secondBest)
            && isProper(one, two)) {
          if (total > best) {
            ties.clear();
          }
          best = total;
          ties.add(one);
          ties.add(two);
        }
      }
    }
    if (ties.isEmpty()) {
      placeAlone(batch, first, firsts);
      placeAlone(batch, second, seconds);
      return;
    }
    int pick = 2 * first.pick(batch, ties.size() / 2);
    ScoredAlignment one = ties.get(pick);
    ScoredAlignment two = ties.get(pick + 1);
    place(first, firsts, one, seconds);
    place(second, seconds, two, firsts);
    if ((one.rescue == Alignment.NEAR_MATE && seconds.placesLeft)
        || (two.rescue == Alignment.NEAR_MATE && firsts.placesLeft)) {
      one.quality = Math.min(one.quality, UNSEARCHED_QUALITY);
      two.quality = Math.min(two.quality, UNSEARCHED_QUALITY);
    }
    // Polishing may have moved their ends.
    first.pairedByRescue = isProper(one, two);
    second.pairedByRescue = first.pairedByRescue;
  }

  /** A mate may draw a read to a lower score, but not below what was promised. */
  private static boolean keepsPromise(ScoredAlignment alignment, int best) {
    return alignment.score >= Math.min(best, LocalAlignments.PROMISED_SCORE);
  }

  private boolean isProper(ScoredAlignment one, ScoredAlignment two) {
    return (LocalAlignments.standsAlone(one)
            || LocalAlignments.standsAlone(two)
            || one.score + two.score >= LEAST_TOTAL)
        && library.pairs(
            one.strand == 1, one.start, one.end(), two.strand == 1, two.start, two.end())
        && reference.contigAt(one.start) == reference.contigAt(two.start);
  }

  /** The best score among the mate's alignments that make a proper pair with this one, or 0. */
  int bestPartner(ScoredAlignment own, LocalAlignments mates) {
    int best = 0;
    for (int i = 0; i < mates.size(); i++) {
      ScoredAlignment mate = mates.get(i);
      if (mate.score > best && (mates == seconds ? isProper(own, mate) : isProper(mate, own))) {
        best = mate.score;
      }
    }
    return best;
  }

  private void placeAlone(ReadBatch batch, Placement own, LocalAlignments locals) {
    int best = locals.bestScore();
    ties.clear();
    for (int i = 0; i < locals.size(); i++) {
      ScoredAlignment local = locals.get(i);
      // Hits have been chosen among already. Only more of the read than they had can beat them.
      if (local.score == best
          && local.rescue != Alignment.NOT_RESCUED
          && LocalAlignments.standsAlone(local)
          && (!own.mapped() || local.length() > own.length())) {
        ties.add(local);
      }
    }
    if (!ties.isEmpty()) {
      place(own, locals, ties.get(own.pick(batch, ties.size())), null);
    }
  }

  /** {@code mates} are given if the primary is in a proper pair. */
  private void place(
      Placement own,
      LocalAlignments locals,
      ScoredAlignment primary,
      @Nullable LocalAlignments mates) {

    own.parts.clear();
    own.parts.add(primary);
    rate(primary, locals, mates);
    if (primary.rescue == Alignment.NOT_RESCUED) {
      own.primary = locals.hitIndex(primary);
      if (own.to - own.from == 1) {
        // Rivals past the strata were not looked for.
        primary.quality = Math.min(primary.quality, own.quality);
      }
      return;
    }
    locals.polish(primary);
    for (ScoredAlignment part;
        own.parts.size() < MOST_PARTS && (part = nextPart(own, locals)) != null; ) {
      rate(part, locals, null);
      part.quality = Math.min(part.quality, primary.quality);
      locals.polish(part);
      own.parts.add(part);
    }
  }

  /** The best alignment of a part of the read that has no record yet. */
  private static @Nullable ScoredAlignment nextPart(Placement own, LocalAlignments locals) {
    ScoredAlignment best = null;
    for (int i = 0; i < locals.size(); i++) {
      ScoredAlignment local = locals.get(i);
      boolean better =
          local.rescue != Alignment.NOT_RESCUED
              && LocalAlignments.standsAlone(local)
              && (best == null || local.score > best.score);
      for (int part = 0; better && part < own.parts.size(); part++) {
        better = !LocalAlignments.sharePart(local, own.parts.get(part));
      }
      best = better ? local : best;
    }
    return best;
  }

  /** Sets MAPQ and XS from the other alignments, and the anchors that none has passed. */
  private void rate(
      ScoredAlignment chosen, LocalAlignments locals, @Nullable LocalAlignments mates) {
    int unpaired = mates == null ? 0 : Math.max(0, mates.bestScore() - UNPAIRED);
    int total = chosen.score + (mates == null ? 0 : bestPartner(chosen, mates));
    quality.open(chosen);
    quality.addRivals(total - chanceScore - unpaired, 1);
    chosen.rivalScore = 0;
    for (int i = 0; i < locals.size(); i++) {
      ScoredAlignment rival = locals.get(i);
      if (rival != chosen && LocalAlignments.sharePart(chosen, rival)) {
        quality.addRivals(
            total
                - rival.score
                - (mates == null ? 0 : Math.max(unpaired, bestPartner(rival, mates))),
            1);
        chosen.rivalScore = Math.max(chosen.rivalScore, rival.score);
      }
    }
    for (int i = 0; i < locals.anchors.size(); i++) {
      Anchor rival = locals.anchors.get(i);
      if (!rival.used
          && rival.score >= IndexSeeds.SURE_MATCH
          && locals.sharePart(chosen, rival)
          && !locals.passes(chosen, rival)) {
        quality.addRivals(total - rival.score - unpaired, 1);
        chosen.rivalScore = Math.max(chosen.rivalScore, rival.score);
      }
    }
    // Common seeds have copies that were not looked at, which may do better than those that were.
    quality.addRivals(
        total - Math.max(chanceScore, chosen.rivalScore) - UNSEEN_GAIN - unpaired,
        locals.seeds.common);
    chosen.quality = quality.quality();
  }
}
