package dev.seine.align;

import java.util.Arrays;

/**
 * Gotoh's three-state dynamic programme, from a fixed start, in the band that a known distance
 * allows. A cost packs errors over gap bases over gaps, 16 bits each, so that the least cost is the
 * alignment that {@link Tracer} promises. States are numbered as the {@link Cigar}'s operations.
 */
final class BandedAligner {
  private static final long ERROR = 1L << 32;
  private static final long GAP_BASE = ERROR + (1L << 16);
  private static final long NEVER = 1L << 60;

  private final Window window;

  /** For each diagonal of the current row, the least cost that ends in each state. */
  private long[] matched = new long[0];

  private long[] inserted = new long[0];
  private long[] deleted = new long[0];

  /** For each cell, two bits for each state: the state that it came from. */
  private byte[] origins = new byte[0];

  private byte[] path = new byte[0];

  BandedAligner(Window window) {
    this.window = window;
  }

  /** Aligns the read in the open window; returns the cost's gap bases and gaps. */
  int align(long start, int length, int distance, Cigar cigar) {
    // A diagonal that is never reached pads each side.
    int width = 2 * distance + 3;
    int middle = distance + 1;
    prepare(width, length);
    matched[middle] = 0;
    long tooCostly = (distance + 1) * ERROR;
    int low = middle;
    int high = middle;
    for (int row = 0; row < length; row++) {
      low = Math.max(1, low - 1);
      int cell = low;
      for (; cell < width - 1 && (cell <= high || best(cell - 1) + ERROR < tooCostly); cell++) {
        origins[row * width + cell] = fill(start, row, cell, cell - middle);
      }
      for (high = cell - 1; best(high) >= tooCostly; high--) {
        close(high);
      }
      for (; best(low) >= tooCostly; low++) {
        close(low);
      }
    }
    int end = low;
    for (int cell = low; cell <= high; cell++) {
      end = best(cell) < best(end) ? cell : end;
    }
    traceBack(length, width, end, cigar);
    return (int) best(end);
  }

  private void prepare(int width, int length) {
    if (matched.length < width) {
      matched = new long[width];
      inserted = new long[width];
      deleted = new long[width];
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

  /** Moves a cell one row down, in place: the cell before it has moved, the one after has not. */
  private byte fill(long start, int row, int cell, int diagonal) {
    int taken = row + 1 + diagonal;
    if (taken < 0 || !window.holds(start, start + taken)) {
      close(cell);
      return 0;
    }
    long match = cheapest(cell, 0, 0, 0);
    long insertion = cheapest(cell + 1, 1, 0, 1);
    long deletion = cheapest(cell - 1, 1, 1, 0);
    matched[cell] = (match >>> 2) + ((window.differences(row, diagonal) & 3) == 0 ? 0 : ERROR);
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

  private void traceBack(int length, int width, int cell, Cigar cigar) {
    int size = 0;
    int state = (int) cheapest(cell, 0, 0, 0) & 3;
    for (int row = length - 1; row >= 0; ) {
      path[size++] = (byte) state;
      int origin = (origins[row * width + cell] >>> (2 * state)) & 3;
      row -= state == Cigar.DELETION ? 0 : 1;
      cell += state == Cigar.INSERTION ? 1 : state == Cigar.DELETION ? -1 : 0;
      state = origin;
    }
    while (size > 0) {
      cigar.add(path[--size], 1);
    }
  }
}
