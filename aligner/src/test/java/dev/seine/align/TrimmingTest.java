package dev.seine.align;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.model.Trimming;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class TrimmingTest {
  private static final String TRUSEQ = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC";
  private static final Trimming AUTO = Trimming.NONE.withAdapters(List.of("auto"));

  private final Random random = new Random(1);
  private final String contig = Genome.bases(random, 2000);
  private final Genome genome = Genome.of(1, List.of(contig));

  private List<ScoredLine> align(Trimming trimming, boolean paired, String... reads) {
    return ScoredLine.align(genome, AlignOptions.DEFAULTS.withTrimming(trimming), paired, reads);
  }

  private static ScoredLine align(
      Genome genome, AlignOptions options, String read, String qualities) {
    ReadBatch batch = new ReadBatch();
    batch.reset((read + qualities).getBytes(US_ASCII), false);
    batch.add(0, 0, 0, 0, 0, read.length(), read.length());
    return ScoredLine.align(new Aligner(genome.index(), options, Strategy.AUTO), batch, 0).get(0);
  }

  @Property(tries = 150, seed = "1")
  void whatRemainsHasTheHitsOfBruteForce(@ForAll long seed, @ForAll Metric metric) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 150);
    AlignOptions plain =
        AlignerTest.options(
            metric, random.nextInt(4), random.nextBoolean() ? 0 : AlignOptions.UNLIMITED);
    String insert = genome.read(random, 20 + random.nextInt(60), random.nextInt(4));
    String tail = TRUSEQ + Genome.bases(random, random.nextInt(20));
    List<Line> lines =
        ScoredLine.align(genome, plain.withTrimming(AUTO), false, insert + tail).stream()
            .map(ScoredLine::line)
            .toList();
    String clip = "S".repeat(tail.length());
    assertThat(lines)
        .allMatch(
            l ->
                !l.mapped()
                    || (l.reverse() ? l.columns().startsWith(clip) : l.columns().endsWith(clip)));
    Promises.check(genome, plain, insert, lines.stream().map(TrimmingTest::withoutClips).toList());
  }

  private static Line withoutClips(Line l) {
    return new Line(
        l.read(),
        l.flags(),
        l.contig(),
        l.start(),
        l.end(),
        l.quality(),
        l.columns().replace("S", ""),
        l.distance(),
        l.md(),
        l.hits(),
        l.hitsFound(),
        l.tooShort(),
        l.mateContig(),
        l.mateStart(),
        l.templateLength(),
        l.mateColumns(),
        l.mateQuality(),
        l.partnerStart());
  }

  @ParameterizedTest
  @CsvSource({
    "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC, TruSeq",
    "AGATCGGAAGAGCGTCGTGTAGGGAAAGAGTGT, TruSeq",
    "AGTTCGGAAGAGCACACGTCTGAACTCCAGTCAC, TruSeq",
    "AGACGGAAGAGCACACGTCTGAACTCCAGTCAC, TruSeq",
    "AGATCGGAAG, TruSeq",
    "AGATC, null",
    "CTGTCTCTTATACACATCTCCGAGCCCACGAGAC, Nextera",
    "TGGAATTCTCGGGTGCCAAGGAACTCC, Illumina small RNA",
    "ATCTCGTATGCCGTCTTCTGCTTG, Illumina small RNA v1.5",
    "AAGTCGGAGGCCAAGCGGTCTTAGGAAGACAA, MGI",
    "AAGTCGGATCGTAGCCATGTCGTTCTGTGAGCCAAGGAGTTG, MGI"
  })
  void theCommonKitsAreClippedAndNamed(String adapter, String name) {
    String insert = contig.substring(100, 160);
    assertThat(align(AUTO, false, insert + adapter, Oracle.reverseComplement(insert) + adapter))
        .extracting(ScoredLine::cigar, ScoredLine::adapter)
        .containsExactly(
            tuple("60M" + adapter.length() + "S", name), tuple(adapter.length() + "S60M", name));
  }

  @Test
  void aGivenAdapterIsClippedFromThreeBasesOnAndWithAMismatch() {
    Trimming given = Trimming.NONE.withAdapters(List.of("ccuuaaggcacgNNNNacgt"));
    String insert = contig.substring(100, 160);
    assertThat(align(given, false, insert + "CCT", insert + "CCTTAAGGCTCGTTTTTT", insert))
        .extracting(ScoredLine::cigar)
        .containsExactly("60M3S", "60M18S", "60M");
  }

  @Test
  void anUnknownAdapterIsFoundByTheOverlapOfMates() {
    String insert = contig.substring(100, 170);
    assertThat(
            align(
                AUTO,
                true,
                insert + Genome.bases(random, 30),
                Oracle.reverseComplement(insert) + Genome.bases(random, 30)))
        .extracting(
            ScoredLine::cigar, line -> line.line().flags(), line -> line.line().templateLength())
        .containsExactly(tuple("70M30S", 99, 70), tuple("30S70M", 147, -70));
  }

  @Test
  void aRepeatThatImitatesAnOverlapCostsNoPlace() {
    String copy = contig.substring(0, 18);
    String fragment = copy + contig.substring(500, 700) + copy;
    Genome repeated = Genome.of(1, List.of(fragment));
    assertThat(
            ScoredLine.align(
                repeated,
                AlignOptions.DNA,
                true,
                fragment.substring(0, 100),
                Oracle.reverseComplement(fragment).substring(0, 100)))
        .extracting(ScoredLine::cigar)
        .containsExactly("100M", "100M");
  }

  @Test
  void polyGIsClipped() {
    String insert = contig.substring(100, 157) + "ACT";
    Genome genome = Genome.of(1, List.of(insert));
    AlignOptions options = AlignOptions.DEFAULTS.withTrimming(Trimming.NONE.withPolyG(true));
    assertThat(
            ScoredLine.align(genome, options, false, insert + "GGGGGGGGGGGGTGGGGGGG")
                .get(0)
                .cigar())
        .isEqualTo("60M20S");
  }

  @Test
  void aBadTailIsClippedButLowQualitiesCostNoPlace() {
    AlignOptions options =
        AlignOptions.DEFAULTS.withTrimming(Trimming.NONE.withQuality(20).withMinLength(20));
    String read = contig.substring(100, 200);
    assertThat(
            align(
                    genome,
                    options,
                    read.substring(0, 70) + Genome.bases(random, 30),
                    "I".repeat(70) + "#".repeat(30))
                .cigar())
        .isEqualTo("70M30S");
    assertThat(align(genome, options, read, "#".repeat(100)).cigar()).isEqualTo("100M");
    assertThat(align(genome, AlignOptions.DNA, read, "I".repeat(22) + "#".repeat(78)).cigar())
        .isEqualTo("100M");

    Genome withCopy = Genome.of(1, List.of(read.substring(0, 50), contig));
    ScoredLine line = align(withCopy, options, read, "I".repeat(50) + "#".repeat(50));
    assertThat(line.line().place()).isEqualTo("1+100" + "M".repeat(100));
  }

  @Test
  void anInsertBelowTheLeastLengthIsUnmappedAndTooShort() {
    String adapter = "TGGAATTCTCGGGTGCCAAGGAACTCC";
    assertThat(
            ScoredLine.align(
                genome,
                AlignOptions.SMALL_RNA,
                false,
                contig.substring(0, 15) + adapter,
                contig.substring(0, 16) + adapter,
                adapter))
        .extracting(ScoredLine::cigar, line -> line.line().tooShort())
        .containsExactly(tuple("*", true), tuple("16M27S", false), tuple("*", true));
  }
}
