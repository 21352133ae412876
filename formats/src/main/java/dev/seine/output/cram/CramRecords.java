package dev.seine.output.cram;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.align.model.Alignment;
import dev.seine.index.fasta.FastaLetters;
import dev.seine.output.encode.Tag;
import dev.seine.output.header.ReadGroup;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.encoding.readfeatures.Deletion;
import htsjdk.samtools.cram.encoding.readfeatures.HardClip;
import htsjdk.samtools.cram.encoding.readfeatures.Insertion;
import htsjdk.samtools.cram.encoding.readfeatures.Padding;
import htsjdk.samtools.cram.encoding.readfeatures.ReadBase;
import htsjdk.samtools.cram.encoding.readfeatures.ReadFeature;
import htsjdk.samtools.cram.encoding.readfeatures.RefSkip;
import htsjdk.samtools.cram.encoding.readfeatures.SoftClip;
import htsjdk.samtools.cram.encoding.readfeatures.Substitution;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.ReadTag;
import htsjdk.samtools.util.SequenceUtil;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a BAM record into a CRAM record: its bases become differences from the reference. */
final class CramRecords {
  private static final byte[] BASES = "=ACMGRSVTWYHKDBN".getBytes(US_ASCII);
  private static final String OPERATIONS = "MIDNSHP=X";

  private final FastaLetters reference;
  private final Map<String, Integer> groupNumbers = new HashMap<>();

  CramRecords(FastaLetters reference, List<ReadGroup> groups) {
    this.reference = reference;
    groups.forEach(group -> groupNumbers.put(group.id(), groupNumbers.size()));
  }

  /** Takes all that remains of {@code bam}: a record without its length, little-endian. */
  CRAMCompressionRecord convert(ByteBuffer bam, long number) {
    int contig = bam.getInt();
    int start = bam.getInt();
    int nameLength = bam.get() & 0xff;
    int mappingQuality = bam.get() & 0xff;
    int[] cigar = new int[bam.position(bam.position() + Short.BYTES).getChar()];
    int flags = bam.getChar();
    int length = bam.getInt();
    int mateContig = bam.getInt();
    int mateStart = bam.getInt();
    int templateLength = bam.getInt();
    String name = new String(take(bam, nameLength), 0, nameLength - 1, US_ASCII);
    Arrays.setAll(cigar, i -> bam.getInt());
    byte[] bases = unpack(take(bam, (length + 1) / 2), length);
    byte[] qualities = take(bam, length);
    List<ReadTag> tags = new ArrayList<>();
    int group = takeTags(bam, tags);
    List<ReadFeature> features = features(contig, start, cigar, bases, qualities);
    int mateFlags =
        ((flags & Alignment.MATE_REVERSE) != 0 ? CRAMCompressionRecord.MF_MATE_NEG_STRAND : 0)
            | ((flags & Alignment.MATE_UNMAPPED) != 0 ? CRAMCompressionRecord.MF_MATE_UNMAPPED : 0);
    return new CRAMCompressionRecord(
        number,
        flags,
        CRAMCompressionRecord.CF_DETACHED | CRAMCompressionRecord.CF_QS_PRESERVED_AS_ARRAY,
        name,
        length,
        contig,
        start + 1,
        templateLength,
        mappingQuality,
        qualities,
        bases,
        tags.isEmpty() ? null : tags,
        features.isEmpty() ? null : features,
        group,
        mateFlags,
        mateContig,
        mateStart + 1,
        -1) {
      /**
       * Keeps the slice from linking mates. Readers work out the mate fields of linked records, and
       * differ in the sign of TLEN where mates start together.
       */
      @Override
      public boolean isReadPaired() {
        return false;
      }
    };
  }

  private static byte[] take(ByteBuffer bam, int size) {
    byte[] bytes = new byte[size];
    bam.get(bytes);
    return bytes;
  }

  private static byte[] unpack(byte[] packed, int length) {
    byte[] bases = new byte[length];
    for (int i = 0; i < length; i++) {
      bases[i] = BASES[(packed[i / 2] >> (i % 2 == 0 ? 4 : 0)) & 15];
    }
    return bases;
  }

  /** Returns the number of the read group, which CRAM keeps apart from the tags. */
  private int takeTags(ByteBuffer bam, List<ReadTag> tags) {
    int group = CRAMCompressionRecord.NO_READGROUP_ID;
    while (bam.hasRemaining()) {
      boolean isGroup = bam.getShort(bam.position()) == Tag.READ_GROUP.code;
      byte[] key = take(bam, 3);
      byte[] value = take(bam, valueSize(key[2], bam));
      if (isGroup) {
        group = groupNumbers.getOrDefault(new String(value, 0, value.length - 1, UTF_8), group);
        continue;
      }
      tags.add(
          new ReadTag(ReadTag.name3BytesToInt(key), value, ValidationStringency.SILENT) {
            @Override
            public byte[] getValueAsByteArray() {
              return value;
            }
          });
    }
    return group;
  }

  private static int valueSize(byte type, ByteBuffer bam) {
    int at = bam.position();
    if (type == 'B') {
      return 1 + Integer.BYTES + width(bam.get(at)) * bam.getInt(at + 1);
    }
    if (type != 'Z' && type != 'H') {
      return width(type);
    }
    int end = at;
    while (bam.get(end) != 0) {
      end++;
    }
    return end + 1 - at;
  }

  /** The bytes of a value of a type that has a fixed size. */
  static int width(byte type) {
    return type == 'i' || type == 'I' || type == 'f' ? 4 : type == 's' || type == 'S' ? 2 : 1;
  }

  private List<ReadFeature> features(
      int contig, int start, int[] cigar, byte[] bases, byte[] qualities) {
    List<ReadFeature> features = new ArrayList<>();
    int offset = 0;
    int position = start;
    for (int element : cigar) {
      char operation = OPERATIONS.charAt(element & 15);
      int size = element >>> 4;
      // Features count the read's bases from 1.
      int at = offset + 1;
      switch (operation) {
        case 'I' ->
            features.add(new Insertion(at, Arrays.copyOfRange(bases, offset, offset + size)));
        case 'S' ->
            features.add(new SoftClip(at, Arrays.copyOfRange(bases, offset, offset + size)));
        case 'D' -> features.add(new Deletion(at, size));
        case 'N' -> features.add(new RefSkip(at, size));
        case 'H' -> features.add(new HardClip(at, size));
        case 'P' -> features.add(new Padding(at, size));
        default ->
            compare(reference.get(contig, position, size), bases, qualities, offset, features);
      }
      offset += "MIS=X".indexOf(operation) >= 0 ? size : 0;
      position += "MDN=X".indexOf(operation) >= 0 ? size : 0;
    }
    return features;
  }

  private static void compare(
      byte[] letters, byte[] bases, byte[] qualities, int offset, List<ReadFeature> features) {
    for (int i = 0; i < letters.length; i++) {
      int at = offset + i;
      if (bases[at] != letters[i]) {
        features.add(
            SequenceUtil.isUpperACGTN(bases[at]) && SequenceUtil.isUpperACGTN(letters[i])
                ? new Substitution(at + 1, bases[at], letters[i])
                : new ReadBase(at + 1, bases[at], qualities[at]));
      }
    }
  }
}
