package dev.seine.job.task;

import dev.seine.align.Aligner;
import dev.seine.align.model.Library;
import dev.seine.align.model.ReadBatch;
import dev.seine.output.AlignmentSink;
import dev.seine.output.ShardWriter;
import dev.seine.output.sort.CoordinateRanges;
import dev.seine.output.sort.SortSink;
import dev.seine.reads.parse.SplitReader;
import dev.seine.reads.split.Split;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.function.IntFunction;
import org.apache.spark.api.java.function.Function;

/** Aligns one split, which comes serialized, into one file. */
public record AlignTask(WorkerHandle handle, Libraries libraries)
    implements Function<Iterator<byte[]>, Outcome> {

  private interface AfterBatch {
    void run() throws IOException;
  }

  @Override
  public Outcome call(Iterator<byte[]> packed) throws IOException {
    Split split = JavaSerialization.unpack(packed.next(), Split.class);
    Worker worker = handle.get();
    return Outcome.of(
        "align",
        split.number(),
        outcome -> worker.withAligner(aligner -> fill(outcome, split, worker, aligner)));
  }

  private Outcome fill(Outcome outcome, Split split, Worker worker, Aligner aligner)
      throws IOException {
    TaskSettings settings = worker.settings;
    try (OutputStream out = worker.create(outcome.file)) {
      if (settings.output().header().sorted()) {
        CoordinateRanges ranges = SortStage.ranges(settings.output());
        try (SortSink sink =
                new SortSink(
                    settings.output(), split.input(), split.number(), ranges, SortStage.scratch());
            BlockFile.Writer blocks =
                new BlockFile.Writer(out, ranges.count(), handle.onCluster())) {
          align(split, worker, aligner, sink, () -> blocks.drain(sink));
          sink.flush();
          blocks.drain(sink);
          outcome.rangeSizes = blocks.rangeSizes;
          outcome.tally.add(sink.tally());
        }
      } else {
        try (ShardWriter sink =
            new ShardWriter(
                settings.output(), split.input(), out, settings.merged(), worker.letters())) {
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
    IntFunction<Library> byGroup =
        libraries.of(worker.settings.output().header().readGroups(), split.input());
    try (SplitReader reader = split.open(worker.conf)) {
      while (reader.next(batch)) {
        worker.checkWanted();
        if (batch.paired()) {
          aligner.alignPairs(batch, byGroup, sink);
        } else {
          aligner.align(batch, sink);
        }
        afterBatch.run();
      }
    }
  }
}
