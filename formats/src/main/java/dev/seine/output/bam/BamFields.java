package dev.seine.output.bam;

import dev.seine.align.model.Cigar;
import dev.seine.output.encode.Bytes;

/** Reads the fields of a record that {@link BamEncoder} put at some place of an array. */
final class BamFields {
  private static final int NAME = 36;

  private BamFields() {}

  /** The record's bytes, those that give its length included. */
  static int size(byte[] records, int at) {
    return Integer.BYTES + Bytes.intAt(records, at);
  }

  static int contig(byte[] records, int at) {
    return Bytes.intAt(records, at + 4);
  }

  /** POS, from 0. */
  static int start(byte[] records, int at) {
    return Bytes.intAt(records, at + 8);
  }

  static int flags(byte[] records, int at) {
    return Bytes.intAt(records, at + 16) >>> 16;
  }

  /** How far into the record its bases start. */
  static int basesOffset(byte[] records, int at) {
    return cigarOffset(records, at) + Integer.BYTES * (Bytes.intAt(records, at + 16) & 0xffff);
  }

  static int referenceLength(byte[] records, int at) {
    int length = 0;
    for (int i = cigarOffset(records, at); i < basesOffset(records, at); i += Integer.BYTES) {
      int element = Bytes.intAt(records, at + i);
      length += Cigar.spansReference(element & 15) ? element >>> 4 : 0;
    }
    return length;
  }

  private static int cigarOffset(byte[] records, int at) {
    return NAME + (records[at + 12] & 0xff);
  }
}
