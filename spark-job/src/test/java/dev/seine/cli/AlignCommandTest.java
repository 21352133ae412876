package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignCommandTest extends Indexed {
  @Test
  void manyCoresSurveyTheInputAndGiveTheSameRecords() throws IOException {
    Path reads = Sample.gzip(Files.copy(sample.reads(), dir.resolve("s_1.fq")));
    Object[] mates = {"--mates", sample.mates(), "--split-size", "128k"};
    Run.inProcess(aligning(reads, dir.resolve("few.sam"), mates, "--master", "local[2]"))
        .succeeds();
    Run.inProcess(aligning(reads, dir.resolve("many.sam"), mates, "--master", "local[12]"))
        .succeeds();
    assertThat(Written.lines(dir.resolve("many.sam")))
        .isEqualTo(Written.lines(dir.resolve("few.sam")));
  }

  @Test
  void shardsHoldEveryReadInInputOrderAndAtItsOrigin() throws IOException {
    Path out = dir.resolve("a [b]:c");
    Run run = align(out, "--split-size", Sample.SPLIT_SIZE).succeeds();

    assertThat(Written.names(out))
        .startsWith("_SUCCESS", "_report.html", "_summary.json", "part-00000.sam", "part-00001.sam")
        .hasSizeGreaterThan(10);
    List<SAMRecord> records = Written.records(out);
    int next = 1;
    int atOrigin = 0;
    for (SAMRecord record : records) {
      String origin = "_" + record.getContig() + "_" + record.getStart();
      atOrigin += record.getReadName().endsWith(origin) ? 1 : 0;
      if (!record.isSecondaryAlignment()) {
        assertThat(record.getReadName()).startsWith("p" + next++ + "_");
      }
    }
    assertThat(next - 1).isEqualTo(Sample.PAIRS);
    assertThat(atOrigin).isEqualTo(Sample.MAPPED_PAIRS);
    assertThat(Written.summary(out).findValue("records").asInt()).isEqualTo(records.size());
    assertThat(run.err()).contains("1,500 reads", "1,440 mapped");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void recordsDependOnNeitherSplitsNorCoresNorCompressionNorScheme() throws IOException {
    Path whole = dir.resolve("whole.sam");
    Path cut = dir.resolve("cut.bam");
    Path scheme =
        Files.writeString(dir.resolve("lam.txt"), "123 000 022\n321 000 012\n213 001 012");
    align(whole, "--mates", sample.mates(), "-k", 2, "--master", "local").succeeds();
    Object[] more = {"--mates", Sample.gzip(sample.mates()), "-k", 2, "--scheme", scheme};
    Run.inProcess(
            aligning(Sample.gzip(sample.reads()), cut, more, "--split-size", "20k"),
            "--master=local[3]")
        .succeeds();

    assertThat(Written.lines(cut)).isEqualTo(Written.lines(whole));
    assertThat(Written.summary(cut).findValue("proper_pairs").asInt())
        .isEqualTo(Sample.MAPPED_PAIRS);
    assertThat(Written.names(dir)).hasSize(7).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void sortingOrdersTheSameRecordsAndIndexesOneBamFile() throws IOException {
    Path plain = dir.resolve("plain.sam");
    Path sorted = dir.resolve("sorted.bam");
    Path shards = dir.resolve("shards");
    align(plain, "--mates", sample.mates()).succeeds();
    align(sorted, "--mates", sample.mates(), "--sort", "--split-size", "64k").succeeds();
    align(shards, "--mates", sample.mates(), "--sort").succeeds();

    List<SAMRecord> expected = Written.records(plain);
    expected.sort(
        Comparator.comparing((SAMRecord record) -> record.getReferenceIndex() & Integer.MAX_VALUE)
            .thenComparing(SAMRecord::getAlignmentStart));
    assertThat(Written.lines(sorted))
        .isEqualTo(expected.stream().map(SAMRecord::getSAMString).toList())
        .isEqualTo(Written.lines(shards));
    assertThat(shards.resolve("part-00002.sam")).exists();
    try (SamReader reader = Written.open(sorted)) {
      assertThat(reader.getFileHeader().getSortOrder())
          .isEqualTo(SAMFileHeader.SortOrder.coordinate);
      assertThat(reader.query("c1", 0, 0, false).stream().count())
          .isEqualTo(expected.stream().filter(record -> "c1".equals(record.getContig())).count());
    }
  }

  @Test
  void eachInputGetsItsReadGroupAndUnmappedReadsCanBeLeftOut() throws IOException {
    Path out = dir.resolve("out.sam");
    align(
            out,
            sample.mates(),
            "-R",
            "@RG\\tID:a\\tSM:s",
            "-R",
            "@RG\\tID:b\\tSM:s",
            "--omit-unmapped",
            "--max-hits",
            1)
        .succeeds();

    List<String> groups = Written.records(out).stream().map(r -> r.getReadGroup().getId()).toList();
    assertThat(groups).isSorted().hasSize(2 * Sample.MAPPED_PAIRS);
    assertThat(groups.indexOf("b")).isEqualTo(Sample.MAPPED_PAIRS);
  }

  @Test
  void interleavedPairsTakeTheGivenLibraryTagsAndQualityOffset() throws IOException {
    List<String> reads = Files.readAllLines(sample.reads());
    List<String> mates = Files.readAllLines(sample.mates());
    List<String> lines = new ArrayList<>();
    for (int line = 0; line < 400; line += 4) {
      for (List<String> file : List.of(reads, mates)) {
        lines.addAll(
            List.of(file.get(line) + " RX:Z:ACGT", file.get(line + 1), "+", "h".repeat(100)));
      }
    }
    Path input = Files.write(dir.resolve("both.fq"), lines);
    Path out = dir.resolve("out.sam");
    Object[] library = {"--orientation", "fr", "--min-insert", 290, "--max-insert", 300};
    Run.inProcess(aligning(input, out, "--interleaved", "--copy-tags", "--phred64", library))
        .succeeds();

    List<SAMRecord> records = Written.records(out);
    assertThat(records).anyMatch(SAMRecord::getProperPairFlag);
    for (SAMRecord record : records) {
      if (!record.isSecondaryAlignment()) {
        int insert = Math.abs(record.getInferredInsertSize());
        assertThat(record.getProperPairFlag()).isEqualTo(insert >= 290 && insert <= 300);
        assertThat(record.getAttribute("RX")).isEqualTo("ACGT");
        assertThat(record.getBaseQualityString()).isEqualTo("I".repeat(100));
      }
    }
  }

  @Test
  void noReadsGiveValidEmptyOutputAndAWarning() throws IOException {
    Path empty = Files.createFile(dir.resolve("empty.fq"));
    for (Path out : List.of(dir.resolve("shards"), dir.resolve("one.bam"))) {
      Run run = Run.inProcess(aligning(empty, out, "--sort", "--interleaved")).succeeds();
      assertThat(run.err()).contains("warning", "empty.fq");
      assertThat(Written.records(out)).isEmpty();
    }
    assertThat(dir.resolve("shards/part-00000.sam")).content().startsWith("@HD");
  }

  @Test
  void theFirstOfSeveralBadRecordsIsNamedAndNothingIsWritten() throws IOException {
    Path bad = sample.damaged(dir.resolve("bad.fq"), 1200, 1400);
    Run.inProcess(aligning(bad, dir.resolve("out"), "--split-size", "16k"))
        .isRefused("bad.fq", "record 1200");
    assertThat(Written.names(dir)).containsExactly("bad.fq");
  }

  @Test
  void aSchemeThatCannotServeAReadIsRefusedFromTheTask() {
    align(dir.resolve("out"), "--scheme", "lam").isRefused("lam");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -k 2 --error-rate 0.1             | cannot be used together
          --error-rate 5                    | 0.05 is 5%
          --report all --strata 1           | --strata goes with
          --metric levenshtein              | --metric
          --split-size 0                    | positive number of bytes
          --split-size 99999999999g         | positive number of bytes
          --sorted                          | Unknown option: '--sorted'; see
          --quiet --sorted                  | did you mean --sort
          --scheme lamb                     | no scheme is named
          --scheme missing.txt              | no such scheme file
          --format bam                      | does not fit --format
          --max-insert 500                  | need --mates or --interleaved
          --interleaved --min-insert 9 --max-insert 8 | is more than
          -R @RG\\tID:a -R @RG\\tID:b       | 2 times for 1 input
          --master local[0]                 | --master must be
          --master yarn-cluster             | --master must be
          --queue night                     | needs a cluster
          --master spark://localhost:1 --executor-memory 8 --dry-run | with its unit
          --master spark://localhost:1 --executor-memory 100m --dry-run | use --executor-memory 1g
          """)
  void badOptionsAreRefusedInALine(String options, String saying) throws IOException {
    align(dir.resolve("out.sam"), (Object[]) options.split(" ", -1)).isRefused(saying);
    assertThat(Written.names(dir)).isEmpty();
  }
}
