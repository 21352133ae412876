package dev.seine.job.task;

import dev.seine.index.FmIndex;
import dev.seine.job.spark.IndexBroadcast;
import dev.seine.job.spark.SparkAccess;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Leads a task to its JVM's {@link Worker}. In local mode that is the driver's own, and nothing is
 * copied. An executor makes one from broadcasts when its first task asks.
 */
public final class WorkerHandle implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final AtomicLong JOBS = new AtomicLong();
  private static final Map<Long, Worker> LOCAL = new ConcurrentHashMap<>();

  private record ExecutorSetup(
      TaskSettings settings, Map<String, String> hadoop, IndexBroadcast index)
      implements Serializable {}

  private record Resident(long job, long fingerprint, Worker worker) {}

  /** An executor keeps its last index, for the next job on the same context. */
  private static @Nullable Resident resident;

  private final long job = JOBS.incrementAndGet();
  private final @Nullable Broadcast<byte[]> setup;

  /** Spark drops a broadcast that the driver no longer refers to. */
  private final transient @Nullable IndexBroadcast index;

  /** A context that is about to stop would log the removals that it cuts short as errors. */
  private final boolean removesBroadcasts;

  private WorkerHandle(
      @Nullable Broadcast<byte[]> setup,
      @Nullable IndexBroadcast index,
      boolean removesBroadcasts) {
    this.removesBroadcasts = removesBroadcasts;
    this.setup = setup;
    this.index = index;
  }

  public static WorkerHandle local(Worker worker) {
    WorkerHandle handle = new WorkerHandle(null, null, false);
    LOCAL.put(handle.job, worker);
    return handle;
  }

  public static WorkerHandle broadcast(
      TaskSettings settings, Configuration conf, IndexBroadcast index, SparkAccess spark)
      throws IOException {
    Map<String, String> hadoop = new HashMap<>();
    conf.forEach(entry -> hadoop.put(entry.getKey(), entry.getValue()));
    byte[] setup = JavaSerialization.pack(new ExecutorSetup(settings, hadoop, index));
    return new WorkerHandle(spark.context().broadcast(setup), index, spark.isBorrowed());
  }

  boolean onCluster() {
    return setup != null;
  }

  public Worker get() throws IOException {
    if (setup != null) {
      return onExecutor(job, setup);
    }
    Worker worker = LOCAL.get(job);
    if (worker == null) {
      throw new IOException("the job has ended");
    }
    return worker;
  }

  private static synchronized Worker onExecutor(long job, Broadcast<byte[]> packed)
      throws IOException {
    Resident last = resident == null || resident.worker().shouldLoadAgain() ? null : resident;
    if (last != null && last.job() == job) {
      return last.worker();
    }
    ExecutorSetup setup = JavaSerialization.unpack(packed.value(), ExecutorSetup.class);
    Configuration conf = new Configuration(false);
    setup.hadoop().forEach(conf::set);
    long fingerprint = setup.index().fingerprint();
    CompletableFuture<FmIndex> index =
        last != null
                && last.fingerprint() == fingerprint
                && !last.worker().index.isCompletedExceptionally()
            ? last.worker().index
            : Worker.load(() -> setup.index().receive(conf));
    resident = new Resident(job, fingerprint, new Worker(setup.settings(), conf, index));
    return resident.worker();
  }

  @Override
  public void close() {
    Worker worker = LOCAL.remove(job);
    if (worker != null) {
      worker.stop();
    }
    if (removesBroadcasts && setup != null && index != null) {
      setup.destroy();
      index.slabs().forEach(Broadcast::destroy);
    }
  }
}
