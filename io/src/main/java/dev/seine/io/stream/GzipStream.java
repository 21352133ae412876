package dev.seine.io.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Decompresses gzip members (RFC 1952), BGZF blocks among them. Only their frames are read here;
 * the JDK's zlib inflates them.
 *
 * <p>The JDK's GZIPInputStream is as fast, but loses reads: it ends in silence at a damaged member
 * header, and on a pipe that is empty between members. That of commons-compress refuses padding and
 * cannot tell that BGZF lacks its end. On 88 MB of FASTQ (best of three on a core of an AMD EPYC)
 * this takes 0.28 s, the JDK's 0.28 s, and that of commons-compress 0.34 s.
 */
public final class GzipStream extends BlockStream {
  /** The bytes that {@link #isBgzfBlock} looks at. */
  public static final int BGZF_HEADER = 16;

  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int RESERVED = 0xe0;
  private static final int BGZF_SUBFIELD = 'B' | 'C' << 8 | 2 << 16;

  /**
   * The set bits of an empty dynamic block of an odd length. Its header gives 19 lengths, of which
   * those of 18 and 1 are 1. With these two it codes 138 and 118 zeros and two ones, so that the
   * end of the block is the only literal.
   */
  private static final int[] ODD_BLOCK_ONES = {
    2, 13, 14, 15, 16, 23, 68, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 86, 88, 89
  };

  private static final int ODD_BLOCK_BITS = 93;

  private final InputStream in;
  private final boolean endsFile;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private final byte[] buffer = new byte[1 << 17];
  private int position;
  private int limit;
  private boolean inMember;
  private boolean resumed;
  private boolean bgzf;
  private boolean lacksEndBlock;

  private GzipStream(InputStream in, boolean endsFile, boolean lacksEndBlock) {
    this.in = in;
    this.endsFile = endsFile;
    this.lacksEndBlock = lacksEndBlock;
  }

  /** Reads a whole file. */
  public static InputStream of(InputStream file) {
    return new GzipStream(file, true, false);
  }

  /**
   * Reads members from the middle of a file.
   *
   * @param endsFile whether {@code in} ends with the file, where BGZF must have an empty block
   * @param afterBgzfText whether the member before is a BGZF block that is not empty
   */
  public static InputStream continuing(InputStream in, boolean endsFile, boolean afterBgzfText) {
    return new GzipStream(in, endsFile, afterBgzfText);
  }

  /**
   * Reads on from a DEFLATE block inside a member. That member's CRC is the caller's to check.
   *
   * @param bit where the block starts in the first byte of {@code in}
   * @param window the 32 KiB of text before it
   */
  public static InputStream resuming(InputStream in, int bit, byte[] window) throws IOException {
    GzipStream stream = new GzipStream(in, true, false);
    byte[] lead = emptyBlocks(bit);
    lead[lead.length - 1] |= (byte) (in.read() & -(1 << bit));
    System.arraycopy(lead, 0, stream.buffer, 0, lead.length);
    stream.limit = lead.length;
    stream.inflater.setDictionary(window);
    stream.inflater.setInput(stream.buffer, 0, stream.limit);
    stream.inMember = true;
    stream.resumed = true;
    return stream;
  }

  /**
   * Blocks without text that end at this bit of their last byte. An Inflater starts at a whole
   * byte, and the data cannot be shifted instead, because stored blocks are aligned to bytes.
   */
  private static byte[] emptyBlocks(int bit) {
    BitSet bits = new BitSet();
    int size = 0;
    if (bit % 2 == 1) {
      for (int one : ODD_BLOCK_ONES) {
        bits.set(one);
      }
      size = ODD_BLOCK_BITS;
    }
    // An empty block with fixed codes is 0, 10 and seven zeros.
    for (; size % 8 != bit; size += 10) {
      bits.set(size + 1);
    }
    return Arrays.copyOf(bits.toByteArray(), size / 8 + 1);
  }

  /** Whether the header of a BGZF block stands at this place. */
  public static boolean isBgzfBlock(byte[] bytes, int at) {
    return at + BGZF_HEADER <= bytes.length
        && bytes[at] == 0x1f
        && bytes[at + 1] == (byte) 0x8b
        && bytes[at + 2] == 8
        && bytes[at + 3] == EXTRA
        && bytes[at + 12] == 'B'
        && bytes[at + 13] == 'C'
        && bytes[at + 14] == 2
        && bytes[at + 15] == 0;
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    while (inMember || startMember()) {
      if (inflater.finished()) {
        endMember();
        continue;
      }
      int count;
      try {
        count = inflater.inflate(into, offset, length);
      } catch (DataFormatException e) {
        throw new DamagedDataException("the gzip data is corrupt (" + e.getMessage() + ")", e);
      }
      if (count > 0) {
        crc.update(into, offset, count);
        return count;
      }
      if (!inflater.finished() && inflater.needsInput()) {
        position = limit;
        require();
        inflater.setInput(buffer, position, limit - position);
      }
    }
    return -1;
  }

  private boolean startMember() throws IOException {
    // Tapes and block devices pad with zeros, and such files are then joined to others.
    while (hasInput() && buffer[position] == 0) {
      position++;
    }
    if (!hasInput()) {
      if (endsFile && lacksEndBlock) {
        throw new DamagedDataException("the file is truncated: it lacks BGZF's end-of-file block");
      }
      return false;
    }
    if (number(1) != 0x1f || number(1) != 0x8b) {
      throw new DamagedDataException("the gzip data is followed by bytes that are not gzip");
    }
    int method = number(1);
    int flags = number(1);
    if (method != 8 || (flags & RESERVED) != 0) {
      throw new DamagedDataException("the gzip data is corrupt (bad header)");
    }
    discard(6);
    int extra = (flags & EXTRA) == 0 ? 0 : number(2);
    bgzf = extra >= 4 && number(4) == BGZF_SUBFIELD;
    discard(extra >= 4 ? extra - 4 : extra);
    discardText((flags & NAME) != 0);
    discardText((flags & COMMENT) != 0);
    discard((flags & HEADER_CRC) != 0 ? 2 : 0);
    crc.reset();
    inflater.reset();
    inflater.setInput(buffer, position, limit - position);
    inMember = true;
    return true;
  }

  private void endMember() throws IOException {
    position = limit - inflater.getRemaining();
    if (resumed) {
      discard(8);
      resumed = false;
    } else if (number(4) != (int) crc.getValue() || number(4) != (int) inflater.getBytesWritten()) {
      throw new DamagedDataException("the gzip data is corrupt (its checksum does not match)");
    }
    lacksEndBlock = bgzf && inflater.getBytesWritten() > 0;
    inMember = false;
  }

  /** The next bytes as a little-endian number. */
  private int number(int bytes) throws IOException {
    int value = 0;
    for (int i = 0; i < bytes; i++) {
      require();
      value |= (buffer[position++] & 0xff) << (8 * i);
    }
    return value;
  }

  private void discard(int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      number(1);
    }
  }

  private void discardText(boolean present) throws IOException {
    boolean more = present;
    while (more) {
      more = number(1) != 0;
    }
  }

  private void require() throws IOException {
    if (!hasInput()) {
      throw new DamagedDataException("the gzip data is truncated");
    }
  }

  private boolean hasInput() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return position < limit;
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
