package dev.seine.reads.split;

import dev.seine.io.stream.ReadAhead;
import dev.seine.reads.parse.Decoding;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Hands out splits as a background thread cuts them. Thread-safe.
 *
 * <p>Streams are staged only a few splits for each core ahead: a consumer must {@link #release} the
 * splits that it has finished, or {@link #take} will wait for ever.
 */
public final class SplitFeed implements Closeable {
  private static final int STAGED_SPLITS_PER_CORE = 6;

  /** Probed splits come so quickly that they are handed out in groups of up to this many. */
  private static final int PROBED_GROUP = 512;

  /** Finds cutters for those inputs that the driver need not pass over. */
  public interface Planner {
    /** By the number of the input, for splits that start at so many bytes of text. */
    Map<Integer, Cutter> plan(long splitSize) throws IOException;
  }

  private final List<Lane> inputs;
  private final Planner planner;
  private final Configuration conf;
  private final SplitSizes sizes;
  private final Staging staging;
  private final Thread cutter = new Thread(this::run, "seine-split-feed");

  /** Cut but not yet ready; the cutter's alone, as is {@link #count}. */
  private final List<Split> held = new ArrayList<>();

  private int count;
  private final List<Split> ready = new ArrayList<>();
  private boolean finished;
  private @Nullable Throwable failure;

  public SplitFeed(
      List<Lane> inputs,
      Planner planner,
      Configuration conf,
      long splitSize,
      int parallelism,
      Path stagingDirectory) {
    this.inputs = inputs;
    this.planner = planner;
    this.conf = conf;
    long text =
        inputs.stream()
            .flatMap(lane -> lane.sources().stream())
            .mapToLong(s -> s.textBytes(s.file().size()))
            .sum();
    sizes = new SplitSizes(splitSize, parallelism, text);
    staging = new Staging(stagingDirectory, conf, STAGED_SPLITS_PER_CORE * parallelism);
    cutter.setDaemon(true);
    cutter.start();
  }

  /**
   * Waits for more splits, and returns all that are ready, in input order; none at the end.
   *
   * @throws dev.seine.io.InputException if cutting has met malformed input
   */
  public synchronized List<Split> take() throws IOException {
    try {
      while (ready.isEmpty() && !finished) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for reads");
    }
    ReadAhead.rethrow(failure);
    List<Split> splits = List.copyOf(ready);
    ready.clear();
    return splits;
  }

  /** Frees the staged chunks, if any, of a split that will not be opened again. */
  public void release(Split split) throws IOException {
    for (Range range : split.ranges()) {
      staging.release(range.file().path());
    }
  }

  /** Stops cutting and deletes all staged chunks. */
  @Override
  public void close() throws IOException {
    finish(new InterruptedIOException("the feed is closed"));
    cutter.interrupt();
    staging.close();
  }

  private void run() {
    try {
      Map<Integer, Cutter> planned = planner.plan(sizes.next());
      for (int input = 0; input < inputs.size(); input++) {
        cut(input, planned.get(input));
      }
      publish();
      finish(null);
    } catch (Throwable e) {
      finish(e);
    }
  }

  private void cut(int input, @Nullable Cutter planned) throws IOException {
    List<Source> sources = inputs.get(input).sources();
    Decoding decoding = inputs.get(input).decoding();
    if (sources.stream().allMatch(source -> source.empty() && !source.file().pipe())) {
      return;
    }
    if (planned != null) {
      planned.cut(sizes, sink(input, PROBED_GROUP));
    } else if (ProbingCutter.suits(sources, sizes.next())) {
      new ProbingCutter(sources.get(0), decoding, conf).cut(sizes, sink(input, PROBED_GROUP));
    } else {
      publish();
      new ScanningCutter(sources, decoding, staging).cut(sizes, sink(input, 1));
    }
  }

  private Cutter.Sink sink(int input, int group) {
    return (ranges, bytes) -> {
      held.add(new Split(count++, input, bytes, ranges, inputs.get(input).decoding()));
      if (held.size() >= group) {
        publish();
      }
    };
  }

  private synchronized void publish() throws InterruptedIOException {
    if (finished) {
      throw new InterruptedIOException("the feed is closed");
    }
    ready.addAll(held);
    held.clear();
    notifyAll();
  }

  private synchronized void finish(@Nullable Throwable cause) {
    if (!finished) {
      finished = true;
      failure = cause;
      notifyAll();
    }
  }
}
