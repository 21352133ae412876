package dev.seine.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.Alignment;
import dev.seine.io.path.OutputFiles;
import dev.seine.output.encode.Bytes;
import dev.seine.output.header.OutputHeader;
import dev.seine.output.header.ReadGroup;
import htsjdk.samtools.util.BlockCompressedInputStream;
import htsjdk.samtools.util.BlockCompressedInputStream.FileTermination;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShardWriterTest {
  private static OutputOptions options(Format format) {
    return Sample.options(format, Sample.CONTIGS, false);
  }

  @Property(seed = "1", tries = 40)
  void samHoldsEveryFieldAndTag(@ForAll long seed) throws IOException {
    Sample sample = new Sample(seed, 100);
    byte[] piece = Written.shard(options(Format.SAM), sample.entries, true);
    assertThat(new String(piece, US_ASCII).lines()).containsExactlyElementsOf(sample.lines());
  }

  @Property(seed = "2", tries = 40)
  void strictHtsjdkReadsTheSameRecordsFromSamAndBam(@ForAll long seed) throws IOException {
    Sample sample = new Sample(seed, 100);
    for (Format format : List.of(Format.SAM, Format.BAM)) {
      assertThat(Written.records(Written.shard(options(format), sample.entries, false)))
          .isEqualTo(Written.expected(sample.entries));
    }
  }

  @Property(seed = "3")
  void numbersOfEverySizeAreSpeltInDecimal(
      @ForAll @IntRange(min = 0) int number, @ForAll @IntRange(max = 30) int shift) {
    Bytes bytes = new Bytes(32);
    bytes.putDecimal(number >> shift);
    assertThat(new String(bytes.toArray(), US_ASCII)).isEqualTo("" + (number >> shift));
  }

  @ParameterizedTest
  @EnumSource(names = {"SAM", "BAM"})
  void aShardWithoutReadsIsAValidFile(Format format) throws IOException {
    byte[] file = Written.shard(options(format), List.of(), false);
    assertThat(Written.records(file)).isEmpty();
    assertThat(Written.open(file).getFileHeader().getSequenceDictionary().size()).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"SAM", "BAM"})
  void mergedPiecesHoldAllRecordsInOrder(Format format, @TempDir Path directory)
      throws IOException {
    List<Sample.Entry> entries = new Sample(4, 1500).entries;
    Configuration conf = new Configuration(false);
    Path merged = directory.resolve("new/merged");
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (OutputStream file =
        OutputFiles.create(new org.apache.hadoop.fs.Path(merged.toUri()), conf)) {
      for (OutputStream out : List.of(file, stream)) {
        Merger merger = new Merger(options(format), out);
        int[] cuts = {0, 7, 7, 1400, entries.size()};
        for (int i = 1; i < cuts.length; i++) {
          Path piece = directory.resolve("piece");
          Files.write(
              piece, Written.shard(options(format), entries.subList(cuts[i - 1], cuts[i]), true));
          merger.append(new org.apache.hadoop.fs.Path(piece.toUri()), conf);
        }
        merger.finish();
        assertThat(merger.indexExtension()).isEmpty();
      }
    }
    assertThat(Written.records(stream.toByteArray())).isEqualTo(Written.expected(entries));
    assertThat(merged).hasBinaryContent(stream.toByteArray());
    assertThat(merged.getParent().toFile().list()).containsExactly("merged");
  }

  @Test
  void aMergedBamLooksTruncatedUntilItIsFinished(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("out.bam");
    try (OutputStream out = Files.newOutputStream(file)) {
      Merger merger = new Merger(options(Format.BAM), out);
      assertThat(BlockCompressedInputStream.checkTermination(file))
          .isNotEqualTo(FileTermination.HAS_TERMINATOR_BLOCK);
      merger.finish();
    }
    assertThat(BlockCompressedInputStream.checkTermination(file))
        .isEqualTo(FileTermination.HAS_TERMINATOR_BLOCK);
  }

  @Property(seed = "5", tries = 10)
  void omittingUnmappedReadsKeepsPairsWholeAndCountsAll(@ForAll long seed) throws IOException {
    List<Sample.Entry> entries = new Sample(seed, 200).entries;
    List<Sample.Entry> kept = entries.stream().filter(e -> eitherMapped(e.alignment())).toList();
    OutputOptions options = new OutputOptions(Format.SAM, options(Format.SAM).header(), true);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ShardWriter writer = new ShardWriter(options, 0, out, false, null)) {
      entries.forEach(entry -> writer.accept(entry.alignment()));
      assertThat(writer.tally().records()).isEqualTo(kept.size()).isLessThan(entries.size());
      assertThat(writer.tally().unmapped())
          .isEqualTo(entries.stream().filter(e -> e.alignment().has(Alignment.UNMAPPED)).count());
    }
    assertThat(Written.records(out.toByteArray())).isEqualTo(Written.expected(kept));
  }

  private static boolean eitherMapped(Alignment record) {
    return !record.has(Alignment.UNMAPPED)
        || (record.has(Alignment.PAIRED) && !record.has(Alignment.MATE_UNMAPPED));
  }

  @ParameterizedTest
  @EnumSource(names = {"SAM", "BAM"})
  void aRecordMayBeLargerThanAnyBuffer(Format format) throws IOException {
    String tags = "XZ:Z:" + "long".repeat(100_000) + "\tXB:B:i" + ",1".repeat(200_000);
    Alignment record = new Alignment();
    record.flags = Alignment.UNMAPPED;
    record.reads.reset(("rA" + tags).getBytes(US_ASCII), false);
    record.reads.add(0, 1, 2, tags.length(), 1, 1, 1);
    List<Sample.Entry> entries = new Sample(7, 5).entries;
    entries.add(0, new Sample.Entry(record, "r\t4\t*\t0\t0\t*\t*\t0\t0\tA\tA\tRG:Z:1\t" + tags));
    assertThat(Written.records(Written.shard(options(format), entries, false)))
        .isEqualTo(Written.expected(entries));
  }

  @Test
  void eachInputGetsItsOwnReadGroup() throws IOException {
    List<ReadGroup> groups = List.of(ReadGroup.parse("@RG\tID:a"), ReadGroup.parse("@RG\tID:b"));
    OutputHeader header = new OutputHeader(Sample.CONTIGS, groups, "1.0", "", false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ShardWriter writer =
        new ShardWriter(new OutputOptions(Format.BAM, header, false), 1, out, false, null)) {
      new Sample(6, 5).entries.forEach(entry -> writer.accept(entry.alignment()));
    }
    assertThat(Written.records(out.toByteArray())).isNotEmpty().allMatch(r -> r.contains("RG:Z:b"));
  }
}
