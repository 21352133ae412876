package dev.seine.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMFileWriter;
import htsjdk.samtools.SAMFileWriterFactory;
import htsjdk.samtools.SAMReadGroupRecord;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.util.SequenceUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Samples, read groups and their libraries, from the input to the records. */
class ReadGroupsTest extends Indexed {
  @Test
  void lanesAreOneSampleAndOtherNamesGetAWarning() throws IOException {
    Path first = Files.copy(sample.reads(), dir.resolve("liver_L001_R1.fq"));
    Path second = Files.copy(sample.reads(), dir.resolve("liver_L002_R1.fq"));
    Path other = Files.copy(sample.reads(), dir.resolve("kidney_R1.fq"));
    Path out = dir.resolve("out.sam");
    assertThat(Run.inProcess(aligning(first, out, second)).succeeds().err()).doesNotContain("warn");
    assertThat(groups(out)).containsExactly("1 liver");
    assertThat(Run.inProcess(aligning(other, out, first, "--overwrite")).succeeds().err())
        .contains("taken as one sample, kidney", "--read-group");
  }

  @Test
  void anUnalignedBamKeepsItsGroupsAndFlagsAndEachGroupItsLibrary() throws IOException {
    // The second library starts after the first has filled its sample, and then alternates with it.
    Path bam = bam("in.bam", 10_400, pair -> pair < 10_200 || pair % 2 == 0 ? "a" : "b", "a", "b");
    Path out = dir.resolve("out.bam");
    assertThat(Run.inProcess(aligning(bam, out, "--interleaved")).succeeds().err())
        .doesNotContain("warning");
    assertThat(groups(out)).containsExactly("a in.bam-a", "b in.bam-b");
    List<SAMRecord> records = Written.records(out);
    assertThat(records)
        .allMatch(record -> record.getReadName().startsWith(record.getReadGroup().getId()))
        .allMatch(SAMRecord::getProperPairFlag)
        .filteredOn(SAMRecord::getReadFailsVendorQualityCheckFlag)
        .extracting(SAMRecord::getReadName, SAMRecord::getSecondOfPairFlag)
        .containsExactly(tuple("a3", true));
    assertThat(Written.summary(out).at("/libraries/a/max_insert").asInt()).isBetween(220, 400);
    assertThat(Written.summary(out).at("/libraries/b/min_insert").asInt()).isBetween(1300, 1500);
  }

  @Test
  void groupsOfTwoFilesStayApartUnlessOneIsGiven() throws IOException {
    Path one = bam("one.bam", 3, pair -> "a", "a");
    Path two = bam("two.bam", 4, pair -> pair == 0 ? "undeclared" : "a", "b", "a");
    Path out = dir.resolve("out.sam");
    Run.inProcess(aligning(one, out, two, "--interleaved")).succeeds();
    assertThat(groups(out)).containsExactly("a one.bam-a", "b two.bam-b", "a-2 two.bam-a");
    assertThat(countsByGroup(out)).isEqualTo(Map.of("a", 6L, "a-2", 6L, "null", 2L));

    Run.inProcess(aligning(one, out, two, "--interleaved", "--overwrite", "-R", "@RG\\tID:x"))
        .succeeds();
    assertThat(countsByGroup(out)).isEqualTo(Map.of("x", 14L));
  }

  @Test
  void aReadThatLostItsMateComesOutSingleWithAWarning() throws IOException {
    List<String> reads = Files.readAllLines(sample.reads());
    List<String> mates = Files.readAllLines(sample.mates());
    List<String> both = new ArrayList<>();
    for (int line = 0; line < 400; line += 4) {
      both.addAll(reads.subList(line, line + 4));
      both.addAll(line == 40 ? List.of() : mates.subList(line, line + 4));
    }
    Path out = dir.resolve("out.sam");
    Path in = Files.write(dir.resolve("in.fq"), both);
    assertThat(Run.inProcess(aligning(in, out, "--interleaved")).succeeds().err())
        .contains("warning: " + in + ": 1 read has no mate");
    assertThat(Written.records(out))
        .filteredOn(record -> !record.getReadPairedFlag())
        .singleElement()
        .matches(record -> record.getReadName().startsWith("p11_"));
  }

  private static List<String> groups(Path output) throws IOException {
    try (SamReader reader = Written.open(output)) {
      return reader.getFileHeader().getReadGroups().stream()
          .map(group -> group.getId() + " " + group.getSample())
          .toList();
    }
  }

  private static Map<String, Long> countsByGroup(Path output) throws IOException {
    return Written.records(output).stream()
        .collect(groupingBy(record -> String.valueOf(record.getAttribute("RG")), counting()));
  }

  /** Pairs named after their group. Those of b have long inserts. The fourth's mate has failed. */
  private Path bam(String name, int pairs, IntFunction<String> groupOf, String... declared)
      throws IOException {
    SAMFileHeader header = new SAMFileHeader();
    for (String id : declared) {
      SAMReadGroupRecord group = new SAMReadGroupRecord(id);
      group.setSample(name + "-" + id);
      header.addReadGroup(group);
    }
    String contig = Files.readAllLines(sample.reference()).get(1);
    Random random = new Random(1);
    Path file = dir.resolve(name);
    try (SAMFileWriter writer = new SAMFileWriterFactory().makeBAMWriter(header, true, file)) {
      for (int pair = 0; pair < pairs; pair++) {
        String group = groupOf.apply(pair);
        int start = random.nextInt(15_000);
        int insert = (group.equals("b") ? 1500 : 200) + random.nextInt(20);
        String fragment = contig.substring(start, start + insert);
        for (int flags : new int[] {77, pair == 3 ? 141 | 0x200 : 141}) {
          SAMRecord record = new SAMRecord(header);
          record.setReadName(group + pair);
          record.setFlags(flags);
          record.setReadString(
              (flags == 77 ? fragment : SequenceUtil.reverseComplement(fragment)).substring(0, 40));
          record.setAttribute("AB", new short[] {1, 2});
          record.setAttribute("RG", group);
          writer.addAlignment(record);
        }
      }
    }
    return file;
  }
}
