package dev.seine.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Sorts the frames of {@link SortBlock}s in memory, without moving them.
 *
 * <p>The frames of a block are in input order, and two blocks of a range never interleave in the
 * input. So once the blocks are in order, a frame's number stands for its place, and one sort of
 * plain longs, coordinate << NUMBER_BITS | number, does the rest.
 */
final class FrameBuffer {
  /** A frame takes at least 32 bytes, so this is room for a gigabyte of them. */
  private static final int NUMBER_BITS = 25;

  /** Past every real coordinate, and still positive when shifted. */
  private static final long LAST_COORDINATE = Long.MAX_VALUE >>> NUMBER_BITS;

  /** Takes frames in sorted order. */
  @FunctionalInterface
  interface Target {
    void accept(byte[] frames, int at) throws IOException;
  }

  private final List<byte[]> blocks = new ArrayList<>();
  private int frameCount;
  private long size;

  void add(byte[] block) {
    blocks.add(block);
    size += block.length;
    for (int at = 0; at < block.length; at += SortBlock.frameLength(block, at)) {
      frameCount++;
    }
  }

  /** The bytes held. */
  long size() {
    return size;
  }

  /** Hands over all frames in order, and empties the buffer. */
  void drain(Target target) throws IOException {
    blocks.sort(Comparator.comparingLong(block -> SortBlock.place(block, 0)));
    long[] keys = new long[frameCount];
    long[] addresses = new long[frameCount];
    int number = 0;
    for (int i = 0; i < blocks.size(); i++) {
      byte[] block = blocks.get(i);
      for (int at = 0; at < block.length; at += SortBlock.frameLength(block, at)) {
        long coordinate = Math.min(SortBlock.coordinate(block, at), LAST_COORDINATE);
        keys[number] = (coordinate << NUMBER_BITS) | number;
        addresses[number++] = ((long) i << 32) | at;
      }
    }
    Arrays.sort(keys);
    for (long key : keys) {
      long address = addresses[(int) key & ((1 << NUMBER_BITS) - 1)];
      target.accept(blocks.get((int) (address >>> 32)), (int) address);
    }
    blocks.clear();
    frameCount = 0;
    size = 0;
  }
}
