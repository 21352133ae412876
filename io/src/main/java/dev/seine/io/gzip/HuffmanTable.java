package dev.seine.io.gzip;

import java.util.Arrays;

/** Decodes one of DEFLATE's codes (RFC 1951, 3.2.2). An entry is a symbol << 4 | its length. */
final class HuffmanTable {
  static final int MAX_LENGTH = 15;
  private static final int FAST_BITS = 10;

  /** By the next bits; 0 where the code is longer. */
  private final char[] fast = new char[1 << FAST_BITS];

  private final int[] counts = new int[MAX_LENGTH + 1];
  private final int[] starts = new int[MAX_LENGTH + 2];
  private final char[] symbols = new char[288];

  /** Takes the symbols' lengths, and says whether zlib would: full, or a lone code of one bit. */
  boolean build(byte[] lengths, int from, int size) {
    Arrays.fill(counts, 0);
    for (int symbol = 0; symbol < size; symbol++) {
      counts[lengths[from + symbol]]++;
    }
    int unused = 1;
    for (int length = 1; length <= MAX_LENGTH && unused >= 0; length++) {
      unused = 2 * unused - counts[length];
      starts[length + 1] = starts[length] + counts[length];
    }
    if (unused < 0 || (unused > 0 && size - counts[0] > counts[1])) {
      return false;
    }
    int[] next = starts.clone();
    for (int symbol = 0; symbol < size; symbol++) {
      if (lengths[from + symbol] > 0) {
        symbols[next[lengths[from + symbol]]++] = (char) symbol;
      }
    }
    fillFast();
    return true;
  }

  private void fillFast() {
    Arrays.fill(fast, (char) 0);
    for (int length = 1, code = 0; length <= FAST_BITS; length++, code <<= 1) {
      for (int i = 0; i < counts[length]; i++, code++) {
        char entry = (char) (symbols[starts[length] + i] << 4 | length);
        // Codes are stored with their first bit lowest, and any bits may follow.
        for (int at = Integer.reverse(code) >>> -length; at < fast.length; at += 1 << length) {
          fast[at] = entry;
        }
      }
    }
  }

  /** The entry of the code in the lowest bits, or 0 if there is none. */
  int decode(long bits) {
    int entry = fast[(int) bits & (fast.length - 1)];
    return entry != 0 ? entry : decodeLong(bits);
  }

  private int decodeLong(long bits) {
    // The code so far, less the first code of its length.
    int rank = 0;
    for (int length = 1; length <= MAX_LENGTH; length++) {
      rank = 2 * rank + (int) (bits >>> (length - 1) & 1);
      if (rank < counts[length]) {
        return symbols[starts[length] + rank] << 4 | length;
      }
      rank -= counts[length];
    }
    return 0;
  }
}
