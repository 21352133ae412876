package dev.seine.reads.cram;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.hts.HtsjdkLog;
import dev.seine.io.stream.DamagedDataException;
import htsjdk.samtools.cram.common.CRAMVersion;
import htsjdk.samtools.cram.common.CramVersions;
import htsjdk.samtools.cram.structure.CompressionHeader;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.ContainerHeader;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.cram.structure.block.Block;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a CRAM file. Unlike htsjdk's iterator it checks each container's header before it
 * trusts its size, notices a file that lacks its end, and takes any name in the header.
 */
final class CramContainers {
  private static final int FILE_DEFINITION = 26;

  /** More than a container's header takes, with thousands of slices. */
  private static final int HEADER_ROOM = 1 << 15;

  /** The CRC-32 of any bytes that end in their own. */
  private static final long CRC_OF_CHECKED = 0x2144df1cL;

  static {
    HtsjdkLog.quieten();
  }

  private final InputStream in;
  private final CRAMVersion version;
  private boolean ended;

  /** The text of the SAM header. */
  final String header;

  /** Reads the header from a stream that supports marks. */
  CramContainers(InputStream in) throws IOException {
    this.in = in;
    byte[] definition = whole(FILE_DEFINITION);
    version = new CRAMVersion(definition[4], definition[5]);
    if (!CramVersions.isSupportedVersion(version)) {
      throw new DamagedDataException(
          "CRAM %s is not supported; convert it with samtools view -b".formatted(version));
    }
    byte[] blocks = whole(containerHeader().getContainerBlocksByteSize());
    try {
      Block block = Block.read(version, new ByteArrayInputStream(blocks));
      byte[] text = block.getUncompressedContent(new CompressorCache());
      int length = ByteBuffer.wrap(text).order(ByteOrder.LITTLE_ENDIAN).getInt();
      header = new String(text, Integer.BYTES, length, UTF_8);
    } catch (RuntimeException | OutOfMemoryError e) {
      throw corrupt(e);
    }
  }

  /** The slices of the next container; null at the end of the file. */
  @Nullable List<Slice> next() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    if (!more && !ended) {
      throw new DamagedDataException(
          "the file is truncated: it lacks CRAM's end-of-file container");
    }
    if (!more) {
      return null;
    }
    ContainerHeader container = containerHeader();
    InputStream blocks = new ByteArrayInputStream(whole(container.getContainerBlocksByteSize()));
    ended = container.isEOF();
    List<Slice> slices = new ArrayList<>();
    try {
      CompressionHeader coding = null;
      while (slices.size() < container.getLandmarks().size()) {
        coding = coding == null ? new CompressionHeader(version, blocks) : coding;
        slices.add(new Slice(version, coding, blocks, 0));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      // A block's size is used before its checksum is known.
      throw corrupt(e);
    }
    return slices;
  }

  private ContainerHeader containerHeader() throws IOException {
    in.mark(HEADER_ROOM);
    byte[] bytes = in.readNBytes(HEADER_ROOM);
    in.reset();
    InputStream rest = new ByteArrayInputStream(bytes);
    CRC32 crc = new CRC32();
    try {
      ContainerHeader container = new ContainerHeader(version, new CheckedInputStream(rest, crc));
      if (container.getContainerBlocksByteSize() < 0
          || (version.getMajor() >= 3 && crc.getValue() != CRC_OF_CHECKED)) {
        throw new IllegalStateException("a container fails its checksum");
      }
      in.skipNBytes(bytes.length - rest.available());
      return container;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw rest.available() == 0 && bytes.length < HEADER_ROOM ? truncated() : corrupt(e);
    }
  }

  private byte[] whole(int size) throws IOException {
    byte[] bytes = in.readNBytes(size);
    if (bytes.length < size) {
      throw truncated();
    }
    return bytes;
  }

  private static DamagedDataException truncated() {
    return new DamagedDataException("the CRAM data is truncated");
  }

  static DamagedDataException corrupt(Throwable cause) {
    String detail = String.valueOf(cause.getMessage()).replaceAll("[^ -~]", "?");
    return new DamagedDataException("the CRAM data is corrupt (" + detail + ")", cause);
  }
}
