package dev.seine.job;

import dev.seine.align.Aligner;
import dev.seine.align.Library;
import dev.seine.output.AlignmentSink;
import dev.seine.output.CoordinateRanges;
import dev.seine.output.ShardWriter;
import dev.seine.output.SortSink;
import dev.seine.reads.ReadBatch;
import dev.seine.reads.Split;
import dev.seine.reads.SplitReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Aligns one split, which comes as a parcel, into one file.
 *
 * @param library null for single reads
 */
record AlignTask(WorkerHandle handle, @Nullable Library library)
    implements Function<Iterator<byte[]>, Outcome> {

  private interface AfterBatch {
    void run() throws IOException;
  }

  @Override
  public Outcome call(Iterator<byte[]> parcel) throws IOException {
    Split split = Parcels.unpack(parcel.next(), Split.class);
    Worker worker = handle.get();
    return Outcome.of(
        "align",
        split.number(),
        outcome -> worker.withAligner(aligner -> fill(outcome, split, worker, aligner)));
  }

  private Outcome fill(Outcome outcome, Split split, Worker worker, Aligner aligner)
      throws IOException {
    Recipe recipe = worker.recipe;
    try (OutputStream out = worker.create(outcome.file)) {
      if (recipe.output().header().sorted()) {
        CoordinateRanges ranges = SortStage.ranges(recipe.output());
        try (SortSink sink =
                new SortSink(
                    recipe.output(), split.input(), split.number(), ranges, SortStage.scratch());
            BlockFile.Writer blocks = new BlockFile.Writer(out, ranges.count())) {
          align(split, worker, aligner, sink, () -> blocks.drain(sink));
          sink.flush();
          blocks.drain(sink);
          outcome.rangeSizes = blocks.rangeSizes;
          outcome.tally.add(sink.tally());
        }
      } else {
        try (ShardWriter sink =
            new ShardWriter(recipe.output(), split.input(), out, recipe.merged())) {
          align(split, worker, aligner, sink, () -> {});
          outcome.tally.add(sink.tally());
        }
      }
    }
    for (int length : outcome.tally.readLengths()) {
      outcome.plans.put(length, worker.plan(aligner, length));
    }
    return outcome;
  }

  private void align(
      Split split, Worker worker, Aligner aligner, AlignmentSink sink, AfterBatch afterBatch)
      throws IOException {
    ReadBatch batch = new ReadBatch();
    try (SplitReader reader = split.open(worker.conf)) {
      while (reader.next(batch)) {
        worker.checkWanted();
        if (library == null) {
          aligner.align(batch, sink);
        } else {
          aligner.alignPairs(batch, library, sink);
        }
        afterBatch.run();
      }
    }
  }
}
