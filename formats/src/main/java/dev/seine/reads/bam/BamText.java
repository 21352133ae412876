package dev.seine.reads.bam;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.List;

/**
 * The reads of decompressed BAM as {@code Syntax#BAM_TEXT}, so that one scanner, one cutter and one
 * set of checks serve every format.
 */
public final class BamText extends BlockStream {
  private static final int MAGIC_BYTES = 4;
  private static final int MAX_HEADER = 1 << 30;

  private final DataInputStream in;
  private final boolean withTags;
  private final ByteBuffer text = ByteBuffer.allocate(4 * RecordScanner.MAX_RECORD).limit(0);
  private BamRead record = new BamRead();
  private BamRead following = new BamRead();
  private HeaderGroups groups = new HeaderGroups();
  private boolean started;

  /** Whether {@link #following} holds a record that is yet to be written. */
  private boolean holding;

  public BamText(InputStream bam, boolean withTags) {
    this.in = new DataInputStream(new BufferedInputStream(bam, 1 << 16));
    this.withTags = withTags;
  }

  /** For records from the middle of a file whose header has these {@code @RG} lines. */
  public static BamText continuing(InputStream records, List<String> readGroups, boolean withTags) {
    BamText text = new BamText(records, withTags);
    readGroups.forEach(text.groups::add);
    text.started = true;
    return text;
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
      readHeader();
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
        following.writeText(text, groups, withTags);
      }
    }
    record.writeText(text, groups, withTags);
    text.flip();
    return true;
  }

  /** The {@code @RG} lines of the header with which this stream starts. */
  public static List<String> readGroups(InputStream bam) throws IOException {
    try {
      return List.copyOf(readHeaderText(new DataInputStream(bam)).lines);
    } catch (EOFException e) {
      throw new DamagedDataException("the BAM data is truncated", e);
    }
  }

  private static HeaderGroups readHeaderText(DataInputStream in) throws IOException {
    in.skipNBytes(MAGIC_BYTES);
    long size = readSize(in);
    if (size > MAX_HEADER) {
      throw new DamagedDataException("the BAM header is corrupt, or longer than 1 GiB");
    }
    // Unlike readFully, this allocates no more than there is.
    byte[] text = in.readNBytes((int) size);
    if (text.length < size) {
      throw new EOFException();
    }
    HeaderGroups groups = new HeaderGroups();
    new String(text, UTF_8).replace('\0', '\n').lines().forEach(groups::add);
    return groups;
  }

  private void readHeader() throws IOException {
    groups = readHeaderText(in);
    for (long contigs = readSize(in); contigs > 0; contigs--) {
      in.skipNBytes(readSize(in) + Integer.BYTES);
    }
  }

  private boolean read(BamRead into) throws IOException {
    do {
      in.mark(1);
      if (in.read() < 0) {
        return false;
      }
      in.reset();
      long size = readSize(in);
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

  private static long readSize(DataInputStream in) throws IOException {
    return Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
