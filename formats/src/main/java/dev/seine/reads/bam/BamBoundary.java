package dev.seine.reads.bam;

import dev.seine.reads.parse.Boundary;
import dev.seine.reads.parse.ByteScan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Guesses where a fragment starts in bytes from the middle of decompressed BAM. The guess holds
 * only once the records before it are seen to end exactly there.
 */
public final class BamBoundary {
  private static final int NAME = 36;
  private static final int RECORDS_TO_TRUST = 4;

  private final byte[] bytes;
  private final ByteBuffer fields;

  private BamBoundary(byte[] bytes) {
    this.bytes = bytes;
    fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The offset of a read that is no mate of the read before, or {@link Boundary#NONE}. */
  public static int find(byte[] bytes) {
    BamBoundary search = new BamBoundary(bytes);
    for (int start = 0; start < bytes.length; start++) {
      int at = start;
      int records = 0;
      for (; records < RECORDS_TO_TRUST && search.isRecord(at); records++) {
        at = search.next(at);
      }
      if (records == RECORDS_TO_TRUST) {
        return search.firstNewName(start);
      }
    }
    return Boundary.NONE;
  }

  private int firstNewName(int start) {
    int previous = -1;
    for (int at = start; isRecord(at); at = next(at)) {
      if ((fields.getChar(at + 18) & BamRead.SECONDARY_OR_SUPPLEMENTARY) != 0) {
        continue;
      }
      if (previous >= 0
          && !hasSuffix(previous)
          && !hasSuffix(at)
          && !Arrays.equals(
              bytes, previous + NAME, nameEnd(previous), bytes, at + NAME, nameEnd(at))) {
        return at;
      }
      previous = at;
    }
    return Boundary.NONE;
  }

  /** With /1 or .2, different names may still be those of mates. */
  private boolean hasSuffix(int at) {
    int end = nameEnd(at);
    return (bytes[end - 2] == '/' || bytes[end - 2] == '.')
        && (bytes[end - 1] == '1' || bytes[end - 1] == '2');
  }

  private boolean isRecord(int at) {
    if (at + NAME > bytes.length) {
      return false;
    }
    int size = fields.getInt(at);
    long length = Integer.toUnsignedLong(fields.getInt(at + 20));
    long least = nameEnd(at) + 1L + 4L * fields.getChar(at + 16) + (length + 1) / 2 + length;
    return size <= bytes.length - at - Integer.BYTES
        && least <= next(at)
        && nameEnd(at) > at + NAME
        && bytes[nameEnd(at)] == 0
        && ByteScan.nameEnd(bytes, at + NAME, nameEnd(at)) == nameEnd(at);
  }

  private int nameEnd(int at) {
    return at + NAME + (bytes[at + 12] & 0xff) - 1;
  }

  private int next(int at) {
    return at + Integer.BYTES + fields.getInt(at);
  }
}
