package dev.seine.job.spark;

import dev.seine.io.InputException;
import java.util.Locale;

/**
 * The heap that a JVM needs to run tasks, in bytes.
 *
 * @param index what the open index takes
 */
public record Footprint(long index, boolean sort) {
  private static final long MIB = 1 << 20;
  private static final long GIB = 1 << 30;
  private static final long SPARK = 300 * MIB;
  private static final long ALIGNING = 64 * MIB;
  private static final long SORTING = 256 * MIB;

  /** Spark does not start with less, however small the job. */
  private static final long SPARK_TO_START = 450 * MIB;

  /** With less, a job is refused. */
  long least(int cores) {
    return Math.max(SPARK_TO_START, used(cores));
  }

  private long used(int cores) {
    return index + SPARK + cores * (ALIGNING + (sort ? SORTING : 0));
  }

  /** What to ask for: room for the collector, and for reads with very many hits. */
  long advised(int cores) {
    return used(cores) + index / 16 + 256 * MIB + 2 * ALIGNING * cores;
  }

  /** What to ask for the driver of a cluster, which holds a slab of the index at a time. */
  long driver() {
    return GIB + Math.min(3 * GIB, index / 8);
  }

  /**
   * The {@code spark.memory.fraction} for this heap. Spark does not know that the index is there,
   * and by default would fill 60% of the heap with blocks. Seine caches nothing and sorts by
   * itself.
   */
  double sparkFraction(long heap, int cores) {
    long managed = Math.min(Math.max(32 * MIB, (heap - used(cores)) / 4), 64 * MIB * (1 + cores));
    return Math.min(0.6, (double) managed / Math.max(managed, heap - SPARK));
  }

  /**
   * Refuses a heap that is too small.
   *
   * @param remedy the option or variable that sets the heap, up to its value
   */
  void require(String who, long heap, int cores, String remedy) {
    if (heap < least(cores)) {
      throw tooLittle(
          who + " on " + cores + (cores == 1 ? " core" : " cores"),
          heap,
          least(cores),
          remedy + gigabytes(advised(cores)));
    }
  }

  /** The refusal of a heap that is too small. */
  public static InputException tooLittle(String who, long heap, long needed, String remedy) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "too little memory: %s needs %,d MiB of heap and has %,d MiB; use %s",
            who,
            needed / MIB,
            heap / MIB,
            remedy));
  }

  /** Rounded up, as Spark and the JVM write it. */
  public static String gigabytes(long bytes) {
    return (bytes + GIB - 1) / GIB + "g";
  }
}
