package dev.seine.output.sort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts the frames of {@link SortBlock}s in memory, without moving them.
 *
 * <p>Frames are numbered as they lie. A sort of plain longs, coordinate << NUMBER_BITS | number,
 * brings those of one coordinate together, and each such group is then put in input order.
 */
final class SortBuffer {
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
    long[] sorted = new long[frameCount];
    for (int i = 0, group = 0; i < frameCount; i++) {
      sorted[i] = addresses[(int) keys[i] & ((1 << NUMBER_BITS) - 1)];
      if (i + 1 == frameCount || keys[i + 1] >>> NUMBER_BITS != keys[i] >>> NUMBER_BITS) {
        if (i > group) {
          sortByPlace(sorted, group, i + 1);
        }
        group = i + 1;
      }
    }
    for (long address : sorted) {
      target.accept(blockOf(address), (int) address);
    }
    blocks.clear();
    frameCount = 0;
    size = 0;
  }

  /** Places are distinct, so a frame's rank is where its place stands among the sorted places. */
  private void sortByPlace(long[] addresses, int from, int to) {
    long[] group = Arrays.copyOfRange(addresses, from, to);
    long[] places = new long[group.length];
    Arrays.setAll(places, i -> place(group[i]));
    Arrays.sort(places);
    for (long address : group) {
      addresses[from + Arrays.binarySearch(places, place(address))] = address;
    }
  }

  private long place(long address) {
    return SortBlock.place(blockOf(address), (int) address);
  }

  /** An address is a block's number << 32 | the frame's offset in it. */
  private byte[] blockOf(long address) {
    return blocks.get((int) (address >>> 32));
  }
}
