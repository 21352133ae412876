package dev.seine.job.table;

import dev.seine.align.model.Alignment;
import dev.seine.job.task.SortStage;
import dev.seine.output.AlignmentSink;
import dev.seine.output.OutputOptions;
import dev.seine.output.encode.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Holds a batch's rows, as cells, until the query pulls them. Reads from repeats can have more rows
 * than fit in memory, so all but the last block wait in a scratch file.
 */
final class RowSpool extends AlignmentSink {
  private static final int BLOCK_SIZE = 8 << 20;

  private final Bytes block = new Bytes(1 << 16);
  private final Deque<Integer> spilledSizes = new ArrayDeque<>();
  private @Nullable RandomAccessFile spilled;
  private long written;
  private long taken;

  RowSpool(OutputOptions options, int input) {
    super(options, input);
  }

  @Override
  protected void write(Alignment record) throws IOException {
    encoder.encode(record, block);
    if (block.size >= BLOCK_SIZE) {
      if (spilled == null) {
        Path file = Files.createTempFile(SortStage.scratch(), "seine-rows-", null);
        spilled = new RandomAccessFile(file.toFile(), "rw");
        Files.delete(file);
      }
      spilled.seek(written);
      spilled.write(block.array, 0, block.size);
      spilledSizes.add(block.size);
      written += block.size;
      block.size = 0;
    }
  }

  /** The next block of whole rows; empty once all are taken. */
  byte[] take() throws IOException {
    if (spilled == null || spilledSizes.isEmpty()) {
      byte[] last = block.toArray();
      block.size = 0;
      written = 0;
      taken = 0;
      return last;
    }
    byte[] bytes = new byte[spilledSizes.remove()];
    spilled.seek(taken);
    spilled.readFully(bytes);
    taken += bytes.length;
    return bytes;
  }

  @Override
  public void close() throws IOException {
    if (spilled != null) {
      spilled.close();
    }
  }
}
