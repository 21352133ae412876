package dev.seine.output;

import dev.seine.align.Alignment;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Takes the alignments of one task: counts them all, and passes on those that are written. */
public abstract sealed class AlignmentSink implements Consumer<Alignment>, Closeable
    permits ShardWriter, SortSink {
  private final Tally tally = new Tally();
  private final boolean omitUnmapped;
  final RecordEncoder encoder;

  AlignmentSink(OutputOptions options, int input) {
    omitUnmapped = options.omitUnmapped();
    encoder = RecordEncoder.of(options, input);
  }

  @Override
  public final void accept(Alignment record) {
    // An unmapped read has a contig only if its mate is mapped.
    boolean written = !omitUnmapped || record.contig != Alignment.NO_CONTIG;
    tally.add(record, written);
    if (written) {
      try {
        write(record);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The counts of all alignments taken so far. */
  public final Tally tally() {
    return tally;
  }

  abstract void write(Alignment record) throws IOException;
}
