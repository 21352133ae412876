package dev.seine.output.sort;

import dev.seine.align.model.Alignment;
import dev.seine.output.AlignmentSink;
import dev.seine.output.OutputOptions;
import dev.seine.output.encode.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The map side of a sort: cuts one split's records into {@link SortBlock}s. The caller {@link
 * #poll}s between batches of reads. Memory stays bounded even if one batch has millions of hits,
 * because blocks that pile up meanwhile wait in a scratch file.
 */
public final class SortSink extends AlignmentSink {
  /** A split may have 2^40 records, and a job 2^23 splits. */
  private static final int RECORD_BITS = 40;

  private static final int BUFFER_SIZE = 4 << 20;

  private final CoordinateRanges ranges;
  private final int bufferSize;
  private final Bytes frames = new Bytes(1 << 16);
  private final Queue<SortBlock> ready = new ArrayDeque<>();
  private final Path scratch;
  private @Nullable ScratchFile backlog;
  private long place;

  /**
   * Starts on a split.
   *
   * @param input the number of the input that the reads come from, for their read group
   * @param split the split's number, in input order
   * @param scratch a local directory
   */
  public SortSink(
      OutputOptions options, int input, int split, CoordinateRanges ranges, Path scratch) {
    this(options, input, split, ranges, scratch, BUFFER_SIZE);
  }

  SortSink(
      OutputOptions options,
      int input,
      int split,
      CoordinateRanges ranges,
      Path scratch,
      int bufferSize) {
    super(options, input);
    this.ranges = ranges;
    this.scratch = scratch;
    this.bufferSize = bufferSize;
    place = (long) split << RECORD_BITS;
  }

  @Override
  protected void write(Alignment record) throws IOException {
    frames.reserve(SortBlock.FRAME_HEADER);
    frames.putLong(ranges.coordinate(record));
    frames.putLong(place++);
    frames.putInt(0);
    int start = frames.size;
    encoder.encode(record, frames);
    Bytes.setInt(frames.array, start - Integer.BYTES, frames.size - start);
    if (frames.size >= bufferSize) {
      setAside();
      flush();
    }
  }

  private void setAside() throws IOException {
    for (SortBlock block = ready.poll(); block != null; block = ready.poll()) {
      if (backlog == null) {
        backlog = new ScratchFile(scratch);
      }
      backlog.write(block.bytes(), block.bytes().length);
    }
  }

  /** Makes blocks of all records taken so far. Call it after the last. */
  public void flush() {
    byte[] all = frames.array;
    int[] sizes = new int[ranges.count()];
    for (int at = 0; at < frames.size; at += SortBlock.frameLength(all, at)) {
      sizes[rangeOf(all, at)] += SortBlock.frameLength(all, at);
    }
    Bytes[] blocks = new Bytes[sizes.length];
    for (int range = 0; range < sizes.length; range++) {
      if (sizes[range] > 0) {
        blocks[range] = new Bytes(sizes[range]);
        ready.add(new SortBlock(range, blocks[range].array));
      }
    }
    for (int at = 0; at < frames.size; at += SortBlock.frameLength(all, at)) {
      blocks[rangeOf(all, at)].put(all, at, SortBlock.frameLength(all, at));
    }
    frames.size = 0;
  }

  /** The next finished block, or null if there is none yet. */
  public @Nullable SortBlock poll() throws IOException {
    if (backlog != null) {
      byte[] bytes = backlog.read();
      if (bytes != null) {
        return new SortBlock(rangeOf(bytes, 0), bytes);
      }
      close();
    }
    return ready.poll();
  }

  private int rangeOf(byte[] bytes, int at) {
    return ranges.rangeOf(SortBlock.coordinate(bytes, at));
  }

  /** Frees the scratch file, and with it any blocks not yet polled. */
  @Override
  public void close() throws IOException {
    if (backlog != null) {
      backlog.close();
      backlog = null;
    }
  }
}
