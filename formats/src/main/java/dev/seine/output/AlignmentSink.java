package dev.seine.output;

import dev.seine.align.model.Alignment;
import dev.seine.output.encode.RecordEncoder;
import dev.seine.output.summary.Tally;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Takes the alignments of one task: counts them all, and passes on those that are written. */
public abstract class AlignmentSink implements Consumer<Alignment>, Closeable {
  private final Tally tally = new Tally();
  private final boolean omitUnmapped;
  protected final RecordEncoder encoder;

  protected AlignmentSink(OutputOptions options, int input) {
    omitUnmapped = options.omitUnmapped();
    encoder = options.encoder(input);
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

  protected abstract void write(Alignment record) throws IOException;
}
