package dev.seine.align.affine;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.batch.TextWindow;
import dev.seine.align.model.Cigar;
import dev.seine.index.Bases;
import dev.seine.index.Reference;

/**
 * Finds the best alignment through a point of an exact match: the highest score, less {@link
 * Scoring#CLIP} for each clipped end, with gaps left-aligned. One for each thread.
 */
public final class AffineAligner {
  /** The longest gap that is sure to be found. */
  public static final int LONGEST_GAP = Wavefronts.BAND;

  /** How hard an extension looks, by how far its score may fall before it ends. */
  public enum Effort {
    /** Sees past a few mismatches or a short gap, which is enough to rank places. */
    QUICK(12),
    /** Sees past a gap of about fifteen bases. */
    NEAR(22),
    /** Sees as far, and is {@link #FULL} where it finds a run of matches beyond that. */
    THOROUGH(22),
    /** Sees past any gap in the band. */
    FULL(Wavefronts.BAND + 20);

    private final int drop;

    Effort(int drop) {
      this.drop = drop;
    }
  }

  /** The drifts that a thorough extension has seen. */
  private static final int NARROW_DRIFT = 10;

  /** The longest deletion that costs less than two mismatches; of insertions only one base does. */
  private static final int CHEAP_GAP = 3;

  private static final int BLOCK = 8;

  /** The run of matches, around a block, that is worth a full extension. */
  private static final int RUN = 12;

  private final TextWindow window;
  private final Wavefronts waves;
  private final Cigar joined = new Cigar();
  private final ScoredAlignment trial;

  public AffineAligner(Reference reference, PackedReads reads) {
    window = new TextWindow(reference, reads);
    waves = new Wavefronts(window);
    trial = new ScoredAlignment(reads);
  }

  /**
   * Fills an alignment that is open on a read.
   *
   * @param anchor an offset whose base matches the text at {@code origin + anchor}
   * @param clip the charge for clipping an end
   */
  public void align(ScoredAlignment out, long origin, int anchor, int clip, Effort effort) {
    open(out, origin, Wavefronts.BAND + 1, origin + anchor);
    waves.open(anchor, origin + anchor, true, anchor, clip);
    extend(effort, 0, anchor, true);
    int firstDiagonal = -waves.drift;
    out.from = anchor - waves.bases;
    out.start = origin + out.from + firstDiagonal;
    out.score = waves.score();
    joined.clear();
    joined.add(waves.path);

    waves.open(anchor, origin + anchor, false, out.length() - anchor, clip);
    extend(effort, anchor, out.length(), false);
    out.to = anchor + waves.bases;
    out.score += waves.score();
    for (int i = waves.path.size() - 1; i >= 0; i--) {
      joined.add(waves.path.op(i), waves.path.length(i));
    }
    moveGapsLeft(out, firstDiagonal);
  }

  /**
   * Replaces an alignment by the best one through its longest exact match, if that is better and
   * scores at least {@code leastScore}.
   */
  public void improve(ScoredAlignment known, Effort effort, int clip, int leastScore) {
    long origin = known.start - known.from;
    open(known, origin, Math.max(known.distance, CHEAP_GAP), known.start);
    if (known.distance == 2
        && known.cigar.size() == 1
        && known.to - known.from == known.length()
        && clip == Scoring.CLIP
        && !mayBeatTwoMismatches(known.length())) {
      return;
    }
    int longest = 0;
    int anchor = 0;
    long anchorOrigin = origin;
    for (int i = 0, offset = known.from, diagonal = 0; i < known.cigar.size(); i++) {
      int op = known.cigar.op(i);
      int count = known.cigar.length(i);
      for (int at = offset; op == Cigar.MATCH && at < offset + count; ) {
        int end = window.nextMismatch(at, diagonal, offset + count);
        if (end - at > longest) {
          longest = end - at;
          anchor = (at + end) / 2;
          anchorOrigin = origin + diagonal;
        }
        at = end + 1;
      }
      offset += op == Cigar.DELETION ? 0 : count;
      diagonal += op == Cigar.MATCH ? 0 : op == Cigar.DELETION ? count : -count;
    }
    trial.open(known.reads, known.number, known.strand, known.rescue);
    align(trial, anchorOrigin, anchor, clip, effort);
    if (trial.merit(clip) > known.merit(clip) && trial.score >= leastScore) {
      known.from = trial.from;
      known.to = trial.to;
      known.start = trial.start;
      known.score = trial.score;
      known.distance = trial.distance;
      known.cigar.clear();
      known.cigar.add(trial.cigar);
    }
  }

  /** The commonest case. Only one short gap or one short clip that spares both can score more. */
  private boolean mayBeatTwoMismatches(int length) {
    int first = window.nextMismatch(0, 0, length);
    int last = window.runStart(length, 0) - 1;
    boolean may = last < Scoring.CLIP || first >= length - Scoring.CLIP;
    for (int gap = -1; gap <= CHEAP_GAP; gap += gap == -1 ? 2 : 1) {
      may |=
          window.runStart(length, gap) <= first + 1 || window.nextMismatch(0, -gap, length) >= last;
    }
    return may;
  }

  private void open(ScoredAlignment alignment, long origin, int reach, long inside) {
    window.use(alignment.reads);
    window.open(alignment.number, alignment.strand, origin, reach, inside);
  }

  private void extend(Effort effort, int from, int to, boolean leftwards) {
    waves.extend(effort.drop);
    if (effort == Effort.THOROUGH
        && waves.total > effort.drop
        && hasMatchBeyond(from, to, leftwards)) {
      waves.extend(Effort.FULL.drop);
    }
  }

  /** Whether a run of these offsets matches where a thorough extension cannot have looked. */
  private boolean hasMatchBeyond(int from, int to, boolean leftwards) {
    int reach = Math.min(Wavefronts.BAND, waves.total - Scoring.GAP_OPEN);
    int clippedFrom = leftwards ? from : from + waves.bases;
    int clippedTo = leftwards ? to - waves.bases : to;
    return hasRun(clippedFrom, clippedTo, -NARROW_DRIFT, NARROW_DRIFT)
        || hasRun(from, to, -reach, -NARROW_DRIFT - 1)
        || hasRun(from, to, NARROW_DRIFT + 1, reach);
  }

  private boolean hasRun(int from, int to, int firstDiagonal, int lastDiagonal) {
    for (int offset = from; offset + BLOCK <= to; offset += Bases.PER_WORD) {
      for (int diagonal = firstDiagonal; diagonal <= lastDiagonal; diagonal += Bases.PER_WORD) {
        int count = Math.min(Bases.PER_WORD, lastDiagonal + 1 - diagonal);
        for (long blocks = ~window.unmatchedBlocks(offset, diagonal, count);
            blocks != 0;
            blocks &= blocks - 1) {
          int last = offset + Long.numberOfTrailingZeros(blocks) / 2;
          if (last < to && hasRunAt(last, to, diagonal, count)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean hasRunAt(int offset, int to, int firstDiagonal, int count) {
    for (int diagonal = firstDiagonal; diagonal < firstDiagonal + count; diagonal++) {
      if (window.nextMismatch(offset, diagonal, to) - window.runStart(offset, diagonal) >= RUN) {
        return true;
      }
    }
    return false;
  }

  /** Writes the joined CIGAR with each gap as far left as the same score allows, and its NM. */
  private void moveGapsLeft(ScoredAlignment out, int diagonal) {
    out.cigar.clear();
    int offset = out.from;
    int waiting = 0;
    for (int i = 0; i < joined.size(); i++) {
      int count = joined.length(i);
      if (joined.op(i) == Cigar.MATCH) {
        waiting += count;
        offset += count;
        continue;
      }
      int taken = joined.op(i) == Cigar.INSERTION ? count : 0;
      int next = diagonal + (taken > 0 ? -count : count);
      int moved = 0;
      while (moved < waiting - 1
          && window.matches(offset - moved - 1, diagonal)
              == window.matches(offset + taken - moved - 1, next)) {
        moved++;
      }
      if (waiting > 0) {
        out.cigar.add(Cigar.MATCH, waiting - moved);
      }
      out.cigar.add(joined.op(i), count);
      waiting = moved;
      offset += taken;
      diagonal = next;
    }
    if (waiting > 0) {
      out.cigar.add(Cigar.MATCH, waiting);
    }
    // Each difference takes the same from the score of an alignment without any.
    out.distance = (Scoring.of(out.cigar, 0) - out.score) / (1 + Scoring.MISMATCH);
  }
}
