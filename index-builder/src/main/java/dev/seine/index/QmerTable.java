package dev.seine.index;

/**
 * The first row of every string of q bases, which replaces the first q steps of a search. It is
 * derived from the BWT when an index is opened, and is no part of the file.
 *
 * <p>A string's <em>code</em> has its first base in the highest bits. Entries hold a row's low 32
 * bits: rows rise with codes and stay below 2^33, so one code tells where the 33rd bit turns on.
 */
public final class QmerTable {
  private static final int MAX_LENGTH = 14;

  private final int length;
  private final int[] lowBits;
  private final int firstHighCode;

  /** Fills an array of 4^q + 1 entries, as from {@link #allocate}. */
  public QmerTable(Bwt bwt, int[] lowBits) {
    length = Integer.numberOfTrailingZeros(lowBits.length - 1) / 2;
    this.lowBits = lowBits;
    int firstHigh = Integer.MAX_VALUE;
    for (int known = 0; known < length; known++) {
      firstHigh = prependLetter(bwt, 1 << (2 * known), firstHigh);
    }
    int last = lowBits.length - 1;
    lowBits[last] = (int) bwt.rows();
    firstHighCode = bwt.rows() >>> 32 == 0 ? firstHigh : Math.min(firstHigh, last);
  }

  /** Turns the table of {@code codes} strings, in place, into that of strings one base longer. */
  private int prependLetter(Bwt bwt, int codes, int firstHigh) {
    int nextHigh = Integer.MAX_VALUE;
    for (int code = 0; code < codes; code++) {
      long row = row(code, firstHigh);
      long offsets = bwt.offsets(row);
      for (int letter = 0; letter < 4; letter++) {
        long next = bwt.base(letter, row) + ((offsets >>> (letter << 4)) & 0xFFFF);
        lowBits[letter * codes + code] = (int) next;
        if (next >>> 32 != 0) {
          nextHigh = Math.min(nextHigh, letter * codes + code);
        }
      }
    }
    return nextHigh;
  }

  /** The longest q that leaves each string at least four rows on average. */
  public static int length(long rows) {
    return Math.min(MAX_LENGTH, (63 - Long.numberOfLeadingZeros(rows)) / 2 - 1);
  }

  public static int[] allocate(long rows) {
    return new int[(1 << (2 * length(rows))) + 1];
  }

  static long sizeInBytes(long rows) {
    return 4L << (2 * length(rows));
  }

  private long row(int code, int firstHigh) {
    return Integer.toUnsignedLong(lowBits[code]) | (code >= firstHigh ? 1L << 32 : 0);
  }

  /** Fetches the entries of the codes of q bases that the prefetcher lists. */
  public void fetch(Prefetcher prefetcher, int count) {
    prefetcher.fetch(lowBits, count);
  }

  /** q. */
  public int length() {
    return length;
  }

  /**
   * The first row that starts with the string of this code and length, which is at most q. The
   * string's interval ends at the first row of {@code code + 1}.
   */
  public long firstRow(int code, int bases) {
    return row(code << (2 * (length - bases)), firstHighCode);
  }
}
