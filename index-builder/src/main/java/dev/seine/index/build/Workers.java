package dev.seine.index.build;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;

/** The builder's threads. */
final class Workers implements AutoCloseable {
  private final int count;
  private final ExecutorService pool;

  Workers(int count) {
    this.count = count;
    pool = Executors.newFixedThreadPool(count);
  }

  int count() {
    return count;
  }

  /** Where a worker's share of {@code total} items starts. */
  long share(long total, int worker) {
    return total * worker / count;
  }

  /** Runs the work once for each worker's number, and waits for all. */
  void run(IntConsumer work) {
    List<Runnable> tasks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int worker = i;
      tasks.add(() -> work.accept(worker));
    }
    runAll(tasks);
  }

  void runAll(List<Runnable> tasks) {
    try {
      CompletableFuture.allOf(
              tasks.stream()
                  .map(task -> CompletableFuture.runAsync(task, pool))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException e) {
      // Callers tell a lack of memory from a bug by its type.
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e;
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
