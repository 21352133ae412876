package dev.seine.job.task;

import dev.seine.align.model.ReadBatch;
import dev.seine.output.AlignmentSink;
import dev.seine.output.OutputOptions;
import dev.seine.reads.cram.IndexedContigs;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;

/** Aligns a batch at a time, for a task whose caller pulls the records. */
public final class BatchAligner {
  private final Worker worker;
  private final Libraries libraries;

  public BatchAligner(WorkerHandle handle, Libraries libraries) throws IOException {
    worker = handle.get();
    this.libraries = libraries;
  }

  public Configuration conf() {
    return worker.conf;
  }

  /** What CRAM input may be stored against. */
  public IndexedContigs contigs() {
    return new IndexedContigs(output().header().contigs(), () -> worker.awaitIndex().reference());
  }

  public OutputOptions output() {
    return worker.settings.output();
  }

  /** Holds an aligner only meanwhile, since the caller may never come back. */
  public void align(ReadBatch batch, int input, AlignmentSink sink) throws IOException {
    worker.checkWanted();
    worker.withAligner(
        aligner -> {
          if (batch.paired()) {
            aligner.alignPairs(batch, libraries.of(output().header().readGroups(), input), sink);
          } else {
            aligner.align(batch, sink);
          }
          return sink;
        });
  }
}
