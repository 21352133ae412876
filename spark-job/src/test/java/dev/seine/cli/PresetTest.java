package dev.seine.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.seine.GenomeIndex;
import dev.seine.Hit;
import dev.seine.ScoredHit;
import dev.seine.SearchSettings;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads as they leave the sequencer, through the command line. */
class PresetTest extends Indexed {
  private static final String TRUSEQ = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCACATCACG";
  private static final String SMALL_RNA = "TGGAATTCTCGGGTGCCAAGGAACTCCA";

  private static String contig() throws IOException {
    return Files.readAllLines(sample.reference()).get(1);
  }

  private Path fastq(String name, List<String> reads) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < reads.size(); i++) {
      text.append(
          "@r" + i + "\n" + reads.get(i) + "\n+\n" + "5".repeat(reads.get(i).length()) + "\n");
    }
    return Files.writeString(dir.resolve(name), text);
  }

  /**
   * A plain read, one with an adapter, one with a long gap, one in two parts, and a foreign one.
   */
  private Path mixed() throws IOException {
    String c = contig();
    return fastq(
        "mixed.fq",
        List.of(
            c.substring(0, 100),
            c.substring(200, 260) + TRUSEQ,
            c.substring(400, 480) + c.substring(510, 590),
            c.substring(1000, 1070) + "NN" + c.substring(9000, 9050),
            Sample.bases(new Random(1), 100)));
  }

  private static List<SAMRecord> records(Path file) throws IOException {
    try (SamReader reader =
        SamReaderFactory.makeDefault()
            .validationStringency(ValidationStringency.STRICT)
            .open(file)) {
      return reader.iterator().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.sam", "x.bam"})
  void theDnaPresetClipsRescuesAndCounts(String name) throws IOException {
    Path output = dir.resolve(name);
    Run run = Run.inProcess(aligning(mixed(), output, "--preset", "dna", "--sort")).succeeds();
    assertThat(run.err())
        .contains("1 by exact search, 1 after trimming, 2 rescued", "Adapter TruSeq: 1 read")
        .doesNotContain("warning");
    assertThat(records(output))
        .extracting(
            SAMRecord::getFlags,
            r -> r.getCigarString().replaceAll("\\d+M30D\\d+M", "gap"),
            r -> r.getAttribute("AS"),
            r -> r.getAttribute("ZR"),
            r -> r.getAttribute("SA"))
        .containsExactly(
            tuple(0, "100M", 100, null, null),
            tuple(0, "60M40S", 60, null, null),
            tuple(0, "gap", 124, 1, null),
            tuple(0, "70M52S", 70, 1, "c0,9001,+,72S50M,60,0;"),
            tuple(2048, "72S50M", 50, 1, "c0,1001,+,70M52S,60,0;"),
            tuple(4, "*", null, null, null));
    assertThat(Files.readString(dir.resolve(name + "_summary.json")).replaceAll("\\s", ""))
        .contains(
            "\"reads\":5,",
            "\"outcomes\":{\"exact_search\":1,\"trimmed\":1,\"rescued\":2,\"unmapped\":1}",
            "\"adapters\":{\"TruSeq\":1}");
    assertThat(dir.resolve(name + "_report.html"))
        .content(UTF_8)
        .contains("Reads by outcome", "TruSeq");
  }

  @Test
  void parquetGetsColumnsForTheScores() throws IOException {
    Run.inProcess(aligning(mixed(), dir.resolve("x.parquet"), "--preset", "dna")).succeeds();
    List<String> rows = new ArrayList<>();
    org.apache.hadoop.fs.Path shard =
        new org.apache.hadoop.fs.Path(dir.resolve("x.parquet/part-00000.parquet").toUri());
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), shard).build()) {
      for (Group row; (row = reader.read()) != null; ) {
        rows.add(row.toString());
      }
    }
    assertThat(rows).hasSize(6);
    assertThat(rows.get(3))
        .contains(
            "cigar: 70M52S\n", "as: 70\n", "xs: 0\n", "sa: c0,9001,+,72S50M,60,0;\n", "zr: 1\n");
  }

  @Test
  void anOptionBesideAPresetWins() throws IOException {
    Path output = dir.resolve("x.sam");
    Run.inProcess(
            aligning(
                mixed(), output, "--no-rescue", "--adapter", "none", "--preset", "dna", "--quiet"))
        .succeeds();
    assertThat(records(output)).extracting(SAMRecord::getFlags).containsExactly(0, 4, 4, 4, 4);
  }

  @Test
  void smallRnaIsNamedWithoutItsPresetAndMappedWithIt() throws IOException {
    Path reads =
        fastq(
            "small.fq",
            List.of(contig().substring(0, 22) + SMALL_RNA, contig().substring(0, 12) + SMALL_RNA));
    assertThat(Run.inProcess(aligning(reads, dir.resolve("a.sam"))).succeeds().err())
        .contains(
            "warning: 2 of the first 2 reads run into an adapter: Illumina small RNA; use --preset small-rna");
    Run.inProcess(
            aligning(reads, dir.resolve("b.sam"), "--preset", "small-rna", "--strand", "forward"))
        .succeeds();
    assertThat(records(dir.resolve("b.sam")))
        .extracting(SAMRecord::getCigarString)
        .containsExactly("22M28S", "*");
  }

  @Test
  void readsThatAPresetWouldMapAreWarnedOfAndForeignOnesAreNot() throws IOException {
    Path gapped =
        fastq("gapped.fq", List.of(contig().substring(400, 480) + contig().substring(510, 590)));
    assertThat(Run.inProcess(aligning(gapped, dir.resolve("a.sam"))).succeeds().err())
        .contains("warning: 1 of the first 1 reads", "--preset dna");
    assertThat(align(dir.resolve("b.sam")).succeeds().err()).doesNotContain("warning");
  }

  @Test
  void stubsThatFloodTheOutputAreWarnedOf() throws IOException {
    Path stubs = fastq("stubs.fq", List.of("A", "ACG", "ACGTAC"));
    assertThat(Run.inProcess(aligning(stubs, dir.resolve("a.sam"))).succeeds().err())
        .contains("warning: 2 reads have", "--min-length", "--max-hits");
    assertThat(
            Run.inProcess(aligning(stubs, dir.resolve("b.sam"), "--min-length", 20))
                .succeeds()
                .err())
        .contains("3 too short")
        .doesNotContain("warning");
  }

  @Test
  void badSettingsAreRefused() {
    align(dir.resolve("x"), "--preset", "rna").isRefused("--preset is dna or small-rna, not 'rna'");
    align(dir.resolve("x"), "--adapter", "adapters.fa")
        .isRefused("--adapter takes", "'adapters.fa'");
    align(dir.resolve("x"), "--trim-quality", 100).isRefused("--trim-quality must be from 0 to 93");
    align(dir.resolve("x"), "--min-length=-1").isRefused("--min-length must be 0 or more");
  }

  @Test
  void aJavaCallerGetsTheSame() throws IOException {
    String c = contig();
    List<String> reads =
        List.of(c.substring(1000, 1070) + "NN" + c.substring(9000, 9050), c.substring(0, 100));
    List<List<ScoredHit>> hits =
        GenomeIndex.open(index.toString())
            .newAligner(SearchSettings.DNA)
            .alignWithScores(reads, List.of("I".repeat(122), "I".repeat(80) + "#".repeat(20)));
    assertThat(hits)
        .containsExactly(
            List.of(
                new ScoredHit(new Hit("c0", 1001, false, "70M52S", 0, 60), 70, 0, true, false),
                new ScoredHit(new Hit("c0", 9001, false, "72S50M", 0, 60), 50, 0, true, true)),
            List.of(new ScoredHit(new Hit("c0", 1, false, "80M20S", 0, 60), 80, 0, false, false)));
  }
}
