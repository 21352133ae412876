package dev.seine.output.sort;

import dev.seine.index.fasta.FastaLetters;
import dev.seine.output.OutputOptions;
import dev.seine.output.bam.BamIndex;
import dev.seine.output.bam.SortedBamFile;
import dev.seine.output.cram.CramFile;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The reduce side of a sort: writes the blocks of one range in coordinate order, ties in input
 * order. A range too large for memory is sorted in runs on local disk, which are then merged.
 *
 * <p>htsjdk's SortingCollection makes an object of each record, and bounds their number and not
 * their bytes. On BAM records of the benchmark (best of several on an AMD EPYC, without
 * compression) this takes 0.065 s against its 0.106 s for a usual range of 64 MiB, and 1.30 s
 * against 1.47 s for 576 MB, which both spill.
 */
public final class RangeSorter {
  /** The bytes of records that one task sorts in memory. Ranges are best kept below this. */
  public static final int MEMORY = 96 << 20;

  private static final int RUN_BLOCK_SIZE = 1 << 16;

  /** The most runs merged at once, which bounds open files and their blocks in memory. */
  private static final int MAX_RUNS = 128;

  private final OutputOptions options;
  private final @Nullable FastaLetters reference;
  private final Path scratch;
  private final int memory;

  /** Sorts with {@code scratch}, a local directory, for what does not fit in memory. */
  public RangeSorter(OutputOptions options, @Nullable FastaLetters reference, Path scratch) {
    this(options, reference, scratch, MEMORY);
  }

  RangeSorter(OutputOptions options, @Nullable FastaLetters reference, Path scratch, int memory) {
    this.reference = reference;
    this.options = options;
    this.scratch = scratch;
    this.memory = memory;
  }

  /**
   * Sorts a range and closes the stream.
   *
   * @param blocks the {@link SortBlock#bytes} of the range, in any order, apart or joined end to
   *     end
   * @param piece whether to write a piece for a {@code Merger} rather than a complete file
   * @return the index of a BAM or CRAM piece, for the merger; otherwise empty
   */
  public long[] write(Iterator<byte[]> blocks, OutputStream out, boolean piece) throws IOException {
    RecordFile written;
    try (out;
        RecordFile file = options.open(out, piece, reference)) {
      written = file;
      if (piece && file instanceof SortedBamFile bam) {
        return writeIndexed(blocks, bam);
      }
      sort(blocks, (frames, at) -> writeRecord(frames, at, file));
    }
    return piece && written instanceof CramFile cram ? cram.index() : new long[0];
  }

  private long[] writeIndexed(Iterator<byte[]> blocks, SortedBamFile file) throws IOException {
    BamIndex index = new BamIndex(options.header().contigs());
    sort(
        blocks,
        (frames, at) -> {
          long from = file.virtualOffset();
          writeRecord(frames, at, file);
          index.add(frames, at + SortBlock.FRAME_HEADER, from, file.virtualOffset());
        });
    return index.toNumbers();
  }

  private static void writeRecord(byte[] frames, int at, RecordFile file) throws IOException {
    int length = SortBlock.frameLength(frames, at) - SortBlock.FRAME_HEADER;
    file.write(frames, at + SortBlock.FRAME_HEADER, length);
  }

  private void sort(Iterator<byte[]> blocks, SortBuffer.Target target) throws IOException {
    SortBuffer buffer = new SortBuffer();
    try (Runs runs = new Runs()) {
      while (blocks.hasNext()) {
        if (buffer.size() >= memory) {
          runs.add(buffer);
        }
        buffer.add(blocks.next());
      }
      if (runs.all.isEmpty()) {
        buffer.drain(target);
      } else {
        runs.add(buffer);
        merge(runs.all, target);
      }
    }
  }

  private static void merge(List<Run> runs, SortBuffer.Target target) throws IOException {
    PriorityQueue<Run> heads = new PriorityQueue<>();
    for (Run run : runs) {
      if (run.start()) {
        heads.add(run);
      }
    }
    for (Run run = heads.poll(); run != null; run = heads.poll()) {
      target.accept(run.block.array, run.at);
      if (run.advance()) {
        heads.add(run);
      }
    }
  }

  /** The runs of one range, oldest first. */
  private final class Runs implements Closeable {
    final List<Run> all = new ArrayList<>();

    void add(SortBuffer buffer) throws IOException {
      if (all.size() == MAX_RUNS) {
        Run joined = new Run(new ScratchFile(scratch));
        all.add(joined);
        List<Run> parts = all.subList(0, MAX_RUNS);
        merge(parts, joined::append);
        for (Run part : parts) {
          part.file.close();
        }
        parts.clear();
      }
      Run run = new Run(new ScratchFile(scratch));
      all.add(run);
      buffer.drain(run::append);
    }

    @Override
    public void close() throws IOException {
      for (Run run : all) {
        run.file.close();
      }
    }
  }

  /** Sorted frames on disk: first appended to, then read once. Ordered by the frame it is at. */
  private static final class Run implements Comparable<Run> {
    final ScratchFile file;
    final Bytes block = new Bytes(RUN_BLOCK_SIZE);
    int at;

    Run(ScratchFile file) {
      this.file = file;
    }

    void append(byte[] frames, int from) throws IOException {
      int length = SortBlock.frameLength(frames, from);
      if (block.size + length > RUN_BLOCK_SIZE) {
        store();
      }
      block.reserve(length);
      block.put(frames, from, length);
    }

    private void store() throws IOException {
      if (block.size > 0) {
        file.write(block.array, block.size);
        block.size = 0;
      }
    }

    /** Moves to the first frame, if there is one. */
    boolean start() throws IOException {
      store();
      return load();
    }

    boolean advance() throws IOException {
      at += SortBlock.frameLength(block.array, at);
      return at < block.array.length || load();
    }

    private boolean load() throws IOException {
      byte[] next = file.read();
      if (next != null) {
        block.array = next;
        at = 0;
      }
      return next != null;
    }

    @Override
    public int compareTo(Run other) {
      byte[] own = block.array;
      byte[] others = other.block.array;
      int order =
          Long.compare(SortBlock.coordinate(own, at), SortBlock.coordinate(others, other.at));
      return order != 0
          ? order
          : Long.compare(SortBlock.place(own, at), SortBlock.place(others, other.at));
    }
  }
}
