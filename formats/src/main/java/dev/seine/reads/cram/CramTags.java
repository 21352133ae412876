package dev.seine.reads.cram;

import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CompressionHeader;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.EncodingDescriptor;
import htsjdk.samtools.cram.structure.ReadTag;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.util.BinaryCodec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the tags of a slice's records as BAM has them. */
final class CramTags {
  private final List<CRAMCompressionRecord> records;

  /** The same records, but with the type of its elements in place of each array. */
  private final List<CRAMCompressionRecord> elementTypes;

  CramTags(Slice slice, List<CRAMCompressionRecord> records, CompressorCache compressors) {
    this.records = records;
    elementTypes = elementTypes(slice, compressors);
  }

  /**
   * htsjdk forgets whether an array was unsigned. So a slice with arrays is read once more, with
   * each declared a character, which yields its first byte: the type.
   */
  private List<CRAMCompressionRecord> elementTypes(Slice slice, CompressorCache compressors) {
    CompressionHeader header = slice.getCompressionHeader();
    Map<Integer, EncodingDescriptor> encodings = header.getTagEncodingMap();
    byte[][][] dictionary = header.getTagIDDictionary();
    byte[][][] changed = new byte[dictionary.length][][];
    Map<Integer, EncodingDescriptor> added = new HashMap<>();
    for (int line = 0; line < dictionary.length; line++) {
      changed[line] = dictionary[line].clone();
      for (int i = 0; i < changed[line].length; i++) {
        byte[] key = changed[line][i];
        if (key[2] == 'B') {
          // No true name has this bit.
          changed[line][i] = new byte[] {(byte) (key[0] | 0x80), key[1], 'A'};
          added.put(
              ReadTag.name3BytesToInt(changed[line][i]),
              encodings.get(ReadTag.name3BytesToInt(key)));
        }
      }
    }
    if (added.isEmpty()) {
      return records;
    }
    encodings.putAll(added);
    header.setTagIdDictionary(changed);
    List<CRAMCompressionRecord> again =
        slice.deserializeCRAMRecords(compressors, ValidationStringency.SILENT);
    header.setTagIdDictionary(dictionary);
    return again;
  }

  /** Writes the tags of the slice's nth record. */
  void write(int record, BinaryCodec out) {
    List<ReadTag> tags = records.get(record).getTags();
    for (int i = 0; tags != null && i < tags.size(); i++) {
      ReadTag tag = tags.get(i);
      char type = tag.keyType3Bytes.charAt(2);
      // htslib's note to itself on whether NM and MD were there.
      if (tag.getKey().equals("cF")) {
        continue;
      }
      out.writeString(tag.keyType3Bytes, false, false);
      if (type == 'I') {
        out.writeUInt(((Number) tag.getValue()).longValue());
        continue;
      }
      byte[] value = tag.getValueAsByteArray();
      if (type == 'B') {
        value[0] = (byte) (char) (Character) elementTypes.get(record).getTags().get(i).getValue();
      }
      out.writeBytes(value);
    }
  }
}
