package dev.seine.output.parquet;

import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordEncoder;
import dev.seine.output.encode.Tag;
import dev.seine.output.header.ReadGroup;
import java.util.List;

/**
 * Turns an alignment into typed cells, the form in which a Parquet row can wait for a sort. A row
 * is its length, then its cells that are not null. A cell is its column's number in one byte and an
 * int: the value, or the length of the text that follows.
 */
public final class CellEncoder extends RecordEncoder {
  /** Where the open text starts. */
  private int text;

  private boolean copiedTags;

  public CellEncoder(List<ReadGroup> readGroups) {
    super(readGroups);
  }

  @Override
  protected int contigRoom(Alignment record) {
    return 0;
  }

  @Override
  protected void putFields(Alignment record, Bytes out) {
    ReadBatch reads = record.reads;
    copiedTags = false;
    out.putInt(0);
    startText(Column.QNAME, out);
    out.put(reads.data(), reads.nameOffset(record.read), reads.nameLength(record.read));
    endText(out);
    put(Column.FLAG, record.flags, out);
    putContig(Column.RNAME, record.contig, out);
    put(Column.POS, record.position, out);
    put(Column.MAPQ, record.mappingQuality, out);
    if (record.cigar.size() > 0) {
      startText(Column.CIGAR, out);
      putCigarText(record.cigar, out);
      endText(out);
    }
    putContig(Column.RNEXT, record.mateContig, out);
    put(Column.PNEXT, record.matePosition, out);
    put(Column.TLEN, record.templateLength, out);
    if (reads.length(record.read) > 0) {
      startText(Column.SEQ, out);
      putBasesText(record, out);
      endText(out);
    }
    if (hasQualities(record)) {
      startText(Column.QUAL, out);
      putQualitiesText(record, out);
      endText(out);
    }
  }

  private static void putContig(Column column, int contig, Bytes out) {
    if (contig != Alignment.NO_CONTIG) {
      put(column, contig, out);
    }
  }

  private static void put(Column column, int value, Bytes out) {
    out.put(column.number());
    out.putInt(value);
  }

  private void startText(Column column, Bytes out) {
    put(column, 0, out);
    text = out.size;
  }

  @Override
  protected void putNumber(Tag tag, int value, Bytes out) {
    put(Column.of(tag), value, out);
  }

  @Override
  protected void startText(Tag tag, Bytes out) {
    startText(Column.of(tag), out);
  }

  @Override
  protected void endText(Bytes out) {
    Bytes.setInt(out.array, text - Integer.BYTES, out.size - text);
  }

  @Override
  protected void putCopiedTag(byte[] tag, int from, int to, Bytes out) {
    if (copiedTags) {
      out.put('\t');
    } else {
      startText(Column.TAGS, out);
    }
    copiedTags = true;
    out.put(tag, from, to - from);
    endText(out);
  }

  @Override
  protected void finish(int start, Bytes out) {
    Bytes.setInt(out.array, start, out.size - start);
  }
}
