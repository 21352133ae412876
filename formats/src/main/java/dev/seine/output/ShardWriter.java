package dev.seine.output;

import dev.seine.align.model.Alignment;
import dev.seine.index.fasta.FastaLetters;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordFile;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes one task's records in the order they come. Closing it closes its stream. */
public final class ShardWriter extends AlignmentSink {
  /** Large enough to make system calls rare, small enough to stay in the processor's cache. */
  private static final int FLUSH_SIZE = 1 << 18;

  private final Bytes buffer = new Bytes(FLUSH_SIZE + 4096);
  private final RecordFile file;

  /**
   * Starts a shard.
   *
   * @param input the number of the input that the reads come from, for their read group
   * @param piece whether to write a piece for a {@link Merger} rather than a complete file
   * @param reference needed for CRAM only
   */
  public ShardWriter(
      OutputOptions options,
      int input,
      OutputStream out,
      boolean piece,
      @Nullable FastaLetters reference)
      throws IOException {
    super(options, input);
    file = options.open(out, piece, reference);
  }

  @Override
  protected void write(Alignment record) throws IOException {
    encoder.encode(record, buffer);
    if (buffer.size >= FLUSH_SIZE) {
      flush();
    }
  }

  private void flush() throws IOException {
    int size = buffer.size;
    buffer.size = 0;
    file.write(buffer.array, 0, size);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      flush();
    }
  }
}
