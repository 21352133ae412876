package dev.seine.job.task;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tasks numbered from 0, submitted in waves that overlap, and their outcomes in that order. Each
 * number's first outcome counts and any other is dropped, so retries and speculation change neither
 * records nor counts. One thread may submit while another drains.
 */
public final class Tasks implements AutoCloseable {
  private static final int POLL_MILLIS = 100;

  /** Takes outcomes on the driver. */
  public interface Receiver {
    void accept(Outcome outcome) throws IOException;
  }

  /** An empty entry only wakes the draining thread. */
  private final BlockingQueue<Optional<Outcome>> arrivals = new LinkedBlockingQueue<>();

  private final OutcomeAccumulator outcomes =
      new OutcomeAccumulator(outcome -> arrivals.add(Optional.of(outcome)));
  private final List<JavaFutureAction<Void>> waves = new ArrayList<>();
  private int submitted;
  private boolean ended;
  private @Nullable Throwable endCause;

  public Tasks(JavaSparkContext spark) {
    spark.sc().register(outcomes);
  }

  /** Starts a task for each partition. */
  public synchronized <T> void submit(JavaRDDLike<T, ?> wave, Function<Iterator<T>, Outcome> task) {
    if (!ended) {
      OutcomeAccumulator post = outcomes;
      waves.add(wave.foreachPartitionAsync(items -> post.add(task.call(items))));
      submitted += wave.getNumPartitions();
    }
  }

  /** Says that no more will be submitted. A cause is thrown after the outcomes of all that were. */
  public synchronized void end(@Nullable Throwable cause) {
    if (!ended) {
      ended = true;
      endCause = cause;
      arrivals.add(Optional.empty());
    }
  }

  /**
   * Waits for every task. Of several faults in the input, the first in input order is thrown.
   *
   * @param onArrival takes each outcome when it comes
   * @param inOrder takes each after all of lower number
   * @param tick is run now and then meanwhile
   */
  public void drain(Receiver onArrival, Receiver inOrder, Runnable tick) throws IOException {
    Map<Integer, Outcome> waiting = new HashMap<>();
    try {
      for (int next = 0; expects(next); ) {
        tick.run();
        Optional<Outcome> arrival = arrivals.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        Outcome outcome = arrival == null ? null : arrival.orElse(null);
        if (outcome != null
            && outcome.number >= next
            && waiting.putIfAbsent(outcome.number, outcome) == null) {
          onArrival.accept(outcome);
        }
        for (Outcome due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
          if (due.fault != null) {
            throw new InputException(due.fault);
          }
          inOrder.accept(due);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was stopped");
    } catch (ExecutionException e) {
      Message mendable = Faults.mendable(e);
      throw mendable != null
          ? new InputException(mendable, e)
          : new IllegalStateException("the Spark job failed", e.getCause());
    }
  }

  /** Whether the task of this number exists or may yet. Throws if any wave has failed. */
  private synchronized boolean expects(int number) throws InterruptedException, ExecutionException {
    for (Iterator<JavaFutureAction<Void>> all = waves.iterator(); all.hasNext(); ) {
      JavaFutureAction<Void> wave = all.next();
      if (wave.isDone()) {
        wave.get();
        all.remove();
      }
    }
    if (number == submitted && endCause != null) {
      throw new ExecutionException(endCause);
    }
    return number < submitted || !ended;
  }

  /** Cancels what still runs. */
  @Override
  public synchronized void close() {
    ended = true;
    for (JavaFutureAction<Void> wave : waves) {
      if (!wave.isDone()) {
        wave.cancel(true);
      }
    }
  }
}
