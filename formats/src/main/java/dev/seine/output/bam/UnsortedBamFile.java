package dev.seine.output.bam;

import static htsjdk.samtools.util.BlockCompressedStreamConstants.EMPTY_GZIP_BLOCK;

import dev.seine.align.model.Alignment;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordFile;
import dev.seine.output.header.OutputHeader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;

/**
 * BAM records in input order, in BGZF blocks. What repeats here is known without a search: parts of
 * the record before, and the bases and qualities of a read with several hits.
 */
public final class UnsortedBamFile implements RecordFile {
  private static final int FLUSH_SIZE = 1 << 17;

  /** A gzip header with BGZF's extra field, up to the size of the block. */
  private static final byte[] BLOCK_HEADER = {
    31, (byte) 139, 8, 4, 0, 0, 0, 0, 0, (byte) 255, 6, 0, 'B', 'C', 2, 0
  };

  private final OutputStream out;
  private final boolean piece;
  private final HintedDeflater deflater = new HintedDeflater();
  private final CRC32 checksum = new CRC32();
  private final Bytes block = new Bytes(HintedDeflater.MAX_INPUT);
  private final Bytes compressed = new Bytes(FLUSH_SIZE + HintedDeflater.ROOM);

  /** Where the last record of this block starts. */
  private int lastStart;

  /** Where the bases of this block's last forward and last reverse record start. */
  private final int[] lastBases = new int[2];

  public UnsortedBamFile(OutputHeader header, OutputStream out, boolean piece) throws IOException {
    this(out, piece);
    if (!piece) {
      out.write(BamHeader.blocks(header));
    }
  }

  private UnsortedBamFile(OutputStream out, boolean piece) {
    this.out = out;
    this.piece = piece;
  }

  /** Any bytes as BGZF blocks, without the empty block that ends a file. */
  static byte[] blocks(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (UnsortedBamFile file = new UnsortedBamFile(bytes, true)) {
      file.append(content, 0, content.length);
    }
    return bytes.toByteArray();
  }

  @Override
  public void write(byte[] records, int from, int length) throws IOException {
    for (int at = from; at < from + length; ) {
      int size = BamFields.size(records, at);
      if (block.size + size > HintedDeflater.MAX_INPUT) {
        endBlock();
      }
      if (size <= HintedDeflater.MAX_INPUT) {
        hint(records, at, size);
      }
      append(records, at, size);
      at += size;
    }
  }

  private void hint(byte[] records, int at, int size) {
    int start = block.size;
    int bases = start + BamFields.basesOffset(records, at);
    int strand = (BamFields.flags(records, at) & Alignment.REVERSE) == 0 ? 0 : 1;
    deflater.hint(start, start - lastStart);
    deflater.hint(bases, bases - lastBases[strand]);
    // Records end alike, with their read group.
    deflater.hint(start + size - Long.BYTES, size);
    lastStart = start;
    lastBases[strand] = bases;
  }

  private void append(byte[] bytes, int from, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (block.size == HintedDeflater.MAX_INPUT) {
        endBlock();
      }
      int part = Math.min(length - done, HintedDeflater.MAX_INPUT - block.size);
      block.put(bytes, from + done, part);
      done += part;
    }
  }

  private void endBlock() throws IOException {
    if (block.size == 0) {
      return;
    }
    int start = compressed.size;
    compressed.put(BLOCK_HEADER);
    compressed.putShort(0);
    deflater.deflate(block.array, block.size, compressed);
    checksum.reset();
    checksum.update(block.array, 0, block.size);
    compressed.putInt((int) checksum.getValue());
    compressed.putInt(block.size);
    Bytes.setShort(compressed.array, start + BLOCK_HEADER.length, compressed.size - start - 1);
    block.size = 0;
    lastStart = 0;
    if (compressed.size >= FLUSH_SIZE) {
      flush();
    }
  }

  private void flush() throws IOException {
    int size = compressed.size;
    compressed.size = 0;
    out.write(compressed.array, 0, size);
  }

  @Override
  public void close() throws IOException {
    try (out) {
      endBlock();
      flush();
      if (!piece) {
        out.write(EMPTY_GZIP_BLOCK);
      }
    }
  }
}
