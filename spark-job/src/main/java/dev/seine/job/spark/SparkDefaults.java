package dev.seine.job.spark;

import java.util.Collection;
import java.util.Map;

/** The settings that the jar makes for itself, so that a bare {@code spark-submit} works. */
final class SparkDefaults {
  /** Set whatever the cluster says. */
  static final Map<String, String> KRYO =
      Map.of(
          "spark.serializer", "org.apache.spark.serializer.KryoSerializer",
          "spark.kryo.registrator", "dev.seine.job.SeineRegistrator",
          "spark.kryo.registrationRequired", "true");

  static final Map<String, String> EVERYWHERE =
      Map.of(
          "spark.app.name", "seine",
          "spark.ui.showConsoleProgress", "false",
          // Packed bases and suffix positions do not compress.
          "spark.broadcast.compress", "false",
          // The index has checksums of its own.
          "spark.broadcast.checksum", "false",
          "spark.memory.storageFraction", "0.1",
          "spark.locality.wait", "0");

  static final Map<String, String> LOCAL =
      Map.of(
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.ui.enabled", "false",
          "spark.metrics.staticSources.enabled", "false",
          "spark.metrics.executorMetricsSource.enabled", "false",
          "spark.metrics.appStatusSource.enabled", "false",
          "spark.shuffle.compress", "false",
          // Spark would end the JVM with a status of its own when a task runs out of memory.
          "spark.executor.killOnFatalError.depth", "0");

  private static final long LARGE_INDEX = 1L << 30;

  /** Keeps the optimizing compiler's work small, as conf/jvm.options does for local mode. */
  private static final String COMPILER =
      " -XX:FreqInlineSize=90 -XX:InlineSmallCode=800 -XX:LoopUnrollLimit=0 -XX:-LoopUnswitching"
          + " -XX:-PartialPeelLoop -XX:-UseCountedLoopSafepoints -XX:-UseProfiledLoopPredicate";

  private SparkDefaults() {}

  /**
   * An executor's JVM options. The index is a few huge arrays: G1 can give them nearly the whole
   * heap, and huge pages spare its lookups most misses of the TLB. G1 is made the default and not
   * named, since a JVM does not start if the site's options name another collector.
   */
  static String executorOptions(Footprint footprint, int cores, Collection<String> settings) {
    // These collectors would keep a third of the heap for young objects, and so from the index.
    boolean fixedYoung =
        settings.stream().anyMatch(value -> value.matches("(?s).*\\+Use(Parallel|Serial)GC.*"));
    return "-XX:+IgnoreUnrecognizedVMOptions -XX:+AlwaysActAsServerClassMachine"
        + " -XX:+UseTransparentHugePages"
        + COMPILER
        + (fixedYoung ? " -XX:MaxNewSize=" + (128 + 64 * cores) + "m" : "")
        + (footprint.index() > LARGE_INDEX ? " -XX:G1HeapRegionSize=32m" : "");
  }
}
