package dev.seine.index;

/**
 * The last column of the sorted rotations, with rank support and a mark on each sampled row.
 *
 * <p>A <em>block</em> of four words describes 64 rows: counts, the letters' high bits, their low
 * bits, and the marks. The counts are four 16-bit lanes, from the lowest: marks, C, G and T before
 * the block within its <em>superblock</em> of 65,536 rows; the A's are the rest. So one cache line
 * answers the rank of all four letters, and the superblocks are few enough to stay in cache.
 */
public final class Bwt {
  /**
   * Unused words before the first block. G1 starts a large array 16 bytes into a region, so with
   * these no block straddles two cache lines.
   */
  public static final int PADDING = 2;

  private final long rows;
  private final long[] blocks;

  /** For each superblock and letter, the {@link #step} of the superblock's first row. */
  private final long[] steps;

  /** For each superblock, the marks before it. */
  private final long[] marks;

  Bwt(long rows, long[] blocks) {
    this.rows = rows;
    this.blocks = blocks;
    int superblocks = (int) (rows >>> 16) + 1;
    steps = new long[4 * superblocks];
    marks = new long[superblocks];
    for (int s = 1; s < superblocks; s++) {
      long last = ((long) s << 16) - 1;
      for (int letter = 0; letter < 4; letter++) {
        steps[4 * s + letter] = step(letter, last) + (letter(last) == letter ? 1 : 0);
      }
      marks[s] = samplesBefore(last) + mark(last);
    }
    long smaller = 0;
    for (int letter = 0; letter < 4; letter++) {
      long count = step(letter, rows);
      for (int s = 0; s < superblocks; s++) {
        steps[4 * s + letter] += smaller;
      }
      smaller += count;
    }
  }

  /** Fills in the counts of blocks that have their letters and marks. */
  static Bwt withCounts(long rows, long[] blocks) {
    long counts = 0;
    for (long first = 0; first <= rows; first += 64) {
      int block = block(first);
      counts = (first & 0xFFFF) == 0 ? 0 : counts;
      blocks[block] = counts;
      long high = blocks[block + 1];
      long low = blocks[block + 2];
      counts +=
          Long.bitCount(blocks[block + 3])
              + ((long) Long.bitCount(~high & low) << 16)
              + ((long) Long.bitCount(high & ~low) << 32)
              + ((long) Long.bitCount(high & low) << 48);
    }
    return new Bwt(rows, blocks);
  }

  /** The length of the array of blocks, which has one block past the last row. */
  static int words(long rows) {
    return block(rows) + 4;
  }

  /** Where a row's block starts. */
  public static int block(long row) {
    return PADDING + ((int) (row >>> 6) << 2);
  }

  long[] blocks() {
    return blocks;
  }

  public long rows() {
    return rows;
  }

  /** Fetches the {@link #block}s that the prefetcher lists. */
  public void fetch(Prefetcher prefetcher, int count) {
    prefetcher.fetch(blocks, count);
  }

  /** The LF mapping: the first row that is {@code letter} followed by this row or a later one. */
  public long step(int letter, long row) {
    assert letter >>> 2 == 0 && row >= 0 && row <= rows;
    int block = block(row);
    // A bit of the letter, less one, is all ones if that bit is 0: the xor then marks equal bits.
    long high = blocks[block + 1] ^ ((letter >> 1) - 1L);
    long low = blocks[block + 2] ^ ((letter & 1) - 1L);
    long before = (letterCounts(blocks[block], row) >>> (letter << 4)) & 0xFFFF;
    return base(letter, row) + before + Long.bitCount(high & low & ((1L << row) - 1));
  }

  /** All four steps at once: lane c of 16 bits is {@code step(c, row) - base(c, row)}. */
  public long offsets(long row) {
    int block = block(row);
    long earlier = (1L << row) - 1;
    long high = blocks[block + 1] & earlier;
    long low = blocks[block + 2] & earlier;
    long t = Long.bitCount(high & low);
    long g = Long.bitCount(high) - t;
    long c = Long.bitCount(low) - t;
    long a = (row & 63) - t - g - c;
    return letterCounts(blocks[block], row) + (a | (c << 16) | (g << 32) | (t << 48));
  }

  /** The part of {@link #step} that is the same for a whole superblock. */
  public long base(int letter, long row) {
    return steps[((int) (row >>> 16) << 2) + letter];
  }

  /** A block's counts with the A's in place of the marks. */
  private static long letterCounts(long counts, long row) {
    long others = counts & ~0xFFFFL;
    // The product's top lane is the sum of all lanes, which is below 2^16.
    return others | ((row & 0xFFC0) - ((others * 0x0001000100010001L) >>> 48));
  }

  int letter(long row) {
    int block = block(row);
    return (int) ((((blocks[block + 1] >>> row) & 1) << 1) | ((blocks[block + 2] >>> row) & 1));
  }

  /** 1 if the row is sampled, else 0. */
  int mark(long row) {
    return (int) (blocks[block(row) + 3] >>> row) & 1;
  }

  long samplesBefore(long row) {
    int block = block(row);
    return marks[(int) (row >>> 16)]
        + (blocks[block] & 0xFFFF)
        + Long.bitCount(blocks[block + 3] & ((1L << row) - 1));
  }

  /** Takes the sorted rotations in order. */
  public static final class Builder {
    private final long[] blocks;
    private long row;

    public Builder(long rows) {
      blocks = new long[words(rows)];
    }

    /** Adds rows; those whose position is a multiple of {@code sampling} are marked. */
    public void append(long[] entries, int count, int sampling) {
      long unsampled = sampling - 1L;
      for (int i = 0; i < count; ) {
        int bit = (int) row & 63;
        int stop = Math.min(count, i + 64 - bit);
        int block = block(row);
        row += stop - i;
        long high = 0;
        long low = 0;
        long marks = 0;
        for (; i < stop; i++, bit++) {
          long letter = SortedRotation.letterBefore(entries[i]);
          high |= (letter >>> 1) << bit;
          low |= (letter & 1) << bit;
          marks |= (((SortedRotation.position(entries[i]) & unsampled) - 1) >>> 63) << bit;
        }
        blocks[block + 1] |= high;
        blocks[block + 2] |= low;
        blocks[block + 3] |= marks;
      }
    }

    public Bwt build() {
      return withCounts(row, blocks);
    }
  }
}
