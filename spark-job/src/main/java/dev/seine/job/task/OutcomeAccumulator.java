package dev.seine.job.task;

import java.util.function.Consumer;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/**
 * Brings a task's outcome to the driver as soon as the task has succeeded; an action of Spark's
 * Java API returns only when all have. Spark merges nothing from a failed attempt.
 */
final class OutcomeAccumulator extends AccumulatorV2<Outcome, Outcome> {
  private static final long serialVersionUID = 1L;

  private final transient Consumer<Outcome> receiver;
  private volatile @Nullable Outcome outcome;

  OutcomeAccumulator(Consumer<Outcome> receiver) {
    this.receiver = receiver;
  }

  @Override
  public void add(Outcome posted) {
    outcome = posted;
  }

  @Override
  public void merge(AccumulatorV2<Outcome, Outcome> fromTask) {
    if (!fromTask.isZero()) {
      receiver.accept(fromTask.value());
    }
  }

  @Override
  public @Nullable Outcome value() {
    return outcome;
  }

  @Override
  public boolean isZero() {
    return outcome == null;
  }

  @Override
  public OutcomeAccumulator copy() {
    OutcomeAccumulator copy = new OutcomeAccumulator(receiver);
    copy.outcome = outcome;
    return copy;
  }

  @Override
  public void reset() {
    outcome = null;
  }
}
