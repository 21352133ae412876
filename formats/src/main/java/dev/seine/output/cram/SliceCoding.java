package dev.seine.output.cram;

import static java.nio.charset.StandardCharsets.US_ASCII;

import htsjdk.samtools.cram.common.MutableInt;
import htsjdk.samtools.cram.compression.ExternalCompressor;
import htsjdk.samtools.cram.compression.GZIPExternalCompressor;
import htsjdk.samtools.cram.encoding.ByteArrayLenEncoding;
import htsjdk.samtools.cram.encoding.CRAMEncoding;
import htsjdk.samtools.cram.encoding.core.CanonicalHuffmanIntegerEncoding;
import htsjdk.samtools.cram.encoding.external.ByteArrayStopEncoding;
import htsjdk.samtools.cram.encoding.external.ExternalByteArrayEncoding;
import htsjdk.samtools.cram.encoding.external.ExternalIntegerEncoding;
import htsjdk.samtools.cram.structure.CRAMCompressionProfile;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CRAMEncodingStrategy;
import htsjdk.samtools.cram.structure.CompressionHeader;
import htsjdk.samtools.cram.structure.CompressionHeaderEncodingMap;
import htsjdk.samtools.cram.structure.CompressorDescriptor;
import htsjdk.samtools.cram.structure.DataSeries;
import htsjdk.samtools.cram.structure.ReadTag;
import htsjdk.samtools.cram.structure.SubstitutionMatrix;
import htsjdk.samtools.cram.structure.block.BlockCompressionMethod;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Chooses how slices are coded: rANS for qualities and bases, and gzip for all else. */
final class SliceCoding {
  private static final int GZIP_LEVEL = 3;

  private final ExternalCompressor gzip = new GZIPExternalCompressor(GZIP_LEVEL);
  private final CompressionHeaderEncodingMap series;
  private final boolean sorted;

  SliceCoding(boolean sorted) {
    this.sorted = sorted;
    CRAMEncodingStrategy strategy = CRAMCompressionProfile.FAST.toStrategy();
    EnumMap<DataSeries, CompressorDescriptor> methods = new EnumMap<>(strategy.getCompressorMap());
    methods.replaceAll(
        (data, any) -> new CompressorDescriptor(BlockCompressionMethod.GZIP, GZIP_LEVEL));
    // Of order 1: each byte is coded by the one before.
    CompressorDescriptor rans = new CompressorDescriptor(BlockCompressionMethod.RANS, 1);
    methods.put(DataSeries.QS_QualityScore, rans);
    methods.put(DataSeries.BA_Base, rans);
    series = new CompressionHeaderEncodingMap(strategy.setCompressorMap(methods));
  }

  /** The header for a slice of these records, each of which is told the number of its tags. */
  CompressionHeader header(List<CRAMCompressionRecord> records) {
    CompressionHeader header = new CompressionHeader(series, sorted, true, true);
    Map<List<String>, MutableInt> lines = new LinkedHashMap<>();
    for (CRAMCompressionRecord record : records) {
      List<ReadTag> tags = record.getTags() == null ? List.of() : record.getTags();
      List<String> line = new ArrayList<>(tags.size());
      tags.forEach(tag -> line.add(tag.keyType3Bytes));
      MutableInt number = lines.get(line);
      if (number == null) {
        number = new MutableInt(lines.size());
        lines.put(line, number);
        for (ReadTag tag : tags) {
          int id = tag.keyType3BytesAsInt;
          header.addTagEncoding(id, gzip, encoding(id).toEncodingDescriptor());
        }
      }
      record.setTagIdsIndex(number);
    }
    header.setTagIdDictionary(
        lines.keySet().stream()
            .map(line -> line.stream().map(key -> key.getBytes(US_ASCII)).toArray(byte[][]::new))
            .toArray(byte[][][]::new));
    header.setSubstitutionMatrix(new SubstitutionMatrix(records));
    return header;
  }

  /** A tag's number ends in its type. */
  private static CRAMEncoding<byte[]> encoding(int id) {
    byte type = (byte) id;
    if (type == 'Z' || type == 'H') {
      return new ByteArrayStopEncoding((byte) '\t', id);
    }
    return new ByteArrayLenEncoding(
        type == 'B'
            ? new ExternalIntegerEncoding(id)
            : new CanonicalHuffmanIntegerEncoding(
                new int[] {CramRecords.width(type)}, new int[] {0}),
        new ExternalByteArrayEncoding(id));
  }
}
