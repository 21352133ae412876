package dev.seine.reads;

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
  private final Slice[] slices;
  private final Decoding decoding;

  Split(int number, int input, long bytes, List<Slice> slices, Decoding decoding) {
    this.number = number;
    this.input = input;
    this.bytes = bytes;
    this.slices = slices.toArray(new Slice[0]);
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

  /** Its share of {@link ReadInput#totalBytes()}. */
  public long bytes() {
    return bytes;
  }

  /** Starts reading. A staged split can be opened until it is released. */
  public SplitReader open(Configuration conf) throws IOException {
    Slice slice = slices[0];
    return open(
        slices(),
        conf,
        slice.recordsBefore() == Slice.UNCOUNTED
            ? () -> open(List.of(slice.withAllBefore()), conf, null)
            : null);
  }

  private SplitReader open(
      List<Slice> parts, Configuration conf, SplitReader.@Nullable FromStart fromStart)
      throws IOException {
    Fragments fragments = Fragments.open(parts, part -> part.open(conf), decoding.interleaved());
    return new SplitReader(fragments, decoding, fromStart);
  }

  List<Slice> slices() {
    return List.of(slices);
  }

  @Override
  public String toString() {
    return "split " + number + " of " + slices[0].file().name();
  }
}
