package dev.seine.reads.split;

/**
 * Says how many bytes of text the next split should take. Left to choose, it makes splits large
 * while much remains, so that Spark's cost for each task is small, and ever smaller towards the
 * end, so that all cores finish together.
 */
public final class SplitSizes {
  private static final long LARGEST = 32 << 20;
  private static final long SMALLEST = 256 << 10;

  /** A task on this much input outweighs its cost, however easy the reads. */
  private static final long AMPLE = 4 << 20;

  /** A split takes at most this fraction of one core's share of what remains. */
  private static final int TASKS_PER_CORE = 3;

  /** The last splits take this fraction of one core's share of the whole. */
  private static final int FINEST_SHARE = 24;

  private final long fixed;
  private final long parallelism;
  private final long total;
  private long done;

  /**
   * Sizes for one run.
   *
   * @param fixed the size that the user asked for, or 0
   * @param total an estimate of all the text, without that of pipes
   */
  SplitSizes(long fixed, int parallelism, long total) {
    this.fixed = fixed;
    this.parallelism = parallelism;
    this.total = total;
  }

  /** The size of the next split of a file. */
  public long next() {
    long floor = clamp(total / (FINEST_SHARE * parallelism), SMALLEST, AMPLE);
    return fixed > 0
        ? fixed
        : clamp((total - done) / (TASKS_PER_CORE * parallelism), floor, LARGEST);
  }

  /** The size of the next split of a pipe, which may end at any time, after so much of its text. */
  long nextOfPipe(long textSoFar) {
    return fixed > 0 ? fixed : clamp(textSoFar / (TASKS_PER_CORE * parallelism), SMALLEST, LARGEST);
  }

  /** Notes that this much of the total has been handed out. */
  public void advance(long textBytes) {
    done += textBytes;
  }

  private static long clamp(long value, long min, long max) {
    return Math.max(min, Math.min(max, value));
  }
}
