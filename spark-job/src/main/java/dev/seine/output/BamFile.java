package dev.seine.output;

import htsjdk.samtools.util.BlockCompressedOutputStream;
import htsjdk.samtools.util.BlockCompressedStreamConstants;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** BAM records in BGZF blocks. A piece is made of whole blocks, so pieces join by concatenation. */
final class BamFile implements RecordFile {
  /** The fastest: compression takes longer than alignment even so. */
  private static final int LEVEL = 1;

  private final OutputStream out;
  private final BlockCompressedOutputStream blocks;
  private final boolean piece;

  BamFile(OutputHeader header, OutputStream out, boolean piece) throws IOException {
    this.out = new BufferedOutputStream(out, 1 << 18);
    this.piece = piece;
    blocks = new BlockCompressedOutputStream(this.out, (Path) null, LEVEL);
    if (!piece) {
      blocks.write(header.encode(Format.BAM));
      blocks.flush();
    }
  }

  /** The blocks that stand before the first piece. */
  static byte[] opening(OutputHeader header) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (BamFile file = new BamFile(header, bytes, true)) {
      file.blocks.write(header.encode(Format.BAM));
    }
    return bytes.toByteArray();
  }

  /** The empty block that tells a whole file from a truncated one. */
  static byte[] ending() {
    return BlockCompressedStreamConstants.EMPTY_GZIP_BLOCK;
  }

  @Override
  public void write(byte[] records, int from, int length) throws IOException {
    blocks.write(records, from, length);
  }

  /** Where the next record will start: its block's offset in the stream << 16 | its own in that. */
  long virtualOffset() {
    return blocks.getFilePointer();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      blocks.flush();
      if (!piece) {
        out.write(ending());
      }
    }
  }
}
