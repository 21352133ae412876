package dev.seine.job.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seine.io.path.InputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.BroadcastBlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexBroadcastTest {
  @Test
  void moreSlabsThanBuffersArriveInOrderAndAShortFileFails(@TempDir Path dir) throws IOException {
    byte[] bytes = new byte[100 << 20];
    new Random(1).nextBytes(bytes);
    var path = new org.apache.hadoop.fs.Path(Files.write(dir.resolve("index"), bytes).toUri());
    SparkConf conf = new SparkConf().setAppName("test").setMaster("local");
    try (JavaSparkContext spark = new JavaSparkContext(conf.set("spark.ui.enabled", "false"))) {
      IndexBroadcast sent = send(new InputFile("index", path, bytes.length, false), spark);

      ByteArrayOutputStream received = new ByteArrayOutputStream();
      for (Broadcast<IndexSlab> slab : sent.slabs()) {
        // Without the driver's emptied value, a copy is read from the pieces, as on an executor.
        SparkEnv.get().blockManager().removeBlock(new BroadcastBlockId(slab.id(), ""), false);
        received.write(SerializationUtils.clone(slab).value().take());
      }
      assertThat(Arrays.mismatch(received.toByteArray(), bytes)).isEqualTo(-1);

      assertThatThrownBy(() -> send(new InputFile("index", path, bytes.length + 1L, false), spark))
          .hasMessage("index changed while it was read");
    }
  }

  private static IndexBroadcast send(InputFile file, JavaSparkContext spark) throws IOException {
    return IndexBroadcast.send(file, 0, new Configuration(), spark, done -> {});
  }
}
