package dev.seine.job.task;

import static java.util.Objects.requireNonNull;

import dev.seine.align.LibraryEstimator;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import dev.seine.job.spark.SparkAccess;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/** The bases of a read group's first pairs. They travel to an executor, which has the index. */
public final class LibrarySample implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * What came of the sample.
   *
   * @param reliable false if too few pairs were usable, and the library is a wide default
   */
  public record Estimate(Library library, boolean reliable) implements Serializable {}

  private final int[] lengths;
  private byte[] bases = {};
  private int size;
  private int reads;

  public LibrarySample(int pairs) {
    lengths = new int[2 * pairs];
  }

  public boolean isEmpty() {
    return reads == 0;
  }

  public boolean isFull() {
    return reads == lengths.length;
  }

  /** Takes the pair whose first mate this is, if there is room. */
  public void add(ReadBatch batch, int first) {
    for (int read = first; read <= first + 1 && !isFull(); read++) {
      int length = batch.length(read);
      if (size + length > bases.length) {
        bases = Arrays.copyOf(bases, size + size / 2 + length);
      }
      System.arraycopy(batch.data(), batch.basesOffset(read), bases, size, length);
      size += length;
      lengths[reads++] = length;
    }
  }

  private Estimate estimate(Worker worker, @Nullable Orientation given) throws IOException {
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

  /** What each sample shows. In local mode this does not wait for Spark to start. */
  public static List<Estimate> estimate(
      List<LibrarySample> samples,
      SparkAccess spark,
      WorkerHandle handle,
      @Nullable Orientation given)
      throws IOException {
    List<Estimate> estimates = new ArrayList<>();
    if (spark.isLocal()) {
      for (LibrarySample sample : samples) {
        estimates.add(sample.estimate(handle.get(), given));
      }
      return estimates;
    }
    List<byte[]> all = new ArrayList<>();
    for (LibrarySample sample : samples) {
      all.add(JavaSerialization.pack(sample));
    }
    try (Tasks tasks = new Tasks(spark.context())) {
      tasks.submit(
          spark.context().parallelize(all, all.size()),
          packed -> {
            LibrarySample sample = JavaSerialization.unpack(packed.next(), LibrarySample.class);
            return Outcome.of(
                "sample",
                TaskContext.getPartitionId(),
                outcome -> outcome.estimate = sample.estimate(handle.get(), given));
          });
      tasks.end(null);
      tasks.drain(
          outcome -> {}, outcome -> estimates.add(requireNonNull(outcome.estimate)), () -> {});
      return estimates;
    }
  }
}
