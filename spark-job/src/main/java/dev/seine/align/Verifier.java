package dev.seine.align;

import dev.seine.index.Reference;
import dev.seine.schemes.Metric;
import java.util.Arrays;

/**
 * Decides in the text what the index proposed: a diagonal that an alignment may touch.
 *
 * <p>Under edit distance, the read is aligned from its end by diagonal transitions (Ukkonen; Landau
 * and Vishkin): wave e holds, for each diagonal of the band, how far e errors reach. Each start
 * that no neighbouring start beats is reported. Its distance is too high if a better alignment
 * leaves the band, but that alignment is proposed too, and {@link Hits} keeps the lower.
 */
final class Verifier {
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final PackedReads reads;
  private final Hits hits;
  private final Window window;
  private final boolean gaps;

  /** Diagonals that have been aligned, as {@link Hit}s with the limit for a distance. */
  private final RecentHits recent = new RecentHits();

  /** The first row reached on each diagonal of the band, from the lowest. */
  private int[] wave = new int[64];

  Verifier(Reference reference, PackedReads reads, Hits hits, Metric metric) {
    this.reads = reads;
    this.hits = hits;
    window = new Window(reference, reads);
    gaps = metric == Metric.EDIT;
  }

  /** Forgets the last batch. */
  void clear() {
    recent.clear();
  }

  /** Adds the hits within {@code limit} errors whose alignment has this row at this position. */
  void verify(int read, int strand, int row, long position, int limit) {
    long origin = position - row;
    long key = Hit.of(read, strand, origin & 0xFFFFFFFFL, limit);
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
    if (wave.length < 2 * band + 2) {
      wave = new int[4 * band];
    }
    int[] rows = wave;
    // As if one more row had been matched: the first wave then starts at the read's end.
    Arrays.fill(rows, 0, 2 * band + 1, length + 1);
    rows[2 * band + 1] = UNREACHED;
    for (int errors = 0, limit = band; errors <= limit; errors++) {
      int span = Math.max(errors, approach - errors);
      int below = span < band ? rows[band - span - 1] : UNREACHED;
      int here = rows[band - span];
      for (int i = band - span; i <= band + span; i++) {
        int above = rows[i + 1];
        int mismatchOrInsertion = Math.min(below, here);
        rows[i] = window.runStart(Math.min(mismatchOrInsertion - 1, above), i - band);
        long start = origin + i - band;
        if (rows[i] == 0 && mismatchOrInsertion > 0 && above > 0 && window.holds(start, start)) {
          hits.add(read, strand, start, errors);
          limit = Math.min(limit, hits.bound(read));
        }
        below = here;
        here = above;
      }
    }
  }
}
