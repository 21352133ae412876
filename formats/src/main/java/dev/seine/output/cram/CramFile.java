package dev.seine.output.cram;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.align.model.Alignment;
import dev.seine.hts.HtsjdkLog;
import dev.seine.index.fasta.FastaLetters;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordFile;
import dev.seine.output.header.OutputHeader;
import htsjdk.samtools.cram.build.CramIO;
import htsjdk.samtools.cram.common.CRAMVersion;
import htsjdk.samtools.cram.common.CramVersions;
import htsjdk.samtools.cram.structure.AlignmentContext;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CompressionHeader;
import htsjdk.samtools.cram.structure.Container;
import htsjdk.samtools.cram.structure.ContainerHeader;
import htsjdk.samtools.cram.structure.CramHeader;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.cram.structure.block.Block;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** CRAM on a stream, in containers of one slice each, so that pieces join by concatenation. */
public final class CramFile implements RecordFile {
  private static final CRAMVersion VERSION = CramVersions.CRAM_v3;

  // A slice is full at either of these.
  private static final int SLICE_RECORDS = 10_000;
  private static final int SLICE_BYTES = 8 << 20;

  /** A sorted slice with fewer records goes on into the next contig. */
  private static final int FEWEST_RECORDS = 1000;

  static {
    HtsjdkLog.quieten();
  }

  private final OutputStream out;
  private final boolean piece;
  private final boolean sorted;
  private final FastaLetters reference;
  private final CramRecords converter;
  private final SliceCoding coding;
  private final List<CRAMCompressionRecord> records = new ArrayList<>();
  private final LongStream.Builder index = LongStream.builder();
  private int bytesHeld;
  private long recordsWritten;
  private long bytesWritten;

  public CramFile(OutputHeader header, FastaLetters reference, OutputStream out, boolean piece)
      throws IOException {
    this.out = out;
    this.piece = piece;
    this.reference = reference;
    sorted = header.sorted();
    converter = new CramRecords(reference, header.readGroups().distinct());
    coding = new SliceCoding(sorted);
    if (!piece) {
      out.write(opening(header));
    }
  }

  /** What stands before the first record. The text is the header's own, not htsjdk's. */
  public static byte[] opening(OutputHeader header) {
    byte[] text = header.text().getBytes(UTF_8);
    Bytes content = new Bytes(Integer.BYTES + text.length);
    content.putInt(text.length);
    content.put(text);
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    Block.createGZIPFileHeaderBlock(content.array).write(VERSION, block);
    ByteArrayOutputStream opening = new ByteArrayOutputStream();
    CramIO.writeCramHeader(new CramHeader(VERSION, "seine"), opening);
    ContainerHeader.makeSAMFileHeaderContainer(block.size()).write(VERSION, opening);
    opening.writeBytes(block.toByteArray());
    return opening.toByteArray();
  }

  /** The empty container that ends a file. */
  public static byte[] ending() {
    return CramIO.ZERO_F_EOF_MARKER.clone();
  }

  @Override
  public void write(byte[] bam, int from, int length) throws IOException {
    for (int at = from; at < from + length; ) {
      int size = Bytes.intAt(bam, at);
      at += Integer.BYTES;
      if (endsBefore(Bytes.intAt(bam, at))) {
        endSlice();
      }
      ByteBuffer record = ByteBuffer.wrap(bam, at, size).order(ByteOrder.LITTLE_ENDIAN);
      records.add(converter.convert(record, recordsWritten + records.size()));
      bytesHeld += size;
      at += size;
    }
  }

  private boolean endsBefore(int contig) {
    if (records.size() == SLICE_RECORDS || bytesHeld >= SLICE_BYTES) {
      return true;
    }
    return sorted
        && !records.isEmpty()
        && records.get(records.size() - 1).getReferenceIndex() != contig
        && (records.size() >= FEWEST_RECORDS || contig == Alignment.NO_CONTIG);
  }

  private void endSlice() throws IOException {
    if (records.isEmpty()) {
      return;
    }
    CompressionHeader header = coding.header(records);
    Slice slice = sorted ? sortedSlice(header) : scatteredSlice(header);
    ByteArrayOutputStream container = new ByteArrayOutputStream();
    new Container(header, List.of(slice), bytesWritten, recordsWritten).write(VERSION, container);
    container.writeTo(out);
    if (sorted) {
      addToIndex(slice);
    }
    bytesWritten += container.size();
    recordsWritten += records.size();
    records.clear();
    bytesHeld = 0;
  }

  private Slice sortedSlice(CompressionHeader header) {
    return new Slice(records, header, bytesWritten, recordsWritten) {
      private byte @Nullable [] digest;

      /** Taken a chunk at a time, as few records may span a whole chromosome. */
      @Override
      public byte[] getReferenceMD5() {
        AlignmentContext range = getAlignmentContext();
        if (digest == null && range.getReferenceContext().isMappedSingleRef()) {
          int contig = range.getReferenceContext().getReferenceSequenceID();
          digest =
              reference.digest(contig, range.getAlignmentStart() - 1, range.getAlignmentSpan());
        }
        return digest == null ? super.getReferenceMD5() : digest;
      }
    };
  }

  /** Claims no range even on one contig: every reader would take the digest of that contig. */
  private Slice scatteredSlice(CompressionHeader header) {
    return new Slice(records, header, bytesWritten, recordsWritten) {
      @Override
      public AlignmentContext getAlignmentContext() {
        AlignmentContext range = super.getAlignmentContext();
        return range.getReferenceContext().isMappedSingleRef()
            ? AlignmentContext.MULTIPLE_REFERENCE_CONTEXT
            : range;
      }
    };
  }

  private void addToIndex(Slice slice) {
    for (int next = 0; next < records.size(); ) {
      int contig = records.get(next).getReferenceIndex();
      int start = records.get(next).getAlignmentStart();
      int end = start;
      for (; next < records.size() && records.get(next).getReferenceIndex() == contig; next++) {
        end = Math.max(end, records.get(next).getAlignmentEnd());
      }
      index.add(contig).add(start).add(contig == Alignment.NO_CONTIG ? 0 : end - start + 1L);
      index.add(bytesWritten);
      index.add(slice.getByteOffsetOfSliceHeaderBlock()).add(slice.getByteSizeOfSliceBlocks());
    }
  }

  /** What {@link CramIndex#append} takes of a sorted piece, once that is closed. */
  public long[] index() {
    return index.build().toArray();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      endSlice();
      if (!piece) {
        out.write(ending());
      }
    }
  }
}
