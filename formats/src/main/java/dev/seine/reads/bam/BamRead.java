package dev.seine.reads.bam;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.Quoting;
import dev.seine.io.stream.DamagedDataException;
import dev.seine.reads.parse.ByteScan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * One BAM record (section 4.2 of the SAM specification), refilled for each read. htsjdk's codec
 * makes several objects of each record and allocates whatever a damaged length field asks for.
 */
final class BamRead {
  static final int MAX_BYTES = 1 << 20;

  private static final int FIXED_BYTES = 32;
  private static final int PAIRED = 0x1;
  private static final int REVERSE = 0x10;
  private static final int FIRST_MATE = 0x40;
  private static final int SECOND_MATE = 0x80;
  private static final int FAILED_CHECKS = 0x200;
  static final int SECONDARY_OR_SUPPLEMENTARY = 0x900;
  private static final int HARD_CLIP = 5;
  private static final int MAX_QUALITY = '~' - '!';
  private static final byte[] BASES = "=ACMGRSVTWYHKDBN".getBytes(US_ASCII);
  private static final byte[] COMPLEMENTS = "=TGKCYSBAWRDMHVN".getBytes(US_ASCII);

  /** The record without its length field. */
  final byte[] bytes = new byte[MAX_BYTES];

  private final ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  private int size;
  private int flags;
  private int nameEnd;
  private int bases;
  private int length;

  /** Takes the first {@code size} of {@link #bytes} for a record. */
  void parse(int size) throws DamagedDataException {
    this.size = size;
    nameEnd = FIXED_BYTES + (bytes[8] & 0xff) - 1;
    flags = fields.getChar(14);
    length = fields.getInt(16);
    bases = nameEnd + 1 + 4 * fields.getChar(12);
    if (nameEnd < FIXED_BYTES || length < 0 || bases + (length + 1L) / 2 + length > size) {
      throw new DamagedDataException("the BAM record is corrupt");
    }
  }

  /** Whether it is a further alignment of a read that has its own record. */
  boolean isRepeat() {
    return (flags & SECONDARY_OR_SUPPLEMENTARY) != 0;
  }

  /** 1 or 2, or 0 for a read that is not one of a pair. */
  int mate() {
    return switch (flags & (PAIRED | FIRST_MATE | SECOND_MATE)) {
      case PAIRED | FIRST_MATE -> 1;
      case PAIRED | SECOND_MATE -> 2;
      default -> 0;
    };
  }

  boolean hasNameOf(BamRead other) {
    return Arrays.equals(bytes, FIXED_BYTES, nameEnd, other.bytes, FIXED_BYTES, other.nameEnd);
  }

  /** Writes the read as it was sequenced, with /1 or /2 after the name of a mate. */
  void writeText(ByteBuffer out, HeaderGroups groups, boolean withTags)
      throws DamagedDataException {
    check();
    int qualities = bases + (length + 1) / 2;
    boolean hasQualities = length == 0 || bytes[qualities] != (byte) 0xff;
    out.put((byte) (hasQualities ? '@' : '>')).put(bytes, FIXED_BYTES, nameEnd - FIXED_BYTES);
    if (mate() != 0 && nameEnd > FIXED_BYTES && !hasSuffix()) {
      out.put((byte) '/').put((byte) ('0' + mate()));
    }
    int group = HeaderGroups.NONE;
    if (!groups.lines.isEmpty()) {
      group = BamTags.readGroup(bytes, fields.limit(size).position(qualities + length), groups);
      fields.clear();
    }
    putNumber(2 * group + ((flags & FAILED_CHECKS) != 0 ? 1 : 0), out.put((byte) ' '));
    if (withTags) {
      BamTags.writeText(fields.limit(size).position(qualities + length), out);
      fields.clear();
    }
    out.put((byte) '\n');
    boolean reverse = (flags & REVERSE) != 0;
    byte[] letters = reverse ? COMPLEMENTS : BASES;
    for (int i = 0; i < length; i++) {
      int at = reverse ? length - 1 - i : i;
      out.put(letters[(bytes[bases + at / 2] >> (at % 2 == 0 ? 4 : 0)) & 15]);
    }
    out.put((byte) '\n');
    if (hasQualities) {
      out.put((byte) '+').put((byte) '\n');
      for (int i = 0; i < length; i++) {
        int quality = bytes[qualities + (reverse ? length - 1 - i : i)] & 0xff;
        if (quality > MAX_QUALITY) {
          throw fault("the quality " + quality + " is more than SAM can hold");
        }
        out.put((byte) ('!' + quality));
      }
      out.put((byte) '\n');
    }
  }

  private static void putNumber(int number, ByteBuffer out) {
    if (number >= 10) {
      putNumber(number / 10, out);
    }
    out.put((byte) ('0' + number % 10));
  }

  private boolean hasSuffix() {
    return bytes[nameEnd - 2] == '/' && bytes[nameEnd - 1] == '0' + mate();
  }

  private void check() throws DamagedDataException {
    int legalEnd = ByteScan.nameEnd(bytes, FIXED_BYTES, nameEnd);
    if (legalEnd < nameEnd) {
      throw fault("SAM does not allow " + Quoting.character(bytes[legalEnd]) + " in a read's name");
    }
    if (length > ReadBatch.MAX_READ_LENGTH) {
      throw fault("the read is longer than the limit of " + ReadBatch.MAX_READ_LENGTH + " bases");
    }
    for (int operation = nameEnd + 1; operation < bases; operation += 4) {
      if ((bytes[operation] & 15) == HARD_CLIP) {
        throw fault("the record is hard-clipped, so part of the read is missing");
      }
    }
  }

  private DamagedDataException fault(String cause) {
    return new DamagedDataException(Quoting.text(bytes, FIXED_BYTES, nameEnd) + ": " + cause);
  }
}
