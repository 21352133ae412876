package dev.seine.reads.bam;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.stream.BlockStream;
import dev.seine.io.stream.DamagedDataException;
import dev.seine.reads.parse.RecordScanner;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The reads of decompressed BAM as {@code Syntax#BAM_TEXT}, so that one scanner, one cutter and one
 * set of checks serve every format.
 */
public final class BamText extends BlockStream {
  private static final int MAGIC_BYTES = 4;

  private final DataInputStream in;
  private final boolean withTags;
  private final ByteBuffer text = ByteBuffer.allocate(4 * RecordScanner.MAX_RECORD).limit(0);
  private BamRead record = new BamRead();
  private BamRead following = new BamRead();
  private boolean started;

  /** Whether {@link #following} holds a record that is yet to be written. */
  private boolean holding;

  public BamText(InputStream bam, boolean withTags) {
    this.in = new DataInputStream(new BufferedInputStream(bam, 1 << 16));
    this.withTags = withTags;
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    try {
      if (!text.hasRemaining() && !convertNext()) {
        return -1;
      }
    } catch (EOFException e) {
      throw new DamagedDataException("the BAM data is truncated", e);
    }
    int count = Math.min(length, text.remaining());
    text.get(into, offset, count);
    return count;
  }

  private boolean convertNext() throws IOException {
    if (!started) {
      skipHeader();
      started = true;
    }
    if (holding) {
      BamRead written = record;
      record = following;
      following = written;
      holding = false;
    } else if (!read(record)) {
      return false;
    }
    text.clear();
    // The flags say which mate is first; BAM promises nothing about their order.
    if (record.mate() == 2 && read(following)) {
      holding = following.mate() != 1 || !following.hasNameOf(record);
      if (!holding) {
        following.writeText(text, withTags);
      }
    }
    record.writeText(text, withTags);
    text.flip();
    return true;
  }

  private void skipHeader() throws IOException {
    in.skipNBytes(MAGIC_BYTES);
    in.skipNBytes(readSize());
    for (long contigs = readSize(); contigs > 0; contigs--) {
      in.skipNBytes(readSize() + Integer.BYTES);
    }
  }

  private boolean read(BamRead into) throws IOException {
    do {
      in.mark(1);
      if (in.read() < 0) {
        return false;
      }
      in.reset();
      long size = readSize();
      if (size > BamRead.MAX_BYTES) {
        throw new DamagedDataException(
            "the BAM record is corrupt, or its read is far longer than the limit of "
                + ReadBatch.MAX_READ_LENGTH
                + " bases");
      }
      in.readFully(into.bytes, 0, (int) size);
      into.parse((int) size);
    } while (into.isRepeat());
    return true;
  }

  private long readSize() throws IOException {
    return Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
