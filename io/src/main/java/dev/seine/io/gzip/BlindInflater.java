package dev.seine.io.gzip;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes DEFLATE blocks (RFC 1951) without knowing the text before them, which no library can. It
 * keeps only the last window, as symbols: a byte, or {@link #UNKNOWN} + i for whatever byte i of
 * the window at its start was.
 *
 * <p>It may start at a wrong guess, so any bits must be safe. A method says false of bad ones.
 */
final class BlindInflater {
  static final int WINDOW = 1 << 15;
  static final int UNKNOWN = 256;

  /** Bytes past the input's end: a block's header is read before its end is checked. */
  static final int PADDING = 1024;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int STORED = 0;
  private static final int FIXED = 1;
  private static final int DYNAMIC = 2;
  private static final int END_OF_BLOCK = 256;
  private static final int LENGTH_CODES = 29;
  private static final int DISTANCE_CODES = 30;
  private static final int MAX_MATCH = 258;
  private static final int SLIDE_AT = 8 * WINDOW;

  /** A match is copied this many symbols at a time, and so may write past its end. */
  private static final int STRIDE = 16;

  private static final byte[] ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  private final byte[] in;
  private final int limit;
  private final char[] text = new char[SLIDE_AT + WINDOW * 2 + MAX_MATCH + STRIDE];
  private final byte[] lengths = new byte[288 + 32];
  private final HuffmanTable literals = new HuffmanTable();
  private final HuffmanTable distances = new HuffmanTable();
  private int size;
  private long slid;

  /** The next bit of the input. */
  int position;

  /** Takes so many bytes, in an array with {@link #PADDING} more. */
  BlindInflater(byte[] in, int length) {
    this.in = in;
    limit = 8 * length;
  }

  /** Forgets all text, and moves to this bit. */
  void restart(int bit) {
    position = bit;
    for (size = 0; size < WINDOW; size++) {
      text[size] = (char) (UNKNOWN + size);
    }
    slid = 0;
  }

  /** The bytes of text since the restart. */
  long textLength() {
    return slid + size - WINDOW;
  }

  char[] window() {
    return Arrays.copyOfRange(text, size - WINDOW, size);
  }

  /** At least 57 bits from this one on. */
  private long peek(int bit) {
    return (long) LONGS.get(in, bit >>> 3) >>> (bit & 7);
  }

  int take(int bits) {
    int value = (int) (peek(position) & ((1L << bits) - 1));
    position += bits;
    return value;
  }

  /** Whether so many more bits are there. */
  boolean has(int bits) {
    return limit - position >= bits;
  }

  boolean atLastBlock() {
    return (peek(position) & 1) != 0;
  }

  boolean atDynamicBlock() {
    return (peek(position) >>> 1 & 3) == DYNAMIC;
  }

  /** Whether the header of a dynamic block stands at this bit. Only those can be recognised. */
  boolean mayStartAt(int bit) {
    position = bit;
    return take(3) >>> 1 == DYNAMIC && readCodes();
  }

  /** Decodes the next block. */
  boolean block() {
    return has(3)
        && switch (take(3) >>> 1) {
          case STORED -> copyStored();
          case FIXED -> useFixedCodes() && decode();
          case DYNAMIC -> readCodes() && decode();
          default -> false;
        };
  }

  private boolean copyStored() {
    position += -position & 7;
    int length = take(16);
    if ((length ^ take(16)) != 0xffff || !has(8 * length)) {
      return false;
    }
    slideIfFull();
    for (int i = 0; i < length; i++) {
      text[size++] = (char) (in[position / 8 + i] & 0xff);
    }
    position += 8 * length;
    return true;
  }

  private void slideIfFull() {
    if (size >= SLIDE_AT) {
      System.arraycopy(text, size - WINDOW, text, 0, WINDOW);
      slid += size - WINDOW;
      size = WINDOW;
    }
  }

  private boolean useFixedCodes() {
    Arrays.fill(lengths, 0, 288, (byte) 8);
    Arrays.fill(lengths, 144, 256, (byte) 9);
    Arrays.fill(lengths, 256, 280, (byte) 7);
    Arrays.fill(lengths, 288, 320, (byte) 5);
    return literals.build(lengths, 0, 288) && distances.build(lengths, 288, 32);
  }

  private boolean readCodes() {
    int literalCount = END_OF_BLOCK + 1 + take(5);
    int distanceCount = 1 + take(5);
    int given = 4 + take(4);
    if (literalCount > END_OF_BLOCK + 1 + LENGTH_CODES || distanceCount > DISTANCE_CODES) {
      return false;
    }
    // The code of the lengths must be full, which rules out most guesses.
    int space = 0;
    for (int i = 0; i < ORDER.length; i++) {
      int length = i < given ? take(3) : 0;
      lengths[ORDER[i]] = (byte) length;
      space += (128 >>> length) & 127;
    }
    return space == 128
        && distances.build(lengths, 0, ORDER.length)
        && readLengths(literalCount + distanceCount)
        && lengths[END_OF_BLOCK] > 0
        && literals.build(lengths, 0, literalCount)
        && distances.build(lengths, literalCount, distanceCount);
  }

  private boolean readLengths(int count) {
    for (int i = 0; i < count; ) {
      int entry = distances.decode(peek(position));
      position += entry & 15;
      int symbol = entry >>> 4;
      if (symbol < 16) {
        lengths[i++] = (byte) symbol;
        continue;
      }
      int run = symbol == 16 ? 3 + take(2) : symbol == 17 ? 3 + take(3) : 11 + take(7);
      if (i + run > count || (symbol == 16 && i == 0)) {
        return false;
      }
      Arrays.fill(lengths, i, i + run, symbol == 16 ? lengths[i - 1] : 0);
      i += run;
    }
    return true;
  }

  private boolean decode() {
    int state;
    do {
      slideIfFull();
      state = decodeSome();
    } while (state == 0);
    return state > 0 && has(0);
  }

  /** Returns 1 at the end of the block, 0 if the text must slide, and -1 for bad bits. */
  private int decodeSome() {
    char[] out = text;
    int at = size;
    int bit = position;
    int state = 0;
    while (at < SLIDE_AT) {
      // A match takes at most 15 + 5 + 15 + 13 bits, so one peek serves it.
      long bits = peek(bit);
      int entry = literals.decode(bits);
      int code = (entry >>> 4) - END_OF_BLOCK - 1;
      if (entry == 0 || code >= LENGTH_CODES || bit > limit) {
        return -1;
      }
      bit += entry & 15;
      if (code < -1) {
        out[at++] = (char) (entry >>> 4);
        continue;
      }
      if (code == -1) {
        state = 1;
        break;
      }
      bits >>>= entry & 15;
      // Past the first few, each four codes of length, and each two of distance, double the range.
      int extra = code == LENGTH_CODES - 1 ? 0 : Math.max(0, (code >>> 2) - 1);
      int length = code == LENGTH_CODES - 1 ? MAX_MATCH : 3 + ((code - 4 * extra) << extra);
      length += (int) bits & ((1 << extra) - 1);
      bits >>>= extra;
      entry = distances.decode(bits);
      code = entry >>> 4;
      if (entry == 0 || code >= DISTANCE_CODES) {
        return -1;
      }
      int more = Math.max(0, (code >>> 1) - 1);
      int distance =
          1 + ((code - 2 * more) << more) + ((int) (bits >>> (entry & 15)) & ((1 << more) - 1));
      bit += extra + (entry & 15) + more;
      copy(out, at, distance, length);
      at += length;
    }
    size = at;
    position = bit;
    return state;
  }

  private static void copy(char[] out, int at, int distance, int length) {
    assert distance <= WINDOW && at >= WINDOW;
    if (distance >= STRIDE) {
      for (int i = 0; i < length; i += STRIDE) {
        System.arraycopy(out, at + i - distance, out, at + i, STRIDE);
      }
    } else {
      for (int i = 0; i < length; i++) {
        out[at + i] = out[at + i - distance];
      }
    }
  }
}
