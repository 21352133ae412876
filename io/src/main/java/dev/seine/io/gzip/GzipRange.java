package dev.seine.io.gzip;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What blind decoding finds in a range of a gzip file. It runs from the first dynamic block that
 * starts in the range, or the file's first block, to the first dynamic block that starts past it.
 */
public final class GzipRange implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most bytes in a range. */
  public static final int MAX_SIZE = 64 << 20;

  /** How far past its end a range is followed. */
  private static final int OVERRUN = 2 << 20;

  /** After so many good blocks, a bad one is damage and not a wrong guess. */
  private static final int PROOF = 4;

  /** The bit at which the last step of a file ends. */
  static final long END_OF_FILE = Long.MAX_VALUE;

  /** Whole blocks up to a bit of the file, and the window there. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Step(Members text, long endBit, char[] window) implements Serializable {}

  /** The bit of the file at which the first step starts. */
  final long startBit;

  /** None if no block was recognised. */
  final ArrayList<Step> steps;

  private GzipRange(long startBit, List<Step> steps) {
    this.startBit = startBit;
    this.steps = new ArrayList<>(steps);
  }

  /**
   * Decodes a range.
   *
   * @param stored the file from {@code from} on
   * @param stepSize about how many bytes of the file a step takes
   * @return null if the data is damaged, or has no dynamic block for a long way
   */
  public static @Nullable GzipRange decode(InputStream stored, long from, int size, int stepSize)
      throws IOException {
    byte[] bytes = new byte[size + OVERRUN + BlindInflater.PADDING];
    int length = stored.readNBytes(bytes, 0, size + OVERRUN);
    BlindInflater inflater = new BlindInflater(bytes, length);
    Walk walk = new Walk(inflater, 8 * from, 8 * size, 8 * stepSize, length < size + OVERRUN);
    if (from == 0) {
      return walk.skipHeader() ? walk.from(inflater.position) : null;
    }
    for (int bit = 0; bit < 8 * Math.min(size, length); bit++) {
      if (inflater.mayStartAt(bit)) {
        GzipRange range = walk.from(bit);
        if (range != null || walk.blocks >= PROOF) {
          return range;
        }
      }
    }
    return new GzipRange(0, List.of());
  }

  /** Follows blocks and members (RFC 1952). */
  private static final class Walk {
    private static final int MAGIC_AND_METHOD = 0x088b1f;

    private final BlindInflater in;
    private final long origin;
    private final int end;
    private final int stepBits;
    private final boolean holdsEnd;
    int blocks;

    Walk(BlindInflater in, long origin, int end, int stepBits, boolean holdsEnd) {
      this.in = in;
      this.origin = origin;
      this.end = end;
      this.stepBits = stepBits;
      this.holdsEnd = holdsEnd;
    }

    @Nullable GzipRange from(int start) {
      in.restart(start);
      List<Step> steps = new ArrayList<>();
      Members text = Members.within(0);
      int due = start + stepBits;
      for (blocks = 0; ; blocks++) {
        boolean last = in.atLastBlock();
        long before = in.textLength();
        if (!in.block() || (last && !in.has((-in.position & 7) + Long.SIZE))) {
          return null;
        }
        long length = in.textLength() - before;
        text = text.then(last ? Members.ending(length, takeTrailer()) : Members.within(length));
        if (last && !skipZeros()) {
          steps.add(new Step(text, END_OF_FILE, new char[0]));
          return holdsEnd ? new GzipRange(origin + start, steps) : null;
        }
        if (last && !skipHeader()) {
          return null;
        }
        boolean done = in.position >= end && in.atDynamicBlock();
        // No short step is left over at the end.
        if (done || (in.position >= due && end - in.position > stepBits / 2)) {
          steps.add(new Step(text, origin + in.position, in.window()));
          text = Members.within(0);
          due = in.position + stepBits;
        }
        if (done) {
          return new GzipRange(origin + start, steps);
        }
      }
    }

    private long takeTrailer() {
      in.position += -in.position & 7;
      return Integer.toUnsignedLong(in.take(32)) | (long) in.take(32) << 32;
    }

    /** Says whether anything follows them. */
    private boolean skipZeros() {
      while (in.has(8)) {
        if (in.take(8) != 0) {
          in.position -= 8;
          return true;
        }
      }
      return false;
    }

    boolean skipHeader() {
      if (in.take(24) != MAGIC_AND_METHOD) {
        return false;
      }
      int flags = in.take(8);
      in.position += 6 * 8;
      int extra = (flags & 4) == 0 ? 0 : in.take(16);
      in.position += 8 * extra;
      // A name and a comment, each ending in a zero; then the header's own check.
      for (int texts = Integer.bitCount(flags & 24); texts > 0 && in.has(8); ) {
        texts -= in.take(8) == 0 ? 1 : 0;
      }
      in.position += (flags & 2) == 0 ? 0 : 16;
      return flags < 32 && in.has(3);
    }
  }
}
