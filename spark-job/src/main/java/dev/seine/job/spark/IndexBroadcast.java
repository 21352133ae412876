package dev.seine.job.spark;

import dev.seine.index.FmIndex;
import dev.seine.index.IndexFile;
import dev.seine.index.store.IndexStore;
import dev.seine.io.path.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.conf.Configuration;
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

  public static IndexBroadcast send(
      InputFile file,
      long fingerprint,
      Configuration conf,
      JavaSparkContext spark,
      DoubleConsumer progress)
      throws IOException {
    List<Broadcast<IndexSlab>> slabs = new ArrayList<>();
    try (InputStream in = file.open(conf)) {
      for (long sent = 0; sent < file.size(); sent += SLAB_SIZE) {
        progress.accept((double) sent / file.size());
        byte[] bytes = new byte[(int) Math.min(SLAB_SIZE, file.size() - sent)];
        if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
          throw new IOException(file.name() + " changed while it was read");
        }
        IndexSlab slab = new IndexSlab(bytes);
        slabs.add(spark.broadcast(slab));
        slab.take();
      }
    }
    return new IndexBroadcast(file, fingerprint, slabs);
  }

  /** Reads the index on an executor, and checks it. */
  public FmIndex receive(Configuration conf) throws IOException {
    byte[] first = slabs.get(0).value().take();
    if (first.length == 0) {
      // An earlier attempt here broke off, and has used up the slabs that it got.
      return IndexStore.read(file, conf);
    }
    return IndexFile.read(new SlabStream(first, slabs.listIterator(1)), file.name());
  }

  /** Fetches each slab when the one before it is used up. */
  private static final class SlabStream extends InputStream {
    private final Iterator<Broadcast<IndexSlab>> rest;
    private ByteArrayInputStream slab;

    SlabStream(byte[] first, Iterator<Broadcast<IndexSlab>> rest) {
      this.rest = rest;
      slab = new ByteArrayInputStream(first);
    }

    private ByteArrayInputStream current() {
      if (slab.available() == 0 && rest.hasNext()) {
        slab = new ByteArrayInputStream(rest.next().value().take());
      }
      return slab;
    }

    @Override
    public int read() {
      return current().read();
    }

    @Override
    public int read(byte[] bytes, int from, int length) {
      return length == 0 ? 0 : current().read(bytes, from, length);
    }
  }
}
