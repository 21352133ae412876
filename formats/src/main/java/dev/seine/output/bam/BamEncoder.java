package dev.seine.output.bam;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordEncoder;
import dev.seine.output.encode.Sequences;
import dev.seine.output.encode.Tag;
import dev.seine.output.header.ReadGroup;
import java.util.Arrays;
import java.util.List;

/** Spells a record as BAM does before compression, its length first. */
public final class BamEncoder extends RecordEncoder {
  private final Bytes reversed = new Bytes(256);

  public BamEncoder(List<ReadGroup> readGroups) {
    super(readGroups);
  }

  @Override
  protected int contigRoom(Alignment record) {
    return 0;
  }

  @Override
  protected void putFields(Alignment record, Bytes out) {
    ReadBatch reads = record.reads;
    int nameLength = reads.nameLength(record.read);
    int start = record.position - 1;
    long end = (long) start + Math.max(1, record.cigar.referenceLength());
    out.putInt(0);
    out.putInt(record.contig);
    out.putInt(start);
    out.put(nameLength + 1);
    out.put(record.mappingQuality);
    // Past 2^29 the bin no longer fits; readers of such files go by the CSI index instead.
    out.putShort(BamIndex.bin(start, end, BamIndex.BAI_DEPTH));
    out.putShort(record.cigar.size());
    out.putShort(record.flags);
    out.putInt(reads.length(record.read));
    out.putInt(record.mateContig);
    out.putInt(record.matePosition - 1);
    out.putInt(record.templateLength);
    out.put(reads.data(), reads.nameOffset(record.read), nameLength);
    out.put(0);
    for (int i = 0; i < record.cigar.size(); i++) {
      out.putInt(record.cigar.element(i));
    }
    putSequence(record, out);
  }

  private void putSequence(Alignment record, Bytes out) {
    ReadBatch reads = record.reads;
    int length = reads.length(record.read);
    int bases = reads.basesOffset(record.read);
    int qualities = reads.qualitiesOffset(record.read);
    boolean reverse = record.has(Alignment.REVERSE);
    if (reverse) {
      reversed.size = 0;
      reversed.reserve(length);
      Sequences.putReverseComplement(reads.data(), bases, length, reversed);
      Sequences.putPacked(reversed.array, 0, length, out);
    } else {
      Sequences.putPacked(reads.data(), bases, length, out);
    }
    if (qualities == ReadBatch.NO_QUALITIES) {
      Arrays.fill(out.array, out.size, out.size + length, (byte) NO_QUALITY);
      out.size += length;
    } else {
      Sequences.putQualities(reads.data(), qualities, length, reverse, true, out);
    }
  }

  @Override
  protected void putNumber(Tag tag, int value, Bytes out) {
    out.putShort(tag.code);
    putNarrowest(value, out);
  }

  @Override
  protected void startText(Tag tag, Bytes out) {
    out.putShort(tag.code);
    out.put('Z');
  }

  @Override
  protected void endText(Bytes out) {
    out.put(0);
  }

  @Override
  protected void putCopiedTag(byte[] text, int from, int to, Bytes out) {
    out.put(text, from, 2);
    byte type = text[from + 3];
    int value = from + 5;
    if (type == 'i') {
      putNarrowest(Bytes.parseDecimal(text, value, to), out);
      return;
    }
    out.put(type);
    switch (type) {
      case 'A' -> out.put(text[value]);
      case 'f' -> putElement(type, text, value, to, out);
      case 'B' -> putArray(text, value, to, out);
      default -> {
        out.put(text, value, to - value);
        endText(out);
      }
    }
  }

  private static void putArray(byte[] text, int from, int to, Bytes out) {
    byte type = text[from];
    out.put(type);
    int countAt = out.size;
    out.putInt(0);
    int count = 0;
    for (int comma = from + 1; comma < to; count++) {
      int end = Bytes.find(text, comma + 1, to, ',');
      putElement(type, text, comma + 1, end, out);
      comma = end;
    }
    Bytes.setInt(out.array, countAt, count);
  }

  private static void putElement(byte type, byte[] text, int from, int to, Bytes out) {
    if (type == 'f') {
      float value = Float.parseFloat(new String(text, from, to - from, US_ASCII));
      out.putInt(Float.floatToRawIntBits(value));
    } else {
      out.putLow(Bytes.parseDecimal(text, from, to), width(type));
    }
  }

  private static void putNarrowest(long value, Bytes out) {
    char type;
    if (value >= 0) {
      type = value < 1 << 8 ? 'C' : value < 1 << 16 ? 'S' : 'I';
    } else {
      type = value >= Byte.MIN_VALUE ? 'c' : value >= Short.MIN_VALUE ? 's' : 'i';
    }
    out.put(type);
    out.putLow(value, width(type));
  }

  private static int width(int type) {
    return switch (type) {
      case 'c', 'C' -> 1;
      case 's', 'S' -> 2;
      default -> 4;
    };
  }

  @Override
  protected void finish(int start, Bytes out) {
    Bytes.setInt(out.array, start, out.size - start - Integer.BYTES);
  }
}
