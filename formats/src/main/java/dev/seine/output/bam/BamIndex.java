package dev.seine.output.bam;

import static htsjdk.samtools.util.BlockCompressedStreamConstants.EMPTY_GZIP_BLOCK;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.Alignment;
import dev.seine.index.Contig;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.FileIndex;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * The BAI or CSI index of a sorted BAM file. Each piece is indexed as it is written, and the
 * pieces' indexes are joined by shifting their offsets, so the file is never read back. (htsjdk
 * cannot write CSI.)
 *
 * <p>Offsets are virtual: a block's offset in the file << 16 | an offset in its content.
 */
public final class BamIndex implements FileIndex {
  /** BAI's levels of bins below the root, each eight times finer, down to one window. */
  static final int BAI_DEPTH = 5;

  private static final int WINDOW_BITS = 14;
  private static final int BAI_LIMIT = 1 << (WINDOW_BITS + 3 * BAI_DEPTH);

  /** A stretch of the file that holds records of one bin. */
  private static final class Chunk {
    final long from;
    long to;

    Chunk(long from, long to) {
      this.from = from;
      this.to = to;
    }
  }

  private static final class ContigIndex {
    final TreeMap<Integer, List<Chunk>> bins = new TreeMap<>();

    /** For each window that has records, the offset of the first that overlaps it. */
    final TreeMap<Integer, Long> windows = new TreeMap<>();

    long from = Long.MAX_VALUE;
    long to;
    long mapped;
    long unmapped;

    void addChunk(int bin, long chunkFrom, long chunkTo) {
      List<Chunk> chunks = bins.computeIfAbsent(bin, unused -> new ArrayList<>());
      Chunk last = chunks.isEmpty() ? null : chunks.get(chunks.size() - 1);
      // A reader inflates whole blocks, so a gap within one is not worth a seek.
      if (last != null && last.to >>> 16 == chunkFrom >>> 16) {
        last.to = chunkTo;
      } else {
        chunks.add(new Chunk(chunkFrom, chunkTo));
      }
      from = Math.min(from, chunkFrom);
      to = Math.max(to, chunkTo);
    }

    /** No record that overlaps this window or a later one stands before the offset returned. */
    long offsetOf(int window) {
      Map.Entry<Integer, Long> next = windows.ceilingEntry(window);
      return next == null ? to : next.getValue();
    }
  }

  private final int contigCount;
  private final int depth;
  private final TreeMap<Integer, ContigIndex> contigs = new TreeMap<>();
  private long unplaced;

  public BamIndex(List<Contig> contigs) {
    contigCount = contigs.size();
    // One more level reaches 2^32, past any contig.
    depth = contigs.stream().anyMatch(c -> c.length() > BAI_LIMIT) ? BAI_DEPTH + 1 : BAI_DEPTH;
  }

  @Override
  public String extension() {
    return needsCsi() ? ".csi" : ".bai";
  }

  public boolean needsCsi() {
    return depth > BAI_DEPTH;
  }

  /** The smallest bin that holds the zero-based positions {@code start..end}, end excluded. */
  static int bin(long start, long end, int depth) {
    int shift = WINDOW_BITS;
    for (int level = depth; level > 0; level--, shift += 3) {
      if (start >> shift == (end - 1) >> shift) {
        return firstBin(level) + (int) (start >> shift);
      }
    }
    return 0;
  }

  private static int firstBin(int level) {
    return ((1 << (3 * level)) - 1) / 7;
  }

  /** Notes the BAM record at {@code at}, which was written between two offsets. */
  public void add(byte[] record, int at, long from, long to) {
    int contig = BamFields.contig(record, at);
    if (contig == Alignment.NO_CONTIG) {
      unplaced++;
      return;
    }
    long start = BamFields.start(record, at);
    long end = start + Math.max(1, BamFields.referenceLength(record, at));
    ContigIndex index = contig(contig);
    index.addChunk(bin(start, end, depth), from, to);
    for (long window = start >> WINDOW_BITS; window <= (end - 1) >> WINDOW_BITS; window++) {
      index.windows.putIfAbsent((int) window, from);
    }
    if ((BamFields.flags(record, at) & Alignment.UNMAPPED) == 0) {
      index.mapped++;
    } else {
      index.unmapped++;
    }
  }

  private ContigIndex contig(int contig) {
    return contigs.computeIfAbsent(contig, unused -> new ContigIndex());
  }

  /** This index as the numbers that {@link #append} reads. */
  public long[] toNumbers() {
    LongStream.Builder numbers = LongStream.builder().add(unplaced);
    contigs.forEach(
        (contig, index) -> {
          numbers.add(contig).add(index.mapped).add(index.unmapped).add(index.windows.size());
          index.windows.forEach((window, offset) -> numbers.add(window).add(offset));
          numbers.add(index.bins.values().stream().mapToInt(List::size).sum());
          index.bins.forEach(
              (bin, chunks) -> chunks.forEach(c -> numbers.add(bin).add(c.from).add(c.to)));
        });
    return numbers.build().toArray();
  }

  @Override
  public void append(long[] numbers, long pieceStart) {
    long shift = pieceStart << 16;
    int at = 0;
    unplaced += numbers[at++];
    while (at < numbers.length) {
      ContigIndex index = contig((int) numbers[at++]);
      index.mapped += numbers[at++];
      index.unmapped += numbers[at++];
      for (long windows = numbers[at++]; windows > 0; windows--, at += 2) {
        index.windows.putIfAbsent((int) numbers[at], numbers[at + 1] + shift);
      }
      for (long chunks = numbers[at++]; chunks > 0; chunks--, at += 3) {
        index.addChunk((int) numbers[at], numbers[at + 1] + shift, numbers[at + 2] + shift);
      }
    }
  }

  @Override
  public void write(OutputStream out) throws IOException {
    Bytes bytes = new Bytes(64);
    bytes.put((needsCsi() ? "CSI\1" : "BAI\1").getBytes(US_ASCII));
    if (needsCsi()) {
      bytes.putInt(WINDOW_BITS);
      bytes.putInt(depth);
      bytes.putInt(0);
    }
    bytes.putInt(contigCount);
    ContigIndex empty = new ContigIndex();
    for (int contig = 0; contig < contigCount; contig++) {
      ContigIndex index = contigs.getOrDefault(contig, empty);
      putBins(index, bytes);
      if (!needsCsi()) {
        putWindows(index, bytes);
      }
    }
    bytes.reserve(8);
    bytes.putLong(unplaced);
    if (needsCsi()) {
      out.write(UnsortedBamFile.blocks(bytes.toArray()));
      out.write(EMPTY_GZIP_BLOCK);
    } else {
      out.write(bytes.array, 0, bytes.size);
    }
    out.flush();
  }

  private void putBins(ContigIndex index, Bytes bytes) {
    bytes.reserve(4);
    if (index.bins.isEmpty()) {
      bytes.putInt(0);
      return;
    }
    bytes.putInt(index.bins.size() + 1);
    // A pseudo-bin holds the contig's extent and counts. It goes first because htsjdk looks for
    // unplaced records from the offset of the last bin in a CSI file.
    List<Chunk> statistics =
        List.of(new Chunk(index.from, index.to), new Chunk(index.mapped, index.unmapped));
    putBin(firstBin(depth + 1) + 1, 0, statistics, bytes);
    index.bins.forEach(
        (bin, chunks) -> putBin(bin, index.offsetOf(firstWindow(bin)), chunks, bytes));
  }

  private void putBin(int bin, long firstOverlap, List<Chunk> chunks, Bytes bytes) {
    bytes.reserve(16 + 16 * chunks.size());
    bytes.putInt(bin);
    if (needsCsi()) {
      bytes.putLong(firstOverlap);
    }
    bytes.putInt(chunks.size());
    for (Chunk chunk : chunks) {
      bytes.putLong(chunk.from);
      bytes.putLong(chunk.to);
    }
  }

  private int firstWindow(int bin) {
    int level = depth;
    while (bin < firstBin(level)) {
      level--;
    }
    return (bin - firstBin(level)) << (3 * (depth - level));
  }

  private static void putWindows(ContigIndex index, Bytes bytes) {
    int windows = index.windows.isEmpty() ? 0 : index.windows.lastKey() + 1;
    bytes.reserve(4 + 8 * windows);
    bytes.putInt(windows);
    for (int window = 0; window < windows; window++) {
      bytes.putLong(index.offsetOf(window));
    }
  }
}
