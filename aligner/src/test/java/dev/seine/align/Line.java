package dev.seine.align;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.Alignment;
import dev.seine.align.model.Cigar;

/** A copy of an {@link Alignment}, with starts from 0 and one CIGAR operation for each column. */
record Line(
    int read,
    int flags,
    int contig,
    int start,
    int end,
    int quality,
    String columns,
    int distance,
    String md,
    int hits,
    int hitsFound,
    boolean tooShort,
    int mateContig,
    int mateStart,
    int templateLength,
    String mateColumns,
    int mateQuality,
    int partnerStart) {
  static Line of(Alignment record, int firstRead) {
    return new Line(
        firstRead + record.read,
        record.flags,
        record.contig,
        record.position - 1,
        record.position - 1 + record.cigar.referenceLength(),
        record.mappingQuality,
        columns(record.cigar),
        record.distance,
        new String(record.md, 0, record.mdLength, US_ASCII),
        record.hits,
        record.hitsFound,
        record.tooShort,
        record.mateContig,
        record.matePosition - 1,
        record.templateLength,
        columns(record.mateCigar),
        record.mateMappingQuality,
        record.partnerPosition - 1);
  }

  private static String columns(Cigar cigar) {
    StringBuilder columns = new StringBuilder();
    for (int i = 0; i < cigar.size(); i++) {
      columns.append(String.valueOf(cigar.letter(i)).repeat(cigar.length(i)));
    }
    return columns.toString();
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  boolean reverse() {
    return has(Alignment.REVERSE);
  }

  boolean mapped() {
    return !has(Alignment.UNMAPPED);
  }

  /** The alignment alone, whatever else the record says. */
  String place() {
    return contig + (reverse() ? "-" : "+") + start + columns;
  }
}
