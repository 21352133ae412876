package dev.seine.output.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.align.model.Alignment;
import dev.seine.align.model.Cigar;
import dev.seine.align.model.ReadBatch;
import dev.seine.output.header.ReadGroup;
import java.util.List;

/**
 * Turns an alignment into the bytes of one record. This class decides what a record holds; a
 * subclass spells it. Written by hand because htsjdk's writers want a SAMRecord, with its Strings
 * and arrays, for each record, which costs more than finding the alignment.
 */
public abstract class RecordEncoder {
  /** Room for every number, separator and tag name of a record, and for a word written past it. */
  private static final int FIXED_ROOM = 320;

  /** BAM's value for a quality that is not known. */
  protected static final int NO_QUALITY = 0xff;

  private final byte[][] readGroups;

  /** Takes an input's groups: by the numbers that its reads carry, or one for all. */
  protected RecordEncoder(List<ReadGroup> readGroups) {
    this.readGroups =
        readGroups.stream().map(group -> group.id().getBytes(UTF_8)).toArray(byte[][]::new);
  }

  private byte[] readGroup(Alignment record) {
    return readGroups[readGroups.length == 1 ? 0 : record.reads.readGroup(record.read)];
  }

  public final void encode(Alignment record, Bytes out) {
    ReadBatch reads = record.reads;
    int read = record.read;
    out.reserve(
        FIXED_ROOM
            + reads.nameLength(read)
            + 2 * reads.length(read)
            + 2 * reads.tagsLength(read)
            + 10 * (record.cigar.size() + record.mateCigar.size())
            + record.mdLength
            + readGroup(record).length
            + record.otherParts.length
            + contigRoom(record));
    int start = out.size;
    putFields(record, out);
    putOwnTags(record, out);
    if (record.scored && !record.has(Alignment.UNMAPPED)) {
      putScores(record, out);
    }
    if (reads.tagsLength(read) > 0) {
      putCopiedTags(record, out);
    }
    finish(start, out);
  }

  private void putOwnTags(Alignment record, Bytes out) {
    boolean mapped = !record.has(Alignment.UNMAPPED);
    if (mapped) {
      putNumber(Tag.DISTANCE, record.distance, out);
      putText(Tag.MISMATCHES, record.md, record.mdLength, out);
      putNumber(Tag.HITS, record.hits, out);
      if (record.hitsFound > record.hits) {
        putNumber(Tag.HITS_FOUND, record.hitsFound, out);
      }
    }
    if (record.has(Alignment.PAIRED)) {
      putMateTags(record, out);
    }
    byte[] readGroup = readGroup(record);
    if (readGroup.length > 0) {
      putText(Tag.READ_GROUP, readGroup, readGroup.length, out);
    }
  }

  private void putScores(Alignment record, Bytes out) {
    putNumber(Tag.SCORE, record.score, out);
    if (!record.has(Alignment.SECONDARY)) {
      putNumber(Tag.RIVAL_SCORE, record.rivalScore, out);
    }
    if (record.otherParts.length > 0) {
      putText(Tag.OTHER_PARTS, record.otherParts, record.otherParts.length, out);
    }
    if (record.rescue != Alignment.NOT_RESCUED) {
      putNumber(Tag.RESCUE, record.rescue, out);
    }
  }

  private void putMateTags(Alignment record, Bytes out) {
    if (record.mateCigar.size() > 0) {
      startText(Tag.MATE_CIGAR, out);
      putCigarText(record.mateCigar, out);
      endText(out);
      putNumber(Tag.MATE_MAPPING_QUALITY, record.mateMappingQuality, out);
    }
    if (!record.has(Alignment.SECONDARY)) {
      putNumber(Tag.MATE_SCORE, score(record.reads, record.read ^ 1), out);
    } else if (record.partnerPosition > 0) {
      putNumber(Tag.PARTNER_POSITION, record.partnerPosition, out);
    }
  }

  /** As {@code samtools fixmate -m} works it out, also for a read without qualities. */
  private static int score(ReadBatch reads, int read) {
    int qualities = reads.qualitiesOffset(read);
    return qualities == ReadBatch.NO_QUALITIES
        ? NO_QUALITY * reads.length(read)
        : Sequences.score(reads.data(), qualities, reads.length(read));
  }

  /** Drops Seine's own tags, and PG, which would name a line that this header does not have. */
  private void putCopiedTags(Alignment record, Bytes out) {
    byte[] text = record.reads.data();
    int from = record.reads.tagsOffset(record.read);
    int to = from + record.reads.tagsLength(record.read);
    for (int at = from; at < to; ) {
      int end = Bytes.find(text, at, to, '\t');
      Tag own = Tag.at(text, at);
      if ((own == null || (own.needsScores() && !record.scored))
          && !(text[at] == 'P' && text[at + 1] == 'G')) {
        putCopiedTag(text, at, end, out);
      }
      at = end + 1;
    }
  }

  private void putText(Tag tag, byte[] text, int length, Bytes out) {
    startText(tag, out);
    out.put(text, 0, length);
    endText(out);
  }

  /** Appends SEQ as letters. */
  protected static void putBasesText(Alignment record, Bytes out) {
    ReadBatch reads = record.reads;
    int bases = reads.basesOffset(record.read);
    if (record.has(Alignment.REVERSE)) {
      Sequences.putReverseComplement(reads.data(), bases, reads.length(record.read), out);
    } else {
      out.put(reads.data(), bases, reads.length(record.read));
    }
  }

  protected static boolean hasQualities(Alignment record) {
    return record.reads.length(record.read) > 0
        && record.reads.qualitiesOffset(record.read) != ReadBatch.NO_QUALITIES;
  }

  /** Appends QUAL as Phred+33, for a read that {@link #hasQualities}. */
  protected static void putQualitiesText(Alignment record, Bytes out) {
    ReadBatch reads = record.reads;
    int qualities = reads.qualitiesOffset(record.read);
    if (record.has(Alignment.REVERSE)) {
      Sequences.putQualities(reads.data(), qualities, reads.length(record.read), true, false, out);
    } else {
      out.put(reads.data(), qualities, reads.length(record.read));
    }
  }

  protected static void putCigarText(Cigar cigar, Bytes out) {
    for (int i = 0; i < cigar.size(); i++) {
      out.putDecimal(cigar.length(i));
      out.put(cigar.letter(i));
    }
  }

  /** The room that RNAME and RNEXT take beyond {@link #FIXED_ROOM}. */
  protected abstract int contigRoom(Alignment record);

  /** Appends the eleven mandatory fields. */
  protected abstract void putFields(Alignment record, Bytes out);

  protected abstract void putNumber(Tag tag, int value, Bytes out);

  protected abstract void startText(Tag tag, Bytes out);

  protected abstract void endText(Bytes out);

  /** Appends the tag whose SAM text stands in {@code from..to}. */
  protected abstract void putCopiedTag(byte[] text, int from, int to, Bytes out);

  /** Completes the record that began at {@code start}. */
  protected abstract void finish(int start, Bytes out);
}
