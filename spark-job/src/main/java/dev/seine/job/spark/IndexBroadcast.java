package dev.seine.job.spark;

import dev.seine.index.FmIndex;
import dev.seine.index.IndexFile;
import dev.seine.index.store.IndexStore;
import dev.seine.io.path.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * The index on its way to the executors.
 *
 * <p>As one broadcast it would be in memory twice on the driver and twice on each executor, since
 * Spark gathers all of a broadcast's pieces before it reads the first. So the file goes as a row of
 * small broadcasts: the driver never holds the index, and an executor reads it as a stream. Spark
 * moves the pieces it has passed to local disk, from where it serves them to other executors.
 */
public record IndexBroadcast(InputFile file, long fingerprint, List<Broadcast<IndexSlab>> slabs)
    implements Serializable {
  /** Less than half of G1's largest region, so that slabs do not fragment the heap. */
  private static final int SLAB_SIZE = 15 << 20;

  /** Java reads a file through a native buffer of the read's size, which should stay in cache. */
  private static final int READ_SIZE = 64 << 10;

  /** So many slabs are under way at once, so that disk, network and processors all keep busy. */
  private static final int IN_FLIGHT = 3;

  /** What {@link #shared} last sent on each context, for as long as a table uses it. */
  private static final Map<SparkContext, WeakReference<IndexBroadcast>> SHARED =
      new WeakHashMap<>();

  /**
   * For tables, which are never closed: those of one index share a broadcast. In local mode there
   * is nothing to send, and the tasks read the file.
   */
  public static synchronized IndexBroadcast shared(
      InputFile file, long fingerprint, SparkAccess spark) throws IOException {
    if (spark.isLocal()) {
      return new IndexBroadcast(file, fingerprint, List.of());
    }
    WeakReference<IndexBroadcast> last = SHARED.get(spark.context().sc());
    IndexBroadcast index = last == null ? null : last.get();
    if (index == null || index.fingerprint != fingerprint || !index.file.equals(file)) {
      index = send(file, fingerprint, spark.hadoop(), spark.context(), done -> {});
      SHARED.put(spark.context().sc(), new WeakReference<>(index));
    }
    return index;
  }

  public static IndexBroadcast send(
      InputFile file,
      long fingerprint,
      Configuration conf,
      JavaSparkContext spark,
      DoubleConsumer progress)
      throws IOException {
    int count = Math.toIntExact((file.size() + SLAB_SIZE - 1) / SLAB_SIZE);
    List<Broadcast<IndexSlab>> slabs = new ArrayList<>();
    // A buffer for each slab that Lookahead may have started and not yet handed over.
    byte[][] buffers = new byte[IN_FLIGHT + 1][0];
    try (Lookahead<Broadcast<IndexSlab>> sent =
        new Lookahead<>(
            count,
            IN_FLIGHT,
            number -> {
              IndexSlab slab = new IndexSlab(read(file, conf, number, buffers));
              Broadcast<IndexSlab> broadcast = spark.broadcast(slab);
              slab.take();
              return broadcast;
            })) {
      while (sent.hasNext()) {
        progress.accept((double) slabs.size() / count);
        slabs.add(sent.next());
      }
    }
    return new IndexBroadcast(file, fingerprint, slabs);
  }

  private static byte[] read(InputFile file, Configuration conf, int slab, byte[][] buffers)
      throws IOException {
    long start = (long) slab * SLAB_SIZE;
    int size = (int) Math.min(SLAB_SIZE, file.size() - start);
    int slot = slab % buffers.length;
    if (buffers[slot].length != size) {
      buffers[slot] = new byte[size];
    }
    byte[] bytes = buffers[slot];
    try (InputStream in = file.open(conf, start)) {
      for (int at = 0; at < size; at += READ_SIZE) {
        int wanted = Math.min(READ_SIZE, size - at);
        if (in.readNBytes(bytes, at, wanted) < wanted) {
          throw new IOException(file.name() + " changed while it was read");
        }
      }
    }
    return bytes;
  }

  /** Reads the index on an executor, and checks it. */
  public FmIndex receive(Configuration conf) throws IOException {
    byte[] first = slabs.isEmpty() ? new byte[0] : slabs.get(0).value().take();
    if (first.length == 0) {
      // None was sent, or an earlier attempt here has used up the slabs that it got.
      return IndexStore.read(file, conf);
    }
    try (Lookahead<byte[]> rest =
        new Lookahead<>(slabs.size() - 1, IN_FLIGHT, i -> slabs.get(i + 1).value().take())) {
      return IndexFile.read(new SlabStream(first, rest), file.name());
    }
  }

  private static final class SlabStream extends InputStream {
    private final Lookahead<byte[]> rest;
    private ByteArrayInputStream slab;

    SlabStream(byte[] first, Lookahead<byte[]> rest) {
      this.rest = rest;
      slab = new ByteArrayInputStream(first);
    }

    private ByteArrayInputStream current() throws IOException {
      if (slab.available() == 0 && rest.hasNext()) {
        slab = new ByteArrayInputStream(rest.next());
      }
      return slab;
    }

    @Override
    public int read() throws IOException {
      return current().read();
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      return length == 0 ? 0 : current().read(bytes, from, length);
    }
  }
}
