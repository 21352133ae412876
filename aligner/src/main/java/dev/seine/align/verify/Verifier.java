package dev.seine.align.verify;

import dev.seine.align.batch.HitStore;
import dev.seine.align.batch.PackedHit;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.batch.RecentHits;
import dev.seine.align.batch.TextWindow;
import dev.seine.index.Reference;
import dev.seine.schemes.Metric;
import java.util.Arrays;

/**
 * Decides in the text what the index proposed: a diagonal that an alignment may touch.
 *
 * <p>Under edit distance, the read is aligned from its end by diagonal transitions (Ukkonen; Landau
 * and Vishkin): wave e holds, for each diagonal of the band, how far e errors reach. Each start
 * that no neighbouring start beats is reported. Its distance is too high if a better alignment
 * leaves the band, but that alignment is proposed too, and {@link HitStore} keeps the lower.
 */
final class Verifier {
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final PackedReads reads;
  private final HitStore hits;
  private final TextWindow window;
  private final boolean gaps;

  /** Diagonals that have been aligned, as {@link PackedHit}s with the limit for a distance. */
  private final RecentHits recent = new RecentHits();

  /** The first offset reached on each diagonal of the band, from the lowest. */
  private int[] wave = new int[64];

  Verifier(Reference reference, PackedReads reads, HitStore hits, Metric metric) {
    this.reads = reads;
    this.hits = hits;
    window = new TextWindow(reference, reads);
    gaps = metric == Metric.EDIT;
  }

  /** Forgets the last batch. */
  void clear() {
    recent.clear();
  }

  /** Adds the hits within {@code limit} errors whose alignment has this offset at this position. */
  void verify(int read, int strand, int offset, long position, int limit) {
    long origin = position - offset;
    long key = PackedHit.of(read, strand, origin & 0xFFFFFFFFL, limit);
    if (recent.holdsAtLeast(key)) {
      return;
    }
    if (!window.open(read, strand, origin, limit, position)) {
      return;
    }
    int length = reads.length(read);
    int mismatches = window.mismatches();
    int approach = limit;
    if (mismatches <= limit && window.holds(origin, origin + length)) {
      hits.add(read, strand, origin, mismatches);
      // An exact match beats every other alignment that touches its diagonal.
      limit = mismatches == 0 ? 0 : Math.min(limit, hits.bound(read));
      approach = Math.min(limit, mismatches - 1);
    }
    // At a border, one diagonal may be proposed for two contigs.
    if (!window.masked()) {
      recent.put(key);
    }
    if (gaps && limit > 0) {
      findStarts(read, strand, origin, length, limit, approach);
    }
  }

  /**
   * An alignment spends at most {@code approach} errors before it reaches the proposed diagonal, as
   * with more it would do no better than staying on it. So a wave need only span the diagonals that
   * can still reach it, or can have come from it.
   */
  private void findStarts(int read, int strand, long origin, int length, int band, int approach) {
    assert band > 0 && approach <= band;
    if (wave.length < 2 * band + 2) {
      wave = new int[4 * band];
    }
    int[] offsets = wave;
    // As if one more offset had been matched: the first wave then starts at the read's end.
    Arrays.fill(offsets, 0, 2 * band + 1, length + 1);
    offsets[2 * band + 1] = UNREACHED;
    for (int errors = 0, limit = band; errors <= limit; errors++) {
      int span = Math.max(errors, approach - errors);
      int below = span < band ? offsets[band - span - 1] : UNREACHED;
      int here = offsets[band - span];
      for (int i = band - span; i <= band + span; i++) {
        int above = offsets[i + 1];
        int mismatchOrInsertion = Math.min(below, here);
        offsets[i] = window.runStart(Math.min(mismatchOrInsertion - 1, above), i - band);
        long start = origin + i - band;
        if (offsets[i] == 0 && mismatchOrInsertion > 0 && above > 0 && window.holds(start, start)) {
          hits.add(read, strand, start, errors);
          limit = Math.min(limit, hits.bound(read));
        }
        below = here;
        here = above;
      }
    }
  }
}
