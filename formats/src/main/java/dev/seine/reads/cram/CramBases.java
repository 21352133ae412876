package dev.seine.reads.cram;

import dev.seine.io.stream.DamagedDataException;
import htsjdk.samtools.SAMSequenceDictionary;
import htsjdk.samtools.SAMSequenceRecord;
import htsjdk.samtools.cram.build.CRAMReferenceRegion;
import htsjdk.samtools.cram.ref.CRAMLazyReferenceSource;
import htsjdk.samtools.cram.structure.AlignmentContext;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.cram.structure.block.Block;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Restores the bases of aligned CRAM records. Each gets just its own stretch of the reference:
 * htsjdk would fetch and digest all that a slice spans, which for collated reads is a chromosome.
 */
final class CramBases {
  private static final byte[] NO_DIGEST = new byte[16];

  private final List<Map<String, String>> declared;
  private final IndexedContigs index;
  private final Map<Integer, Integer> found = new HashMap<>();

  /** Only a holder of the bases at hand, whatever their contig. */
  private final CRAMReferenceRegion region =
      new CRAMReferenceRegion(
          new CRAMLazyReferenceSource(),
          new SAMSequenceDictionary(List.of(new SAMSequenceRecord("any", Integer.MAX_VALUE))));

  /** {@code declared} holds the fields of each {@code @SQ} line. */
  CramBases(List<Map<String, String>> declared, IndexedContigs index) {
    this.declared = declared;
    this.index = index;
  }

  /** Gives these records of a slice their bases. */
  void restore(Slice slice, List<CRAMCompressionRecord> records, CompressorCache compressors)
      throws IOException {
    Block embedded = slice.getEmbeddedReferenceBlock();
    boolean external = embedded == null && slice.getCompressionHeader().isReferenceRequired();
    AlignmentContext range = slice.getAlignmentContext();
    if (embedded != null) {
      byte[] letters = embedded.getUncompressedContent(compressors);
      region.setEmbeddedReferenceBases(letters, 0, range.getAlignmentStart() - 1);
    }
    boolean checked = !external;
    for (CRAMCompressionRecord record : records) {
      if (record.isSegmentUnmapped() || record.isUnknownBases()) {
        continue;
      }
      if (!checked) {
        check(slice);
        checked = true;
      }
      int start = record.getAlignmentStart() - 1;
      if (embedded == null) {
        int span = Math.max(0, record.getAlignmentEnd() - start);
        byte[] letters = external ? letters(record.getReferenceIndex(), start, span) : new byte[0];
        region.setEmbeddedReferenceBases(letters, 0, start);
      }
      record.restoreReadBases(region, slice.getCompressionHeader().getSubstitutionMatrix());
    }
  }

  private byte[] letters(int number, int start, int span) throws IOException {
    int contig = contig(number);
    return index.letters().get(contig, start, span);
  }

  /** A contig that was found by its name alone is held against the slice's digest. */
  private void check(Slice slice) throws IOException {
    AlignmentContext range = slice.getAlignmentContext();
    if (!range.getReferenceContext().isMappedSingleRef()) {
      return;
    }
    int number = range.getReferenceContext().getReferenceSequenceID();
    if (!declared.get(number).containsKey("M5")
        && !Arrays.equals(slice.getReferenceMD5(), NO_DIGEST)) {
      int contig = contig(number);
      byte[] digest =
          index.letters().digest(contig, range.getAlignmentStart() - 1, range.getAlignmentSpan());
      if (!Arrays.equals(digest, slice.getReferenceMD5())) {
        throw otherReference(number);
      }
    }
  }

  private int contig(int number) throws DamagedDataException {
    Integer contig = found.computeIfAbsent(number, key -> index.find(declared.get(key)));
    if (contig == null) {
      throw otherReference(number);
    }
    return contig;
  }

  private DamagedDataException otherReference(int number) {
    String name = declared.get(number).getOrDefault("SN", "").replaceAll("[^ -~]", "?");
    return new DamagedDataException(
        "the CRAM data is stored against another reference: no contig of the index has the bases of"
            + " its "
            + name
            + "; convert it with samtools view -b -T and its own FASTA file");
  }
}
