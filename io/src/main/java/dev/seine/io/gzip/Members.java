package dev.seine.io.gzip;

import java.io.Serializable;

/**
 * A piece of a gzip file's text, and where members end in it.
 *
 * @param firstEnd the offset of the first such end, or {@link #NONE}
 * @param trailer what stands there: the member's length << 32 | its CRC
 * @param lastEnd the offset of the last
 */
record Members(long length, long firstEnd, long trailer, long lastEnd) implements Serializable {
  static final long NONE = -1;

  static Members within(long length) {
    return new Members(length, NONE, 0, NONE);
  }

  static Members ending(long length, long trailer) {
    return new Members(length, length, trailer, length);
  }

  Members then(Members next) {
    long both = length + next.length;
    if (next.firstEnd == NONE) {
      return new Members(both, firstEnd, trailer, lastEnd);
    }
    return firstEnd == NONE
        ? new Members(both, length + next.firstEnd, next.trailer, length + next.lastEnd)
        : new Members(both, firstEnd, trailer, length + next.lastEnd);
  }
}
