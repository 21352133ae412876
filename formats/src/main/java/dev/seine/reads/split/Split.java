package dev.seine.reads.split;

import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.SplitReader;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The reads of one task: whole records, with mates together. Every opening gives the same. */
public final class Split implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int number;
  private final int input;
  private final long bytes;
  private final Range[] ranges;
  private final Decoding decoding;

  Split(int number, int input, long bytes, List<? extends Range> ranges, Decoding decoding) {
    this.number = number;
    this.input = input;
    this.bytes = bytes;
    this.ranges = ranges.toArray(new Range[0]);
    this.decoding = decoding;
  }

  /** Its place among all splits, in input order, from 0. */
  public int number() {
    return number;
  }

  /** The file, or pair of files, that it comes from, from 0. */
  public int input() {
    return input;
  }

  /** What messages call its file, or that of its first mates. */
  public String file() {
    return ranges[0].file().name();
  }

  /** Its share of {@code ReadInput#totalBytes()}. */
  public long bytes() {
    return bytes;
  }

  /** Starts reading. A staged split can be opened until it is released. */
  public SplitReader open(Configuration conf) throws IOException {
    return open(
        ranges(),
        conf,
        ranges[0] instanceof FileRange range && range.recordsBefore() == FileRange.UNCOUNTED
            ? () -> open(List.of(range.withAllBefore()), conf, null)
            : null);
  }

  private SplitReader open(
      List<Range> parts, Configuration conf, SplitReader.@Nullable FromStart fromStart)
      throws IOException {
    Fragments fragments = Fragments.open(parts, part -> part.open(conf), decoding);
    return new SplitReader(fragments, decoding, fromStart);
  }

  List<Range> ranges() {
    return List.of(ranges);
  }

  @Override
  public String toString() {
    return "split " + number + " of " + file();
  }
}
