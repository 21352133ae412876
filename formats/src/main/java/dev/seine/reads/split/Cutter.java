package dev.seine.reads.split;

import java.io.IOException;
import java.util.List;

/** Cuts one input into splits. */
public interface Cutter {
  /** Takes the splits, in order. */
  @FunctionalInterface
  interface Sink {
    /** Takes a range of each file, and the number of stored bytes that they stand for. */
    void accept(List<? extends Range> ranges, long bytes) throws IOException;
  }

  void cut(SplitSizes sizes, Sink sink) throws IOException;
}
