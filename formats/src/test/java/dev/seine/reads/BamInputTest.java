package dev.seine.reads;

import static org.assertj.core.api.Assertions.assertThat;

import htsjdk.samtools.DefaultSAMRecordFactory;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMFileWriter;
import htsjdk.samtools.SAMFileWriterFactory;
import htsjdk.samtools.SAMLineParser;
import htsjdk.samtools.SAMSequenceRecord;
import htsjdk.samtools.ValidationStringency;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BamInputTest {
  @AutoClose private final Scratch files = new Scratch();

  @Test
  void pairsComeOutAsSequencedWithTheFirstMateFirst() throws IOException {
    byte[] bam =
        bam(
            unaligned("a", 77, "ACGTN", "!5I~#\tRX:Z:A C\txi:i:-70000\txb:B:S,1,65535"),
            unaligned("a", 141, "*", "*"),
            unaligned("b", 141, "GG", "*"),
            "b\t321\tc\t1\t0\t1M\t=\t1\t0\tA\tI",
            "b\t81\tc\t1\t0\t3M\t=\t1\t0\tAAR\t123");
    ReadOptions options =
        new ReadOptions(List.of(files.write("in", bam)), List.of(), true, false, true, 1);
    List<Read> reads = files.read(options);
    assertThat(reads.get(0).tags().split("\t", -1))
        .containsExactlyInAnyOrder("RX:Z:A C", "xi:i:-70000", "xb:B:S,1,65535");
    assertThat(reads)
        .containsExactly(
            new Read("a", "ACGTN", "!5I~#", reads.get(0).tags()),
            new Read("a", "", ""),
            new Read("b", "YTT", "321"),
            new Read("b", "GG", null));
    assertThat(files.warnings).isEmpty();
  }

  @Test
  void aLargeFileIsSplitAndRefusedIfTruncated() throws IOException {
    List<Read> reads =
        Read.random(new Random(8), 5000, 200).stream().filter(r -> !r.bases().isEmpty()).toList();
    byte[] bam =
        bam(
            reads.stream()
                .map(r -> unaligned(r.name(), 4, r.bases(), r.qualities()))
                .toArray(String[]::new));
    assertThat(files.read(Scratch.single(files.write("in", bam), 0))).isEqualTo(reads);
    assertThat(files.splits).hasSizeGreaterThan(2);
    String cut = files.write("cut", Arrays.copyOf(bam, bam.length - 1000));
    assertThat(files.refusal(Scratch.single(cut, 0))).matches("cut: record 49\\d\\d: .*truncated");
  }

  @Test
  void aHardClippedReadIsRefused() throws IOException {
    byte[] bam = bam(unaligned("a", 4, "A", "I"), "b\t0\tc\t1\t0\t5H1M\t*\t0\t0\tA\tI");
    assertThat(files.refusal(Scratch.single(files.write("in", bam), 0)))
        .startsWith("in: record 2: b: the record is hard-clipped");
  }

  static String unaligned(String name, int flags, String bases, String rest) {
    return name + "\t" + flags + "\t*\t0\t0\t*\t*\t0\t0\t" + bases + "\t" + rest;
  }

  static byte[] bam(String... samLines) {
    SAMFileHeader header = new SAMFileHeader();
    header.addSequence(new SAMSequenceRecord("c", 100));
    SAMLineParser parser =
        new SAMLineParser(
            new DefaultSAMRecordFactory(), ValidationStringency.SILENT, header, null, null);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (SAMFileWriter writer = new SAMFileWriterFactory().makeBAMWriter(header, true, out)) {
      for (String line : samLines) {
        writer.addAlignment(parser.parseLine(line));
      }
    }
    return out.toByteArray();
  }
}
