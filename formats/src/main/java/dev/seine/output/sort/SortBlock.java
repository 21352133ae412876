package dev.seine.output.sort;

import dev.seine.output.encode.Bytes;

/**
 * Encoded records of one coordinate range, on their way through the shuffle.
 *
 * <p>The bytes are a row of frames: coordinate (8 bytes), place in the input (8), the record's
 * length (4), the record. No two frames of a job have the same place, so their order is total and
 * does not depend on the order in which blocks arrive.
 */
public final class SortBlock {
  static final int FRAME_HEADER = 20;

  private final int range;
  private final byte[] bytes;

  SortBlock(int range, byte[] bytes) {
    this.range = range;
    this.bytes = bytes;
  }

  /** The number of its range in {@link CoordinateRanges}. */
  public int range() {
    return range;
  }

  /** What {@link RangeSorter#write} takes. */
  public byte[] bytes() {
    return bytes;
  }

  static long coordinate(byte[] frames, int at) {
    return Bytes.longAt(frames, at);
  }

  static long place(byte[] frames, int at) {
    return Bytes.longAt(frames, at + 8);
  }

  /** The length of the whole frame. */
  static int frameLength(byte[] frames, int at) {
    return FRAME_HEADER + Bytes.intAt(frames, at + 16);
  }
}
