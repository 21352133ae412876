package dev.seine.output.sam;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.Contig;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordEncoder;
import dev.seine.output.encode.Tag;
import dev.seine.output.header.ReadGroup;
import java.util.List;

/** Spells a record as a line of SAM. */
public final class SamEncoder extends RecordEncoder {
  private static final byte[] ABSENT = {'*'};
  private static final byte[] SAME_CONTIG = {'='};

  private final List<Contig> contigs;

  /** Filled as contigs are met: a draft assembly has far more of them than a task will see. */
  private final byte[][] names;

  public SamEncoder(List<ReadGroup> readGroups, List<Contig> contigs) {
    super(readGroups);
    this.contigs = contigs;
    names = new byte[contigs.size()][];
  }

  @Override
  protected int contigRoom(Alignment record) {
    return name(record.contig).length + name(record.mateContig).length;
  }

  @Override
  protected void putFields(Alignment record, Bytes out) {
    ReadBatch reads = record.reads;
    out.put(reads.data(), reads.nameOffset(record.read), reads.nameLength(record.read));
    putField(record.flags, out);
    putField(name(record.contig), out);
    putField(record.position, out);
    putField(record.mappingQuality, out);
    out.put('\t');
    if (record.cigar.size() == 0) {
      out.put('*');
    }
    putCigarText(record.cigar, out);
    boolean same = record.mateContig == record.contig && record.contig != Alignment.NO_CONTIG;
    putField(same ? SAME_CONTIG : name(record.mateContig), out);
    putField(record.matePosition, out);
    out.put('\t');
    if (record.templateLength < 0) {
      out.put('-');
    }
    out.putDecimal(Math.abs(record.templateLength));
    putSequence(record, out);
  }

  private static void putSequence(Alignment record, Bytes out) {
    out.put('\t');
    if (record.reads.length(record.read) == 0) {
      out.put('*');
    } else {
      putBasesText(record, out);
    }
    out.put('\t');
    if (hasQualities(record)) {
      putQualitiesText(record, out);
    } else {
      out.put('*');
    }
  }

  private static void putField(int value, Bytes out) {
    out.put('\t');
    out.putDecimal(value);
  }

  private static void putField(byte[] text, Bytes out) {
    out.put('\t');
    out.put(text);
  }

  private byte[] name(int contig) {
    if (contig == Alignment.NO_CONTIG) {
      return ABSENT;
    }
    if (names[contig] == null) {
      names[contig] = contigs.get(contig).name().getBytes(UTF_8);
    }
    return names[contig];
  }

  @Override
  protected void putNumber(Tag tag, int value, Bytes out) {
    startText(tag, out);
    if (value < 0) {
      out.put('-');
    }
    out.putDecimal(Math.abs(value));
  }

  @Override
  protected void startText(Tag tag, Bytes out) {
    out.putLow(tag.samPrefix, 6);
  }

  @Override
  protected void endText(Bytes out) {}

  @Override
  protected void putCopiedTag(byte[] text, int from, int to, Bytes out) {
    out.put('\t');
    out.put(text, from, to - from);
  }

  @Override
  protected void finish(int start, Bytes out) {
    out.put('\n');
  }
}
