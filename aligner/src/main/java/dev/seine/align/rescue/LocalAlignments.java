package dev.seine.align.rescue;

import dev.seine.align.affine.AffineAligner;
import dev.seine.align.affine.ScoredAlignment;
import dev.seine.align.affine.Scoring;
import dev.seine.align.batch.PackedHit;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Cigar;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.report.HitScorer;
import dev.seine.align.report.Placement;
import dev.seine.align.rescue.Anchors.Anchor;
import dev.seine.index.Bases;
import dev.seine.index.FmIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The alignments that one read's records are chosen from, and how they come of its anchors. */
final class LocalAlignments {
  /** The least score of an alignment that stands alone. */
  static final int LEAST_SCORE = 30;

  /** The least score of one that lies where its mate expects it. */
  static final int LEAST_SCORE_NEAR_MATE = 19;

  /** The most that a promised stretch scores. */
  static final int PROMISED_SCORE = StretchSearch.ONE_ERROR.bases();

  /** The most that a promised stretch with a gap scores. */
  private static final int PROMISED_WITH_GAP = PROMISED_SCORE - Scoring.GAP_OPEN - 1;

  /** The most hits of a read that are paired by score. */
  private static final int MOST_HITS = 32;

  /** The most anchors that are extended at a time. */
  private static final int MOST_EXTENSIONS = 16;

  /** An anchor is not extended if its estimate is this far below that of one for the same part. */
  private static final int ESTIMATE_MARGIN = 20;

  /** A chain that gains more than this shows a gap that a quick extension may not see past. */
  private static final int CHAIN_GAIN = 12;

  private static final int STRAY_COMMON_SEEDS = 2;

  final PackedReads reads = new PackedReads();
  final Anchors anchors;
  final IndexSeeds seeds;

  private final AffineAligner aligner;
  private final List<ScoredAlignment> all = new ArrayList<>();
  private int size;

  /** Whether the read has more good places than its mate was looked for beside. */
  boolean placesLeft;

  /** The first alignments are hits: these are their indexes in the read's placement. */
  private final int[] hitIndexes = new int[MOST_HITS];

  private long[] order = new long[64];
  private final Anchor[] extended = new Anchor[MOST_EXTENSIONS];

  LocalAlignments(FmIndex index) {
    anchors = new Anchors(index.reference(), reads);
    seeds = new IndexSeeds(index, reads, anchors);
    aligner = new AffineAligner(index.reference(), reads);
  }

  /** Starts on a read, with its nearest hits. */
  void open(ReadBatch batch, Placement own, HitScorer scorer) {
    reads.clear();
    reads.add(batch, own.read, 0, own.insert, own.finder.reads.strands(own.number));
    anchors.clear();
    seeds.common = 0;
    placesLeft = false;
    size = 0;
    int count = own.to - own.from;
    for (int distance = own.least(); size < Math.min(count, MOST_HITS); distance++) {
      for (int step = 0; step < count && size < MOST_HITS; step++) {
        int index = own.from + (own.primary - own.from + step) % count;
        if (PackedHit.distance(own.hit(index)) == distance) {
          hitIndexes[size] = index;
          scorer.score(own, own.hit(index), spare());
          size++;
        }
      }
    }
  }

  int size() {
    return size;
  }

  ScoredAlignment get(int index) {
    return all.get(index);
  }

  /** Where in the read's placement the hit stands that this alignment spells. */
  int hitIndex(ScoredAlignment hit) {
    return hitIndexes[all.indexOf(hit)];
  }

  /** Whether an alignment is a hit, or good enough without a mate. */
  static boolean standsAlone(ScoredAlignment alignment) {
    return alignment.rescue == Alignment.NOT_RESCUED || alignment.score >= LEAST_SCORE;
  }

  /** The best score of those that stand alone, or 0. */
  int bestScore() {
    int best = 0;
    for (int i = 0; i < size; i++) {
      best = standsAlone(get(i)) ? Math.max(best, get(i).score) : best;
    }
    return best;
  }

  private ScoredAlignment spare() {
    if (size == all.size()) {
      all.add(new ScoredAlignment(reads));
    }
    return all.get(size);
  }

  /**
   * Extends the most promising anchors from {@code first} on, so many for each part of the read.
   */
  void extendBest(int first, int leastEstimate, int perPart, int rescue) {
    int count = 0;
    for (int i = first; i < anchors.size(); i++) {
      Anchor anchor = anchors.get(i);
      if (anchor.estimate >= leastEstimate) {
        order = count < order.length ? order : Arrays.copyOf(order, 2 * count);
        // Equal ones are shuffled by the read, so that repeats get even coverage.
        long shuffle =
            Bases.mix(
                    anchor.origin
                        ^ reads.bases(0, 0, 0)
                            << (2 * Math.max(0, Bases.PER_WORD - reads.length(0))))
                >>> 56;
        order[count++] =
            ((long) anchor.estimate << 49)
                | ((long) Math.min(511, anchor.score) << 40)
                | (shuffle << 32)
                | i;
      }
    }
    Arrays.sort(order, 0, count);
    for (int done = 0; count > 0 && done < MOST_EXTENSIONS; ) {
      Anchor anchor = anchors.get((int) order[--count]);
      if (isPromising(anchor, done, perPart) && extend(anchor, rescue)) {
        extended[done++] = anchor;
      }
    }
  }

  private boolean isPromising(Anchor anchor, int done, int perPart) {
    int ahead = 0;
    for (int i = 0; i < done; i++) {
      Anchor other = extended[i];
      if (sharePart(
              sequencedFrom(anchor),
              anchor.to - anchor.from,
              sequencedFrom(other),
              other.to - other.from)
          && (++ahead == perPart
              || (other.estimate >= PROMISED_SCORE && isStray(other.estimate))
              || anchor.estimate < other.estimate - ESTIMATE_MARGIN)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Extends every anchor from {@code first} on that may be in a promised stretch of a better score.
   */
  void extendPromised(int first) {
    int best = bestScore();
    for (int i = first; i < anchors.size() && best < PROMISED_SCORE; i++) {
      Anchor anchor = anchors.get(i);
      if (!anchor.used
          && (anchor.score > Math.max(best, LEAST_SCORE - 1)
              || (best < PROMISED_WITH_GAP && anchors.basesWithOneGap(anchor) >= PROMISED_SCORE))) {
        align(anchor, Alignment.SEEDED);
        best = bestScore();
      }
    }
  }

  /** Whether an alignment is a poor one of a read with common seeds, and so hardly its origin. */
  boolean isStray(ScoredAlignment alignment) {
    return alignment.rescue != Alignment.NOT_RESCUED && isStray(alignment.score);
  }

  private boolean isStray(int score) {
    return seeds.common > STRAY_COMMON_SEEDS && 4 * score < 3 * reads.length(0);
  }

  /** Looks further from the best alignment of a read that falls just short of being mapped. */
  void tryHarder() {
    ScoredAlignment best = null;
    for (int i = 0; i < size; i++) {
      best = best == null || get(i).score > best.score ? get(i) : best;
    }
    if (best != null && !standsAlone(best)) {
      aligner.improve(best, AffineAligner.Effort.NEAR, 0, best.score);
    }
  }

  /** Aligns through an anchor unless some alignment passes it already. */
  private boolean extend(Anchor anchor, int rescue) {
    for (int i = 0; i < size; i++) {
      if (passes(get(i), anchor) && get(i).score >= anchor.score) {
        return false;
      }
    }
    align(anchor, rescue);
    return true;
  }

  private void align(Anchor anchor, int rescue) {
    anchor.used = true;
    ScoredAlignment made = spare();
    made.open(reads, 0, anchor.strand, rescue);
    int middle = (anchor.runFrom + anchor.runTo) / 2;

    AffineAligner.Effort effort =
        anchor.estimate > anchor.score + CHAIN_GAIN
            ? AffineAligner.Effort.THOROUGH
            : AffineAligner.Effort.QUICK;
    aligner.align(made, anchor.origin, middle, Scoring.CLIP, effort);
    if (made.score < PROMISED_SCORE
        && made.score >= LEAST_SCORE - 2 * Scoring.CLIP
        && (made.from == 0 || made.to == made.length())) {
      // Reaching an end of the read may have cost points that the promise needs.
      aligner.align(made, anchor.origin, middle, 0, AffineAligner.Effort.QUICK);
    }
    if (made.score < LEAST_SCORE_NEAR_MATE) {
      return;
    }
    for (int i = 0; i < size; i++) {
      if (sharePlace(get(i), made)) {
        // A hit gives way only to an alignment of more of the read than trimming had left.
        if (made.score > get(i).score
            && (get(i).rescue != Alignment.NOT_RESCUED || made.length() > get(i).length())) {
          Collections.swap(all, i, size);
        }
        return;
      }
    }
    size++;
  }

  /**
   * Makes an alignment that is chosen for a record the best at its place, and keeps the promise.
   */
  void polish(ScoredAlignment chosen) {
    aligner.improve(
        chosen,
        AffineAligner.Effort.THOROUGH,
        Scoring.CLIP,
        Math.min(chosen.score, PROMISED_SCORE));
  }

  /** Whether an anchor lies on one of the diagonals of an alignment, beside the same bases. */
  boolean passes(ScoredAlignment alignment, Anchor anchor) {
    if (alignment.strand != anchor.strand
        || Math.abs(anchor.origin - alignment.start)
            > 2L * reads.length(0) + AffineAligner.LONGEST_GAP) {
      return false;
    }
    int offset = alignment.from + shift(alignment);
    long origin = alignment.start - offset;
    for (int i = 0; i < alignment.cigar.size(); i++) {
      int op = alignment.cigar.op(i);
      int count = alignment.cigar.length(i);
      if (op == Cigar.MATCH
          && origin == anchor.origin
          && offset < anchor.to
          && offset + count > anchor.from) {
        return true;
      }
      offset += op == Cigar.DELETION ? 0 : count;
      origin += op == Cigar.MATCH ? 0 : op == Cigar.DELETION ? count : -count;
    }
    return false;
  }

  /** A hit's offsets on the reverse strand lack the bases that trimming clipped. */
  private int shift(ScoredAlignment alignment) {
    return alignment.strand * (reads.length(0) - alignment.length());
  }

  /** Whether two alignments of the same bases begin or end on one diagonal. */
  private boolean sharePlace(ScoredAlignment one, ScoredAlignment two) {
    return one.strand == two.strand
        && sharePart(one, two)
        && (one.start - one.from - shift(one) == two.start - two.from - shift(two)
            || one.end() - one.to - shift(one) == two.end() - two.to - shift(two));
  }

  /** Whether two alignments are rivals for the same part of the read. */
  static boolean sharePart(ScoredAlignment one, ScoredAlignment two) {
    return sharePart(
        one.sequencedFrom(), one.to - one.from, two.sequencedFrom(), two.to - two.from);
  }

  boolean sharePart(ScoredAlignment alignment, Anchor anchor) {
    return sharePart(
        alignment.sequencedFrom(),
        alignment.to - alignment.from,
        sequencedFrom(anchor),
        anchor.to - anchor.from);
  }

  private static boolean sharePart(int from1, int length1, int from2, int length2) {
    int shared = Math.min(from1 + length1, from2 + length2) - Math.max(from1, from2);
    return 2 * shared >= Math.min(length1, length2);
  }

  private int sequencedFrom(Anchor anchor) {
    return anchor.strand == 0 ? anchor.from : reads.length(0) - anchor.to;
  }
}
