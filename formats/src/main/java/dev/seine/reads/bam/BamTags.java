package dev.seine.reads.bam;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.io.stream.DamagedDataException;
import dev.seine.reads.parse.ByteScan;
import dev.seine.reads.parse.RecordScanner;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Reads the binary tags of a BAM record. */
final class BamTags {
  private static final short READ_GROUP = 'R' | 'G' << 8;

  private BamTags() {}

  /**
   * The number of the group that the RG tag names, among all that remains of {@code tags}, which
   * wraps {@code bytes}.
   */
  static int readGroup(byte[] bytes, ByteBuffer tags, HeaderGroups groups)
      throws DamagedDataException {
    try {
      while (tags.hasRemaining()) {
        boolean wanted = tags.getShort() == READ_GROUP;
        byte type = tags.get();
        int value = tags.position();
        skipValue(type, tags);
        if (wanted && type == 'Z') {
          return groups.numberOf(bytes, value, tags.position() - 1);
        }
      }
      return HeaderGroups.NONE;
    } catch (BufferUnderflowException e) {
      throw new DamagedDataException("the BAM record's tags are corrupt", e);
    }
  }

  private static void skipValue(byte type, ByteBuffer tags) throws DamagedDataException {
    if (type == 'Z' || type == 'H') {
      byte last;
      do {
        last = tags.get();
      } while (last != 0);
      return;
    }
    long size =
        type == 'B' ? width(tags.get()) * Integer.toUnsignedLong(tags.getInt()) : width(type);
    if (size > tags.remaining()) {
      throw new BufferUnderflowException();
    }
    tags.position(tags.position() + (int) size);
  }

  private static int width(byte type) throws DamagedDataException {
    return switch (type) {
      case 'A', 'c', 'C' -> 1;
      case 's', 'S' -> 2;
      case 'i', 'I', 'f' -> 4;
      default -> throw new DamagedDataException("the BAM record has a tag of unknown type");
    };
  }

  /** Writes all that remains of {@code tags}, each with a tab before it. */
  static void writeText(ByteBuffer tags, ByteBuffer out) throws DamagedDataException {
    int limit = out.limit();
    out.limit(out.position() + RecordScanner.MAX_RECORD);
    try {
      while (tags.hasRemaining()) {
        out.put((byte) '\t').put(printable(tags.get())).put(printable(tags.get())).put((byte) ':');
        writeValue(tags, out);
      }
    } catch (BufferUnderflowException e) {
      throw new DamagedDataException("the BAM record's tags are corrupt", e);
    } catch (BufferOverflowException e) {
      throw new DamagedDataException(
          "the record is longer than the limit of " + RecordScanner.MAX_RECORD + " bytes", e);
    }
    out.limit(limit);
  }

  private static void writeValue(ByteBuffer tags, ByteBuffer out) throws DamagedDataException {
    byte type = tags.get();
    out.put("AZHBf".indexOf(type) >= 0 ? type : (byte) 'i').put((byte) ':');
    switch (type) {
      case 'A' -> out.put(printable(tags.get()));
      case 'Z', 'H' -> {
        for (byte b = tags.get(); b != 0; b = tags.get()) {
          out.put(printable(b));
        }
      }
      case 'B' -> {
        byte elementType = tags.get();
        out.put(printable(elementType));
        for (long i = Integer.toUnsignedLong(tags.getInt()); i > 0; i--) {
          out.put((byte) ',').put(number(elementType, tags).getBytes(US_ASCII));
        }
      }
      default -> out.put(number(type, tags).getBytes(US_ASCII));
    }
  }

  private static String number(byte type, ByteBuffer tags) throws DamagedDataException {
    return switch (type) {
      case 'c' -> Integer.toString(tags.get());
      case 'C' -> Integer.toString(tags.get() & 0xff);
      case 's' -> Integer.toString(tags.getShort());
      case 'S' -> Integer.toString(tags.getChar());
      case 'i' -> Integer.toString(tags.getInt());
      case 'I' -> Integer.toUnsignedString(tags.getInt());
      case 'f' -> Float.toString(tags.getFloat());
      default -> throw new DamagedDataException("the BAM record has a tag of unknown type");
    };
  }

  private static byte printable(byte b) throws DamagedDataException {
    if (b != ' ' && !ByteScan.isGraphic(b)) {
      throw new DamagedDataException("the BAM record has a tag with an illegal character");
    }
    return b;
  }
}
