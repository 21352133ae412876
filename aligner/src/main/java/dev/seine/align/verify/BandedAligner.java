package dev.seine.align.verify;

import dev.seine.align.batch.TextWindow;
import dev.seine.align.model.Cigar;
import java.util.Arrays;

/**
 * Gotoh's three-state dynamic programme, from a fixed start, in the band that a known distance
 * allows. A cost packs errors over gap bases over gaps, 16 bits each, so that the least cost is the
 * alignment that {@link Tracer} promises. States are numbered as the {@link Cigar}'s operations.
 *
 * <p>Only <em>live</em> cells are followed: those from which the rest of the read can be aligned
 * with the errors that are left. Waves like the {@link Verifier}'s tell which they are.
 */
final class BandedAligner {
  private static final long ERROR = 1L << 32;
  private static final long GAP_BASE = ERROR + (1L << 16);
  private static final long NEVER = 1L << 60;

  private final TextWindow window;

  /** For each diagonal of the current offset, the least cost that ends in each state. */
  private long[] matched = new long[0];

  private long[] inserted = new long[0];
  private long[] deleted = new long[0];

  /** For each cell, two bits for each state: the state that it came from. */
  private byte[] origins = new byte[0];

  private byte[] path = new byte[0];

  /**
   * For each number of errors and each diagonal, the first offset from which they reach the end.
   */
  private short[] waves = new short[0];

  private int width;
  private int distance;

  BandedAligner(TextWindow window) {
    this.window = window;
  }

  /** Aligns the read in the open window; returns the cost's gap bases and gaps. */
  int align(long start, int length, int distance, Cigar cigar) {
    assert distance > 0 && length < Short.MAX_VALUE : "waves hold offsets as shorts";
    this.distance = distance;
    // A diagonal that is never reached pads each side.
    width = 2 * distance + 3;
    int middle = distance + 1;
    prepare(length);
    makeWaves(length, middle);
    matched[middle] = 0;
    int low = middle;
    int high = middle;
    for (int offset = 0; offset < length; offset++) {
      if (low == high) {
        offset = skipMatches(offset, low, length);
      }
      low = Math.max(1, low - 1);
      int cell = low;
      for (; cell < width - 1 && (cell <= high || isLive(offset + 1, cell - 1)); cell++) {
        origins[offset * width + cell] = fill(start, offset, cell, cell - middle);
      }
      for (high = cell - 1; !isLive(offset + 1, high); high--) {
        close(high);
      }
      for (; !isLive(offset + 1, low); low++) {
        close(low);
      }
    }
    int end = low;
    for (int cell = low; cell <= high; cell++) {
      end = best(cell) < best(end) ? cell : end;
    }
    traceBack(length, end, cigar);
    return (int) best(end);
  }

  private void makeWaves(int length, int middle) {
    for (int errors = 0, at = 0; errors <= distance; errors++, at += width) {
      waves[at] = Short.MAX_VALUE;
      waves[at + width - 1] = Short.MAX_VALUE;
      for (int cell = 1; cell < width - 1; cell++) {
        int offset = length;
        if (errors > 0) {
          int last = at - width + cell;
          offset = Math.min(Math.min(waves[last - 1], waves[last]) - 1, waves[last + 1]);
        }
        waves[at + cell] = (short) window.runStart(offset, cell - middle);
      }
    }
  }

  /** The errors that a cell has not spent; negative if it has spent too many. */
  private int spare(int cell) {
    return distance - (int) (best(cell) >>> 32);
  }

  private boolean isLive(int offset, int cell) {
    return spare(cell) >= 0 && waves[spare(cell) * width + cell] <= offset;
  }

  /**
   * Moves the one live cell on to the first offset where an error could be live, and returns it.
   */
  private int skipMatches(int offset, int cell, int length) {
    int until = length - 1;
    if (spare(cell) > 0) {
      int at = (spare(cell) - 1) * width + cell;
      until = Math.min(waves[at - 1], Math.min(waves[at], waves[at + 1])) - 1;
    }
    if (until <= offset || matched[cell] != best(cell)) {
      return offset;
    }
    inserted[cell] = NEVER;
    deleted[cell] = NEVER;
    for (; offset < until; offset++) {
      origins[offset * width + cell] = Cigar.MATCH;
    }
    return until;
  }

  private void prepare(int length) {
    if (matched.length < width) {
      matched = new long[width];
      inserted = new long[width];
      deleted = new long[width];
      waves = new short[width * (distance + 1)];
    }
    if (origins.length < width * length) {
      origins = new byte[width * length];
    }
    if (path.length < width + length) {
      path = new byte[width + length];
    }
    Arrays.fill(matched, 0, width, NEVER);
    Arrays.fill(inserted, 0, width, NEVER);
    Arrays.fill(deleted, 0, width, NEVER);
  }

  private long best(int cell) {
    return Math.min(matched[cell], Math.min(inserted[cell], deleted[cell]));
  }

  private void close(int cell) {
    matched[cell] = NEVER;
    inserted[cell] = NEVER;
    deleted[cell] = NEVER;
  }

  /** Moves a cell one base on, in place: the cell before it has moved, the one after has not. */
  private byte fill(long start, int offset, int cell, int diagonal) {
    int taken = offset + 1 + diagonal;
    if (taken < 0 || !window.holds(start, start + taken)) {
      close(cell);
      return 0;
    }
    long match = cheapest(cell, 0, 0, 0);
    long insertion = cheapest(cell + 1, 1, 0, 1);
    long deletion = cheapest(cell - 1, 1, 1, 0);
    matched[cell] = (match >>> 2) + ((window.differences(offset, diagonal) & 3) == 0 ? 0 : ERROR);
    inserted[cell] = (insertion >>> 2) + GAP_BASE;
    deleted[cell] = (deletion >>> 2) + GAP_BASE;
    return (byte) ((match & 3) | ((insertion & 3) << 2) | ((deletion & 3) << 4));
  }

  /**
   * The least of a cell's costs, each with its charge for opening a gap, shifted left by 2 over its
   * state. A tie goes to the match, which moves gaps left when read backwards.
   */
  private long cheapest(int cell, int afterMatch, int afterInsertion, int afterDeletion) {
    return Math.min(
        (matched[cell] + afterMatch) << 2,
        Math.min(
            ((inserted[cell] + afterInsertion) << 2) | Cigar.INSERTION,
            ((deleted[cell] + afterDeletion) << 2) | Cigar.DELETION));
  }

  private void traceBack(int length, int cell, Cigar cigar) {
    int size = 0;
    int state = (int) cheapest(cell, 0, 0, 0) & 3;
    for (int offset = length - 1; offset >= 0; ) {
      path[size++] = (byte) state;
      int origin = (origins[offset * width + cell] >>> (2 * state)) & 3;
      offset -= state == Cigar.DELETION ? 0 : 1;
      cell += state == Cigar.INSERTION ? 1 : state == Cigar.DELETION ? -1 : 0;
      state = origin;
    }
    while (size > 0) {
      cigar.add(path[--size], 1);
    }
  }
}
