package dev.seine.reads.split;

import java.io.IOException;
import java.util.List;

/** Takes the splits of one input from a cutter, in order. */
@FunctionalInterface
interface SplitSink {
  /** Takes a range of each file, and the number of stored bytes that they stand for. */
  void accept(List<FileRange> ranges, long bytes) throws IOException;
}
