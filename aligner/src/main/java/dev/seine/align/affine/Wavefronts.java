package dev.seine.align.affine;

import dev.seine.align.batch.TextWindow;
import dev.seine.align.model.Cigar;
import java.util.Arrays;

/**
 * Extends an alignment to one side of a point, by wavefronts (Marco-Sola et al.). An extension's
 * <em>loss</em> is the bases of the read that it takes less its score. Wave s holds, for each
 * <em>drift</em> (bases of text taken less bases of the read), the most bases that a loss of s
 * takes. So the work grows with the loss, and not with the length.
 *
 * <p>Every cell of the three tables is {@link #NONE} between extensions.
 */
final class Wavefronts {
  /** The greatest drift either way. */
  static final int BAND = 64;

  private static final int MISMATCH = 1 + Scoring.MISMATCH;
  private static final int DELETION = Scoring.GAP_OPEN + 1;
  private static final int INSERTION = Scoring.GAP_OPEN + 2;

  /** Empty waves before the first, and an empty cell at each side, spare all checks of bounds. */
  private static final int LEAD = INSERTION;

  private static final int WIDTH = 2 * BAND + 3;
  private static final short NONE = Short.MIN_VALUE / 2;

  private final TextWindow window;

  // By how the extension ends: in any way, in an insertion, or in a deletion.
  private short[] any = new short[0];
  private short[] inserted = new short[0];
  private short[] deleted = new short[0];

  /** The least and the greatest drift of each wave's live cells. */
  private int[] lows = new int[0];

  private int[] highs = new int[0];

  private int anchor;
  private boolean leftwards;
  private int room;
  private int textRoom;
  private int clip;
  private int topScore;
  private int endLoss;

  /** The bases of the read that the best extension takes, and its drift. */
  int bases;

  int drift;

  /** Its loss, with that of the bases it leaves and the charge for clipping them. */
  int total;

  /** Its operations, from the far end to the anchor, as the elements of a {@link Cigar}. */
  final Cigar path = new Cigar();

  Wavefronts(TextWindow window) {
    this.window = window;
  }

  /** Aims at the {@code room} bases on one side of an offset, which faces this position. */
  void open(int anchor, long position, boolean leftwards, int room, int clip) {
    this.anchor = anchor;
    this.leftwards = leftwards;
    this.room = room;
    this.clip = clip;
    textRoom = window.room(position, leftwards);
  }

  /** Finds the best extension that, past a loss of {@code drop}, never falls that far behind. */
  void extend(int drop) {
    path.clear();
    drift = 0;
    endLoss = 0;
    bases = slide(0, 0);
    topScore = bases;
    total = bases == room ? 0 : room - bases + clip;
    if (total > MISMATCH && bases < textRoom && slide(bases + 1, 0) == room) {
      // Nothing costs less than one mismatch.
      bases = room;
      endLoss = MISMATCH;
      total = MISMATCH;
    }
    if (total <= MISMATCH) {
      addMatches(bases);
      return;
    }

    reserve(total);
    any[cell(0, 0)] = (short) bases;
    lows[LEAD] = 0;
    highs[LEAD] = 0;
    int loss = 1;
    for (int lastLive = 0; loss < total && loss - lastLive <= INSERTION; loss++) {
      lastLive = advance(loss, loss <= drop ? NONE : topScore - drop) ? loss : lastLive;
    }
    traceBack();
    clear(loss);
  }

  int score() {
    return bases - endLoss;
  }

  private static int cell(int loss, int drift) {
    return (LEAD + loss) * WIDTH + BAND + 1 + drift;
  }

  private void reserve(int losses) {
    if (lows.length < LEAD + losses) {
      lows = new int[LEAD + 2 * losses];
      highs = new int[lows.length];
      Arrays.fill(lows, WIDTH);
      Arrays.fill(highs, -WIDTH);
      any = new short[lows.length * WIDTH];
      Arrays.fill(any, NONE);
      inserted = any.clone();
      deleted = any.clone();
    }
  }

  /** Makes a wave of the cells that reach {@code leastScore}, and says whether there are any. */
  private boolean advance(int loss, int leastScore) {
    int wave = LEAD + loss;
    int low = Math.min(lows[wave - MISMATCH], Math.min(lows[wave - INSERTION], lows[wave - 2]) - 1);
    low = Math.max(-BAND, Math.min(low, Math.min(lows[wave - DELETION], lows[wave - 1]) + 1));
    int high =
        Math.max(highs[wave - MISMATCH], Math.max(highs[wave - DELETION], highs[wave - 1]) + 1);
    high = Math.min(BAND, Math.max(high, Math.max(highs[wave - INSERTION], highs[wave - 2]) - 1));
    int fewest = Math.max(0, leastScore + loss);

    int first = WIDTH;
    int last = -WIDTH;
    int furthest = -1;
    for (int drift = low, at = cell(loss, low); drift <= high; drift++, at++) {
      int deletion = Math.max(any[at - DELETION * WIDTH - 1], deleted[at - WIDTH - 1]);
      int insertion = Math.max(any[at - INSERTION * WIDTH + 1], inserted[at - 2 * WIDTH + 1]) + 1;
      int taken = Math.max(any[at - MISMATCH * WIDTH] + 1, Math.max(deletion, insertion));
      if (taken >= fewest && taken <= room && taken + drift <= textRoom) {
        taken = slide(taken, drift);
        any[at] = (short) taken;
        // What comes of NONE stays far below 0: it gains at most one for each drift.
        inserted[at] = (short) insertion;
        deleted[at] = (short) deletion;
        first = Math.min(first, drift);
        last = drift;
        furthest = Math.max(furthest, taken);
      }
    }
    lows[wave] = first;
    highs[wave] = last;
    if (furthest >= 0) {
      note(loss, furthest);
    }
    return furthest >= 0;
  }

  private void note(int loss, int taken) {

    topScore = Math.max(topScore, taken - loss);
    int reached = loss + (taken == room ? 0 : room - taken + clip);
    if (reached < total) {
      total = reached;
      endLoss = loss;
      bases = taken;
      drift = lows[LEAD + loss];
      while (any[cell(loss, drift)] != taken) {
        drift++;
      }
    }
  }

  /** The bases taken once all that match next are. */
  private int slide(int taken, int drift) {
    return leftwards
        ? anchor - window.runStart(anchor - taken, -drift)
        : window.nextMismatch(anchor + taken, drift, anchor + room) - anchor;
  }

  private void traceBack() {
    int at = cell(endLoss, drift);
    int taken = bases;
    while (at != cell(0, 0)) {
      int mismatch = any[at - MISMATCH * WIDTH] + 1;
      int before = Math.max(mismatch, Math.max(inserted[at], deleted[at]));
      addMatches(taken - before);
      taken = before;
      if (before == mismatch) {
        addMatches(1);
        taken--;
        at -= MISMATCH * WIDTH;
      } else if (before == deleted[at]) {
        for (; any[at - DELETION * WIDTH - 1] != taken; at -= WIDTH + 1) {
          path.add(Cigar.DELETION, 1);
        }
        path.add(Cigar.DELETION, 1);
        at -= DELETION * WIDTH + 1;
      } else {
        for (taken--; any[at - INSERTION * WIDTH + 1] != taken; taken--, at -= 2 * WIDTH - 1) {
          path.add(Cigar.INSERTION, 1);
        }
        path.add(Cigar.INSERTION, 1);
        at -= INSERTION * WIDTH - 1;
      }
    }
    addMatches(taken);
  }

  private void addMatches(int count) {
    if (count > 0) {
      path.add(Cigar.MATCH, count);
    }
  }

  private void clear(int losses) {
    for (int loss = 0; loss < losses; loss++) {
      for (int at = cell(loss, lows[LEAD + loss]); at <= cell(loss, highs[LEAD + loss]); at++) {
        any[at] = NONE;
        inserted[at] = NONE;
        deleted[at] = NONE;
      }
    }
  }
}
