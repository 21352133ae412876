package dev.seine.job.task;

import static java.util.Objects.requireNonNull;

import dev.seine.align.LibraryEstimator;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import dev.seine.reads.ReadInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The bases of the input's first pairs. They travel to an executor, which has the index. */
public final class LibrarySample implements Serializable {
  private static final long serialVersionUID = 1L;

  /** As many as {@link LibraryEstimator} takes. */
  private static final int READS = 20_000;

  /**
   * What came of the sample.
   *
   * @param reliable false if too few pairs were usable, and the library is a wide default
   */
  public record Estimate(Library library, boolean reliable) implements Serializable {}

  private final int[] lengths = new int[READS];
  private final byte[] bases;
  private int reads;

  public LibrarySample(ReadInput input) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    input.sample(
        batch -> {
          for (int read = 0; read < batch.size() && reads < READS; read++) {
            all.write(batch.data(), batch.basesOffset(read), batch.length(read));
            lengths[reads++] = batch.length(read);
          }
          return reads < READS;
        });
    bases = all.toByteArray();
  }

  public Estimate estimate(Worker worker, @Nullable Orientation given) throws IOException {
    ReadBatch batch = new ReadBatch();
    batch.reset(bases, true);
    int at = 0;
    for (int read = 0; read < reads; read++) {
      batch.add(0, 0, 0, 0, at, lengths[read], ReadBatch.NO_QUALITIES);
      at += lengths[read];
    }
    return worker.withAligner(
        aligner -> {
          LibraryEstimator estimator = new LibraryEstimator(aligner);
          estimator.add(batch);
          return new Estimate(estimator.estimate(given), estimator.reliable());
        });
  }

  /** The same in a task. */
  public Estimate estimateOnCluster(
      JavaSparkContext spark, WorkerHandle handle, @Nullable Orientation given) throws IOException {
    try (Tasks tasks = new Tasks(spark)) {
      tasks.submit(
          spark.parallelize(List.of(JavaSerialization.pack(this)), 1),
          packed -> {
            LibrarySample sample = JavaSerialization.unpack(packed.next(), LibrarySample.class);
            return Outcome.of(
                "sample", 0, outcome -> outcome.estimate = sample.estimate(handle.get(), given));
          });
      tasks.end(null);
      List<Outcome> outcomes = new ArrayList<>();
      tasks.drain(outcome -> {}, outcomes::add, () -> {});
      return requireNonNull(outcomes.get(0).estimate);
    }
  }
}
