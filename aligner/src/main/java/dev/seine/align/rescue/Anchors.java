package dev.seine.align.rescue;

import dev.seine.align.affine.AffineAligner;
import dev.seine.align.affine.Scoring;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.batch.TextWindow;
import dev.seine.index.Prefetcher;
import dev.seine.index.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The exact matches of one read that a local alignment may pass through. Each is a whole run of
 * matches on its diagonal, and is scored by the best stretch without gaps around it.
 */
final class Anchors {
  /** How far a score may fall before a stretch without gaps ends. */
  private static final int DROP = 20;

  /** The later anchors that each is tried in a chain with. */
  private static final int NEIGHBOURS = 6;

  /**
   * A proposal packs strand, origin and offset. The bias keeps an origin before the text positive.
   */
  private static final int OFFSET_BITS = 14;

  private static final int STRAND_SHIFT = OFFSET_BITS + 34;
  private static final long BIAS = 1 << OFFSET_BITS;

  /** One anchor. Offsets are those of its strand. */
  static final class Anchor {
    int strand;
    long origin;
    int runFrom;
    int runTo;

    /** The stretch without gaps, and its score. */
    int from;

    int to;
    int score;

    /** That score, with what one gap to another anchor would add. */
    int estimate;

    /** Whether an alignment has been made through it. */
    boolean used;
  }

  private final Reference reference;
  private final PackedReads reads;
  private final TextWindow window;
  private final Prefetcher prefetcher = new Prefetcher(256);
  private final List<Anchor> anchors = new ArrayList<>();
  private long[] proposals = new long[256];
  private int proposed;
  private int size;

  /** For read 0 of these. */
  Anchors(Reference reference, PackedReads reads) {
    this.reference = reference;
    this.reads = reads;
    window = new TextWindow(reference, reads);
  }

  int size() {
    return size;
  }

  Anchor get(int anchor) {
    return anchors.get(anchor);
  }

  void clear() {
    size = 0;
  }

  /**
   * Says that the base at this offset of a strand may be in a long match at {@code origin +
   * offset}.
   */
  void propose(int strand, long origin, int offset) {
    assert origin > -BIAS && offset >>> OFFSET_BITS == 0;
    if (proposed == proposals.length) {
      proposals = Arrays.copyOf(proposals, 2 * proposed);
    }
    if (reads.strands(0).has(strand)) {
      proposals[proposed++] =
          ((long) strand << STRAND_SHIFT) | ((origin + BIAS) << OFFSET_BITS) | offset;
    }
  }

  private static long origin(long proposal) {
    return ((proposal & ((1L << STRAND_SHIFT) - 1)) >>> OFFSET_BITS) - BIAS;
  }

  private static int offset(long proposal) {
    return (int) proposal & ((1 << OFFSET_BITS) - 1);
  }

  /** Appends the proposals that the text bears out for at least {@code shortest} bases. */
  void settle(int shortest) {
    Arrays.sort(proposals, 0, proposed);
    int first = size;
    long lastDiagonal = -1;
    int covered = 0;
    for (int i = 0; i < proposed; i++) {
      if (i % prefetcher.indexes.length == 0) {
        fetchText(i);
      }
      long proposal = proposals[i];
      if (proposal >>> OFFSET_BITS != lastDiagonal || offset(proposal) >= covered) {
        lastDiagonal = proposal >>> OFFSET_BITS;
        covered =
            add((int) (proposal >>> STRAND_SHIFT), origin(proposal), offset(proposal), shortest);
      }
    }
    proposed = 0;
    chain(first);
  }

  private void fetchText(int first) {
    int count = Math.min(prefetcher.indexes.length, proposed - first);
    for (int i = 0; i < count; i++) {
      long position = origin(proposals[first + i]) + offset(proposals[first + i]);
      prefetcher.indexes[i] =
          (int) Math.max(0, Math.min(position >> 5, reference.words().length - 1));
    }
    prefetcher.fetch(reference.words(), count);
  }

  /** Returns where the run ends. */
  private int add(int strand, long origin, int offset, int shortest) {
    int length = reads.length(0);
    if (!window.open(0, strand, origin, 0, origin + offset)) {
      return 0;
    }
    int runTo = window.nextMismatch(offset, 0, length);
    int runFrom = window.runStart(offset, 0);
    if (runTo == offset || runTo - runFrom < shortest) {
      return runTo;
    }
    if (size == anchors.size()) {
      anchors.add(new Anchor());
    }
    Anchor anchor = anchors.get(size++);
    anchor.strand = strand;
    anchor.origin = origin;
    anchor.runFrom = runFrom;
    anchor.runTo = runTo;
    anchor.used = false;
    anchor.score = runTo - runFrom + widenLeft(anchor) + widenRight(anchor, length);
    anchor.estimate = anchor.score;
    return runTo;
  }

  private int widenLeft(Anchor anchor) {
    anchor.from = anchor.runFrom;
    int best = 0;
    for (int at = anchor.from, gain = 0; at > 1 && gain > best - DROP; ) {
      int next = window.runStart(at - 1, 0);
      gain += at - 1 - next - Scoring.MISMATCH;
      at = next;
      if (gain > best) {
        best = gain;
        anchor.from = at;
      }
    }
    return best;
  }

  private int widenRight(Anchor anchor, int length) {
    anchor.to = anchor.runTo;
    int best = 0;
    for (int at = anchor.to, gain = 0; at < length - 1 && gain > best - DROP; ) {
      int next = window.nextMismatch(at + 1, 0, length);
      gain += next - at - 1 - Scoring.MISMATCH;
      at = next;
      if (gain > best) {
        best = gain;
        anchor.to = at;
      }
    }
    return best;
  }

  /** The most bases of the read in the anchor's run, one gap base, and the run next to that. */
  int basesWithOneGap(Anchor anchor) {
    int length = reads.length(0);
    window.open(0, anchor.strand, anchor.origin, 1, anchor.origin + anchor.runFrom);
    int to =
        Math.max(
            window.nextMismatch(anchor.runTo, 1, length),
            window.nextMismatch(anchor.runTo + 1, -1, length));
    int from =
        Math.min(window.runStart(anchor.runFrom, -1), window.runStart(anchor.runFrom - 1, 1));
    return Math.max(to - anchor.runFrom, anchor.runTo - from);
  }

  private void chain(int first) {
    for (int i = first; i < size; i++) {
      Anchor one = anchors.get(i);
      for (int j = i + 1; j < Math.min(size, i + 1 + NEIGHBOURS); j++) {
        Anchor two = anchors.get(j);
        long gap = two.origin - one.origin;
        if (two.strand != one.strand || gap > AffineAligner.LONGEST_GAP) {
          break;
        }
        // The later diagonal follows a deletion, or precedes an insertion, which takes bases too.
        int shared = one.from <= two.from ? one.to - two.from : two.to + (int) gap - one.from;
        int joined = one.score + two.score - Math.max(0, shared) - Scoring.GAP_OPEN - (int) gap;
        one.estimate = Math.max(one.estimate, joined);
        two.estimate = Math.max(two.estimate, joined);
      }
    }
  }
}
