package dev.seine.job;

import dev.seine.index.FmIndex;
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
final class WorkerHandle implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final AtomicLong JOBS = new AtomicLong();
  private static final Map<Long, Worker> LOCAL = new ConcurrentHashMap<>();

  private record Kit(Recipe recipe, Map<String, String> hadoop, IndexBroadcast index)
      implements Serializable {}

  private record Resident(long job, long fingerprint, Worker worker) {}

  /** An executor keeps its last index, for the next job on the same context. */
  private static @Nullable Resident resident;

  private final long job = JOBS.incrementAndGet();
  private final @Nullable Broadcast<byte[]> kit;

  /** Spark drops a broadcast that the driver no longer refers to. */
  private final transient @Nullable IndexBroadcast index;

  /** A context that is about to stop would log the removals that it cuts short as errors. */
  private final boolean removesBroadcasts;

  private WorkerHandle(
      @Nullable Broadcast<byte[]> kit, @Nullable IndexBroadcast index, boolean removesBroadcasts) {
    this.removesBroadcasts = removesBroadcasts;
    this.kit = kit;
    this.index = index;
  }

  static WorkerHandle local(Worker worker) {
    WorkerHandle handle = new WorkerHandle(null, null, false);
    LOCAL.put(handle.job, worker);
    return handle;
  }

  static WorkerHandle broadcast(
      Recipe recipe, Configuration conf, IndexBroadcast index, SparkAccess spark)
      throws IOException {
    Map<String, String> hadoop = new HashMap<>();
    conf.forEach(entry -> hadoop.put(entry.getKey(), entry.getValue()));
    byte[] kit = Parcels.pack(new Kit(recipe, hadoop, index));
    return new WorkerHandle(spark.context().broadcast(kit), index, spark.isBorrowed());
  }

  Worker get() throws IOException {
    if (kit != null) {
      return onExecutor(job, kit);
    }
    Worker worker = LOCAL.get(job);
    if (worker == null) {
      throw new IOException("the job has ended");
    }
    return worker;
  }

  private static synchronized Worker onExecutor(long job, Broadcast<byte[]> parcel)
      throws IOException {
    Resident last = resident == null || resident.worker().shouldLoadAgain() ? null : resident;
    if (last != null && last.job() == job) {
      return last.worker();
    }
    Kit kit = Parcels.unpack(parcel.value(), Kit.class);
    Configuration conf = new Configuration(false);
    kit.hadoop().forEach(conf::set);
    long fingerprint = kit.index().fingerprint();
    CompletableFuture<FmIndex> index =
        last != null
                && last.fingerprint() == fingerprint
                && !last.worker().index.isCompletedExceptionally()
            ? last.worker().index
            : Worker.load(() -> kit.index().receive(conf));
    resident = new Resident(job, fingerprint, new Worker(kit.recipe(), conf, index));
    return resident.worker();
  }

  @Override
  public void close() {
    Worker worker = LOCAL.remove(job);
    if (worker != null) {
      worker.stop();
    }
    if (removesBroadcasts && kit != null && index != null) {
      kit.destroy();
      index.slabs().forEach(Broadcast::destroy);
    }
  }
}
