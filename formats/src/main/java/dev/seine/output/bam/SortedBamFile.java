package dev.seine.output.bam;

import static htsjdk.samtools.util.BlockCompressedStreamConstants.EMPTY_GZIP_BLOCK;

import dev.seine.hts.HtsjdkLog;
import dev.seine.output.encode.RecordFile;
import dev.seine.output.header.OutputHeader;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * BAM records in coordinate order, in BGZF blocks. Neighbours share their bases, so libdeflate's
 * search for matches pays here.
 */
public final class SortedBamFile implements RecordFile {
  /** The fastest: compression takes longer than alignment even so. */
  private static final int LEVEL = 1;

  static {
    HtsjdkLog.quieten();
  }

  private final OutputStream out;
  private final BlockCompressedOutputStream blocks;
  private final boolean piece;

  public SortedBamFile(OutputHeader header, OutputStream out, boolean piece) throws IOException {
    this.out = new BufferedOutputStream(out, 1 << 18);
    this.piece = piece;
    blocks = new BlockCompressedOutputStream(this.out, (Path) null, LEVEL);
    if (!piece) {
      blocks.write(BamHeader.encode(header));
      blocks.flush();
    }
  }

  @Override
  public void write(byte[] records, int from, int length) throws IOException {
    blocks.write(records, from, length);
  }

  /** Where the next record will start: its block's offset in the stream << 16 | its own in that. */
  public long virtualOffset() {
    return blocks.getFilePointer();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      blocks.flush();
      if (!piece) {
        out.write(EMPTY_GZIP_BLOCK);
      }
    }
  }
}
