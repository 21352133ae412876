package dev.seine.job.spark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * The results of numbered steps, in order. Threads work a few steps ahead, and no further, so that
 * few results are held. At most {@code ahead + 1} steps have started and not been handed over.
 */
final class Lookahead<T> implements AutoCloseable {
  interface Step<T> {
    T run(int number) throws IOException;
  }

  private final int count;
  private final int ahead;
  private final Step<T> step;
  private final ExecutorService threads;
  private final Deque<Future<T>> pending = new ArrayDeque<>();
  private int started;

  Lookahead(int count, int ahead, Step<T> step) {
    this.count = count;
    this.ahead = ahead;
    this.step = step;
    threads =
        Executors.newFixedThreadPool(
            ahead,
            work -> {
              Thread thread = new Thread(work, "seine-lookahead");
              thread.setDaemon(true);
              return thread;
            });
  }

  boolean hasNext() {
    return started < count || !pending.isEmpty();
  }

  T next() throws IOException {
    while (started < count && pending.size() <= ahead) {
      int number = started++;
      pending.add(threads.submit(() -> step.run(number)));
    }
    try {
      return pending.remove().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the index was on its way");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IOException(e.getCause());
    }
  }

  /** Steps under way are left to end: an interrupt would close files that Spark is writing. */
  @Override
  public void close() {
    pending.forEach(result -> result.cancel(false));
    threads.shutdown();
  }
}
