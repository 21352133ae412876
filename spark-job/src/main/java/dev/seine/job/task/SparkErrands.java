package dev.seine.job.task;

import dev.seine.reads.survey.Errands;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs each errand as a task. They need no index, so they run while an executor loads it. */
public final class SparkErrands implements Errands {
  private final JavaSparkContext spark;
  private final WorkerHandle handle;

  public SparkErrands(JavaSparkContext spark, WorkerHandle handle) {
    this.spark = spark;
    this.handle = handle;
  }

  @Override
  public <T extends Serializable> void run(
      List<? extends Errand<T>> errands, Class<T> type, Receiver<T> receiver) throws IOException {
    List<byte[]> packed = new ArrayList<>();
    for (Errand<T> errand : errands) {
      packed.add(JavaSerialization.pack(errand));
    }
    // The tasks' closure must not hold this object.
    WorkerHandle worker = handle;
    try (Tasks tasks = new Tasks(spark)) {
      tasks.submit(spark.parallelize(packed, packed.size()), one -> runOne(one, worker));
      tasks.end(null);
      tasks.drain(
          outcome -> {},
          outcome -> {
            receiver.accept(outcome.number, type.cast(outcome.finding));
            // Spark holds every outcome until the stage ends.
            outcome.finding = null;
          },
          () -> {});
    }
  }

  private static Outcome runOne(Iterator<byte[]> packed, WorkerHandle handle) throws IOException {
    Errand<?> errand = JavaSerialization.unpack(packed.next(), Errand.class);
    return Outcome.of(
        "survey",
        TaskContext.getPartitionId(),
        outcome -> outcome.finding = errand.run(handle.get().conf));
  }
}
