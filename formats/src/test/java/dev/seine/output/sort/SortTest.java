package dev.seine.output.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.Alignment;
import dev.seine.index.Contig;
import dev.seine.output.Format;
import dev.seine.output.Merger;
import dev.seine.output.OutputOptions;
import dev.seine.output.Sample;
import dev.seine.output.Written;
import htsjdk.samtools.BAMIndexMetaData;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMRecordIterator;
import htsjdk.samtools.SamReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortTest {
  @TempDir Path scratch;
  @TempDir Path directory;

  /** A stable sort, which leaves ties in input order. */
  private static List<Sample.Entry> sorted(Sample sample) {
    return sample.entries.stream()
        .sorted(
            Comparator.comparingLong(
                    (Sample.Entry e) -> Integer.toUnsignedLong(e.alignment().contig))
                .thenComparingInt(e -> e.alignment().position))
        .toList();
  }

  /** Cuts the sample into splits and returns each range's blocks in a random order. */
  private List<List<byte[]>> shuffle(
      Sample sample, OutputOptions options, int rangeCount, int bufferSize) throws IOException {
    Random random = new Random(bufferSize);
    CoordinateRanges ranges = new CoordinateRanges(options.header().contigs(), rangeCount);
    List<List<byte[]>> blocks = new ArrayList<>();
    for (int range = 0; range < ranges.count(); range++) {
      blocks.add(new ArrayList<>());
    }
    int next = 0;
    for (int split = 0; next < sample.entries.size(); split++) {
      int end = Math.min(sample.entries.size(), next + random.nextInt(1000));
      try (SortSink sink = new SortSink(options, 0, split, ranges, scratch, bufferSize)) {
        while (next < end) {
          sink.accept(sample.entries.get(next++).alignment());
          if (random.nextInt(100) == 0) {
            collect(sink, blocks);
          }
        }
        sink.flush();
        collect(sink, blocks);
      }
    }
    blocks.forEach(range -> Collections.shuffle(range, random));
    return blocks;
  }

  private static List<byte[]> joinedInPairs(List<byte[]> blocks) {
    List<byte[]> joined = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i += 2) {
      ByteArrayOutputStream pair = new ByteArrayOutputStream();
      blocks.subList(i, Math.min(i + 2, blocks.size())).forEach(pair::writeBytes);
      joined.add(pair.toByteArray());
    }
    return joined;
  }

  private static void collect(SortSink sink, List<List<byte[]>> blocks) throws IOException {
    for (SortBlock block = sink.poll(); block != null; block = sink.poll()) {
      blocks.get(block.range()).add(block.bytes());
    }
  }

  @ParameterizedTest(name = "{0}, spread {1}, {2} ranges, buffer {3}, memory {4}")
  @CsvSource({
    "SAM, 40000, 1, 4000000, 90000000",
    "BAM, 40000, 7, 20000, 90000000",
    "SAM, 40000, 5000, 3000, 10000",
    "BAM, 3, 3, 3000, 100000",
    "SAM, 1, 2, 1, 1",
  })
  void shardsInOrderHoldTheRecordsByCoordinateAndTiesInInputOrder(
      Format format, int spread, int ranges, int bufferSize, int memory) throws IOException {
    Sample sample = new Sample(ranges * 4099L, Sample.CONTIGS, 1000, spread);
    OutputOptions options = Sample.options(format, Sample.CONTIGS, true);
    List<String> records = new ArrayList<>();
    for (List<byte[]> blocks : shuffle(sample, options, ranges, bufferSize)) {
      if (!blocks.isEmpty()) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new RangeSorter(options, null, scratch, memory)
            .write(joinedInPairs(blocks).iterator(), out, false);
        records.addAll(Written.records(out.toByteArray()));
      }
    }
    assertThat(records).isEqualTo(Written.expected(sorted(sample)));
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aReadWithManyHitsComesOutInBoundedBlocks() throws IOException {
    Sample sample = new Sample(1, Sample.CONTIGS, 1000, 1);
    List<List<byte[]>> blocks =
        shuffle(sample, Sample.options(Format.SAM, Sample.CONTIGS, true), 1, 5000);
    assertThat(blocks.get(0)).isNotEmpty().allMatch(block -> block.length < 6000);
  }

  @ParameterizedTest
  @CsvSource({"1, 536870912, 9, .bai", "4099, 300000, 40, .bai", "8198, 2147483647, 9, .csi"})
  void theJoinedIndexFindsExactlyTheOverlappingRecords(
      long seed, int length, int ranges, String extension) throws IOException {
    List<Contig> contigs =
        List.of(Sample.CONTIGS.get(0), Sample.CONTIGS.get(1), Sample.contig("long", length));
    Sample sample = new Sample(seed, contigs, 2000, 40_000);
    Path bam = writeIndexedBam(sample, Sample.options(Format.BAM, contigs, true), ranges);
    assertThat(directory.resolve("out.bam" + extension)).exists();
    List<Sample.Entry> sorted = sorted(sample);
    Random random = new Random(seed);
    try (SamReader reader = Written.STRICT.open(bam)) {
      assertThat(reader.getFileHeader().getSortOrder())
          .isEqualTo(SAMFileHeader.SortOrder.coordinate);
      for (int query = 0; query < 60; query++) {
        Alignment near = sorted.get(random.nextInt(sorted.size() / 2)).alignment();
        near = query % 2 == 0 ? near : sorted.get(sorted.size() * 3 / 4 - query).alignment();
        int contig = near.contig;
        int from = Math.max(1, near.position + random.nextInt(400) - 200);
        int to = (int) Math.min(length, (long) from + random.nextInt(1 << random.nextInt(17)));
        try (SAMRecordIterator found =
            reader.queryOverlapping(contigs.get(contig).name(), from, to)) {
          assertThat(Written.records(found))
              .isEqualTo(
                  Written.expected(
                      sorted.stream()
                          .filter(e -> overlaps(e.alignment(), contig, from, to))
                          .toList()));
        }
      }
      List<Sample.Entry> unplaced = sorted.stream().filter(e -> e.alignment().contig < 0).toList();
      try (SAMRecordIterator found = reader.queryUnmapped()) {
        assertThat(Written.records(found)).isEqualTo(Written.expected(unplaced));
      }
      BAMIndexMetaData counts = reader.indexing().getIndex().getMetaData(2);
      assertThat(counts.getAlignedRecordCount()).isEqualTo(count(sorted, 2, false));
      assertThat(counts.getUnalignedRecordCount()).isEqualTo(count(sorted, 2, true));
    }
  }

  private static long count(List<Sample.Entry> entries, int contig, boolean unmapped) {
    return entries.stream()
        .map(Sample.Entry::alignment)
        .filter(record -> record.contig == contig && record.has(Alignment.UNMAPPED) == unmapped)
        .count();
  }

  private static boolean overlaps(Alignment record, int contig, int from, int to) {
    int last = record.position + Math.max(1, record.cigar.referenceLength()) - 1;
    return record.contig == contig && record.position <= to && last >= from;
  }

  private Path writeIndexedBam(Sample sample, OutputOptions options, int ranges)
      throws IOException {
    Path bam = directory.resolve("out.bam");
    Path piece = directory.resolve("piece");
    Configuration conf = new Configuration(false);
    try (OutputStream out = Files.newOutputStream(bam)) {
      Merger merger = new Merger(options, out);
      for (List<byte[]> blocks : shuffle(sample, options, ranges, 50_000)) {
        long[] index =
            new RangeSorter(options, null, scratch)
                .write(blocks.iterator(), Files.newOutputStream(piece), true);
        merger.append(new org.apache.hadoop.fs.Path(piece.toUri()), index, conf);
      }
      merger.finish();
      try (OutputStream index =
          Files.newOutputStream(Path.of(bam + merger.indexExtension().orElseThrow()))) {
        merger.writeIndex(index);
      }
    }
    return bam;
  }
}
