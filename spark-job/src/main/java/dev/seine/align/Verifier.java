package dev.seine.align;

import dev.seine.index.Reference;
import dev.seine.schemes.Metric;

/**
 * Decides in the text what the index proposed. A proposal is an <em>anchor</em>: a row of the read
 * and a position of the text that an alignment may pass through together.
 *
 * <p>Under edit distance it extends the anchor both ways by diagonal transitions (Ukkonen; Landau
 * and Vishkin): wave e holds, for each diagonal, how far e errors reach. It reports each start that
 * no neighbouring start beats. Such a distance may be too high if a better alignment avoids the
 * anchor, but that alignment is proposed too, and {@link Hits} keeps the lower.
 */
final class Verifier {
  private static final int UNREACHED = -2;

  private final PackedReads reads;
  private final Hits hits;
  private final Window window;
  private final boolean gaps;

  /** Rows covered on each diagonal, counted from the anchor; diagonal 0 is in the middle. */
  private int[] wave = new int[64];

  Verifier(Reference reference, PackedReads reads, Hits hits, Metric metric) {
    this.reads = reads;
    this.hits = hits;
    window = new Window(reference, reads);
    gaps = metric == Metric.EDIT;
  }

  /** Adds the hits within {@code limit} errors whose alignment has this row at this position. */
  void verify(int read, int strand, int row, long position, int limit) {
    long origin = position - row;
    int length = reads.length(read);
    if (!window.open(read, strand, origin, limit, position)) {
      return;
    }
    if (!gaps) {
      int distance = window.mismatches(length);
      if (distance <= limit && window.holds(origin, origin + length)) {
        hits.add(read, strand, origin, distance);
      }
      return;
    }
    if (wave.length < 2 * limit + 5) {
      wave = new int[4 * limit + 10];
    }
    int spent = errorsToEnd(row, length, limit);
    if (spent <= limit) {
      findStarts(read, strand, row, origin, spent, limit);
    }
  }

  /** The least errors from the anchor to the read's end, or more than the limit. */
  private int errorsToEnd(int anchor, int length, int limit) {
    int[] rows = wave;
    int middle = rows.length >>> 1;
    rows[middle] = window.nextMismatch(anchor, 0, length);
    if (rows[middle] == length) {
      return 0;
    }
    for (int errors = 1; errors <= limit; errors++) {
      rows[middle + errors] = UNREACHED;
      rows[middle + errors + 1] = UNREACHED;
      int below = UNREACHED;
      int here = UNREACHED;
      int furthest = 0;
      for (int diagonal = -errors; diagonal <= errors; diagonal++) {
        int above = rows[middle + diagonal + 1];
        int row = window.nextMismatch(Math.max(below, Math.max(here, above) + 1), diagonal, length);
        rows[middle + diagonal] = row;
        furthest = Math.max(furthest, row);
        below = here;
        here = above;
      }
      if (furthest == length) {
        return errors;
      }
    }
    return limit + 1;
  }

  /** The same waves leftwards, where they count rows from the anchor and diagonals are mirrored. */
  private void findStarts(int read, int strand, int anchor, long origin, int spent, int limit) {
    int[] rows = wave;
    int middle = rows.length >>> 1;
    rows[middle] = anchor - window.runStart(anchor, 0);
    if (rows[middle] == anchor) {
      hits.add(read, strand, origin, spent);
      return;
    }
    for (int errors = 1; spent + errors <= limit; errors++) {
      rows[middle + errors] = UNREACHED;
      rows[middle + errors + 1] = UNREACHED;
      int below = UNREACHED;
      int here = UNREACHED;
      for (int diagonal = -errors; diagonal <= errors; diagonal++) {
        int above = rows[middle + diagonal + 1];
        int from = Math.max(below, Math.max(here, above) + 1);
        int covered = anchor - window.runStart(anchor - from, -diagonal);
        rows[middle + diagonal] = covered;
        if (covered == anchor && Math.max(below, Math.max(here, above)) < anchor) {
          long start = origin - diagonal;
          if (window.holds(start, start)) {
            hits.add(read, strand, start, spent + errors);
            limit = Math.min(limit, hits.bound(read));
          }
        }
        below = here;
        here = above;
      }
    }
  }
}
