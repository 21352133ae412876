package dev.seine.reads.parse;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one split, a batch at a time. A batch holds pairs or single reads, never both. */
public final class SplitReader implements Closeable {
  private static final int BATCH_READS = 2048;

  /** Opens a reader that starts at the beginning of the file. */
  public interface FromStart {
    SplitReader open() throws IOException;
  }

  private final Fragments fragments;
  private final RecordCleaner cleaner;
  private final @Nullable FromStart fromStart;
  private boolean cutShort;

  /** {@code fromStart} is for a split that does not know how many records precede it. */
  public SplitReader(Fragments fragments, Decoding decoding, @Nullable FromStart fromStart) {
    this.fragments = fragments;
    this.cleaner = new RecordCleaner(decoding);
    this.fromStart = fromStart;
  }

  /**
   * Refills the batch, whose bytes stay valid until the next call.
   *
   * @return false, with the batch empty, at the end of the split
   * @throws InputException with the file, the record and the cause, if the input is malformed
   */
  public boolean next(ReadBatch batch) throws IOException {
    try {
      fill(batch);
    } catch (InputException e) {
      if (fromStart != null) {
        // Meet the fault again with every record counted. Only a failing job pays for this.
        try (SplitReader counting = fromStart.open()) {
          counting.drain();
        }
      }
      throw e;
    }
    return batch.size() > 0;
  }

  private void fill(ReadBatch batch) throws IOException {
    batch.reset(fragments.first.data, fragments.paired());
    // A refill moves the whole buffer, which is too much for each read that lost its mate.
    if (!cutShort) {
      fragments.refill();
    }
    cutShort = false;
    while (batch.size() < BATCH_READS && !fragments.needsRefill() && fragments.next()) {
      if (batch.size() == 0) {
        batch.reset(fragments.first.data, fragments.paired());
      } else if (batch.paired() != fragments.paired()) {
        fragments.putBack();
        cutShort = true;
        return;
      }
      cleaner.add(fragments.first, batch);
      if (fragments.paired()) {
        cleaner.add(fragments.second, batch);
        int second = batch.size() - 1;
        batch.label(batch.readGroup(second - 1), batch.failedChecks(second));
      }
    }
  }

  private void drain() throws IOException {
    ReadBatch batch = new ReadBatch();
    do {
      fill(batch);
    } while (batch.size() > 0);
  }

  @Override
  public void close() throws IOException {
    fragments.close();
  }
}
