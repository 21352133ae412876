package dev.seine.job.task;

import dev.seine.io.Message;
import dev.seine.output.summary.Tally;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** What one attempt at a split or a range came to. */
public final class Outcome implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int number;

  /** The file it wrote in the workspace. */
  public final String file;

  public final Tally tally = new Tally();
  public final HashMap<Integer, String> plans = new HashMap<>();

  /** For a split that is to be sorted, the bytes in each coordinate range. */
  long[] rangeSizes = new long[0];

  /** For a sorted piece of a BAM or CRAM file, its share of the file's index. */
  public long[] fileIndex = new long[0];

  /** For the sample of pairs, the library it shows. */
  LibrarySample.@Nullable Estimate estimate;

  /** For the first reads, how many more of them other options would map. */
  int gain;

  /** For an errand, what it found. */
  @Nullable Serializable finding;

  public double seconds;

  /**
   * What is wrong with the input, if the attempt met bad input. That is a result and not a failure,
   * because Spark would retry a failure.
   */
  @Nullable Message fault;

  Outcome(int number, String file) {
    this.number = number;
    this.file = file;
  }

  /** A task's work, which fills in its outcome. */
  interface Work {
    void fill(Outcome outcome) throws IOException;
  }

  /** Does the work of the calling task. */
  static Outcome of(String stage, int number, Work work) throws IOException {
    long start = System.nanoTime();
    Outcome outcome = new Outcome(number, Worker.attemptFile(stage, number));
    try {
      work.fill(outcome);
    } catch (IOException | RuntimeException e) {
      outcome.fault = Faults.mendable(e);
      if (outcome.fault == null) {
        throw e;
      }
    }
    outcome.seconds = (System.nanoTime() - start) / 1e9;
    return outcome;
  }
}
