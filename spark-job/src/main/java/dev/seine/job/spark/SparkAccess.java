package dev.seine.job.spark;

import dev.seine.io.path.Connectors;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.network.util.ByteUnit;
import org.apache.spark.network.util.JavaUtils;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The Spark that a job runs on: a caller's context, or one that starts when it is first needed.
 * Until then its settings are a plain map, because even making a SparkConf takes half a second.
 */
public final class SparkAccess implements AutoCloseable {
  private static final String MASTER = "spark.master";
  private static final String DRIVER_MEMORY = "spark.driver.memory";
  private static final String EXECUTOR_MEMORY = "spark.executor.memory";
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  /** The executors that a stream of reads is staged for, if Spark may add any number. */
  private static final String ELASTIC_EXECUTORS = "16";

  private final Map<String, String> settings;
  private final boolean borrowed;
  private @Nullable JavaSparkContext context;
  private @Nullable Configuration hadoop;

  private SparkAccess(Map<String, String> settings, @Nullable JavaSparkContext context) {
    this.settings = settings;
    this.context = context;
    borrowed = context != null;
  }

  /** A context of Seine's own, in local mode on all cores unless the settings name a master. */
  public static SparkAccess own(Map<String, String> settings) {
    Map<String, String> own = new HashMap<>(settings);
    own.putIfAbsent(MASTER, "local[*]");
    return new SparkAccess(own, null);
  }

  /** A caller's context, which is neither changed nor stopped. */
  public static SparkAccess borrow(JavaSparkContext context) {
    Map<String, String> settings = new HashMap<>();
    for (Tuple2<String, String> setting : context.getConf().getAll()) {
      settings.put(setting._1(), setting._2());
    }
    SparkAccess access = new SparkAccess(settings, context);
    access.hadoop = context.hadoopConfiguration();
    return access;
  }

  /** Whether a master URL runs tasks in the driver's own JVM. */
  public static boolean isLocal(String master) {
    return master.equals("local") || master.startsWith("local[");
  }

  /** Whether tasks run in this JVM. */
  public boolean isLocal() {
    return isLocal(setting(MASTER, ""));
  }

  /** Whether this JVM is a YARN application master, far from the user's terminal. */
  public boolean isOnYarn() {
    return setting(MASTER, "").equals("yarn")
        && setting("spark.submit.deployMode", "").equals("cluster");
  }

  /**
   * Hadoop's configuration as Spark makes it. Local mode, which must not wait for a SparkConf, has
   * the configuration files with the {@code AWS_*} variables and {@code spark.hadoop.*} over them.
   */
  public Configuration hadoop() {
    if (hadoop == null) {
      if (isLocal()) {
        hadoop = Connectors.configuration();
        for (Map.Entry<String, String> setting : settings.entrySet()) {
          if (setting.getKey().startsWith(HADOOP_PREFIX)) {
            hadoop.set(setting.getKey().substring(HADOOP_PREFIX.length()), setting.getValue());
          }
        }
      } else {
        Connectors.s3Address()
            .forEach((key, value) -> settings.putIfAbsent(HADOOP_PREFIX + key, value));
        hadoop = SparkHadoopUtil.get().newConfiguration(conf());
        Connectors.addDefaults(hadoop);
      }
    }
    return hadoop;
  }

  /** The tasks that run at once in one JVM. */
  int cores() {
    String master = setting(MASTER, "");
    if (!isLocal()) {
      return Integer.parseInt(setting("spark.executor.cores", "1"));
    }
    if (master.equals("local")) {
      return 1;
    }
    String threads = master.substring("local[".length()).split("[],]", -1)[0];
    return threads.equals("*")
        ? Runtime.getRuntime().availableProcessors()
        : Integer.parseInt(threads);
  }

  /** The threads that the driver may keep busy. A YARN container sees all its node's cores. */
  public int driverCores() {
    if (isOnYarn()) {
      return Integer.parseInt(setting("spark.driver.cores", "1"));
    }
    return isLocal() ? cores() : Runtime.getRuntime().availableProcessors();
  }

  /** The tasks that run at once in all. On a cluster this starts Spark. */
  public int parallelism() {
    if (isLocal()) {
      return cores();
    }
    String executors =
        Boolean.parseBoolean(setting("spark.dynamicAllocation.enabled", "false"))
            ? setting("spark.dynamicAllocation.maxExecutors", ELASTIC_EXECUTORS)
            : setting("spark.executor.instances", "1");
    long asked = Math.min(Long.parseLong(executors) * cores(), 1 << 14);
    return Math.max((int) asked, context().defaultParallelism());
  }

  /** The heaps to ask spark-submit for. Refuses executors that were given too little. */
  public Map<String, String> memoryFor(Footprint footprint) {
    if (isLocal()) {
      return Map.of(DRIVER_MEMORY, Footprint.gigabytes(footprint.advised(cores())));
    }
    executorHeap(footprint);
    return Map.of(
        DRIVER_MEMORY, Footprint.gigabytes(footprint.driver()),
        EXECUTOR_MEMORY, setting(EXECUTOR_MEMORY, ""));
  }

  /** Makes the settings that depend on the job, and refuses a heap that is too small for it. */
  public void provide(Footprint footprint) {
    long heap;
    if (isLocal()) {
      heap = Runtime.getRuntime().maxMemory();
      footprint.require("aligning", heap, cores(), heapOption());
    } else {
      heap = executorHeap(footprint);
      settings.merge(
          "spark.executor.extraJavaOptions",
          SparkDefaults.executorOptions(footprint, cores(), settings.values()),
          (theirs, ours) -> ours + " " + theirs);
    }
    settings.putIfAbsent(
        "spark.memory.fraction", Double.toString(footprint.sparkFraction(heap, cores())));
    // Otherwise nothing of Seine's is serialized, and Kryo is slow to start.
    if (!isLocal() || footprint.sort()) {
      settings.putAll(SparkDefaults.KRYO);
    }
    // YARN allows 100 s for this, which looking at thousands of inputs can take.
    if (isOnYarn()) {
      context();
    }
  }

  private long executorHeap(Footprint footprint) {
    if (!borrowed) {
      settings.putIfAbsent(EXECUTOR_MEMORY, Footprint.gigabytes(footprint.advised(cores())));
    }
    long heap = JavaUtils.byteStringAs(setting(EXECUTOR_MEMORY, "1g"), ByteUnit.MiB) << 20;
    footprint.require(
        "an executor", heap, cores(), borrowed ? "spark.executor.memory=" : "--executor-memory ");
    return heap;
  }

  /** How the user sets this JVM's heap, up to the value. */
  public String heapOption() {
    if (borrowed) {
      return "-Xmx";
    }
    return System.getProperty(MASTER) == null ? "SEINE_MEMORY=" : "--driver-memory ";
  }

  /** Whether the context is the caller's, and so outlives the job. */
  public boolean isBorrowed() {
    return borrowed;
  }

  /** Starts Spark if need be. */
  public JavaSparkContext context() {
    if (context == null) {
      context = new JavaSparkContext(conf());
    }
    return context;
  }

  private SparkConf conf() {
    Map<String, String> all = new HashMap<>(SparkDefaults.EVERYWHERE);
    if (isLocal()) {
      all.putAll(SparkDefaults.LOCAL);
      all.put(
          "spark.local.dir",
          System.getProperty("seine.scratch", System.getProperty("java.io.tmpdir")));
    }
    all.putAll(settings);
    SparkConf conf = new SparkConf(false);
    all.forEach(conf::set);
    return conf;
  }

  /**
   * Under YARN in cluster mode, starts a context with no executors if there is none yet. Only that
   * registers the application, without which YARN ends it early and passes on no message.
   */
  public void reportToYarn() {
    if (isOnYarn() && context == null) {
      settings.put("spark.executor.instances", "0");
      settings.put("spark.dynamicAllocation.enabled", "false");
      context();
    }
  }

  private String setting(String key, String otherwise) {
    return settings.getOrDefault(key, otherwise);
  }

  @Override
  public void close() {
    if (context != null && !borrowed) {
      context.stop();
    }
  }
}
