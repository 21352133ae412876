package dev.seine.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.schemes.Strategy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class RescueTest {
  private static final AlignOptions SCORED =
      AlignOptions.DEFAULTS.withRescue(true).withAffine(true);

  private final Random random = new Random(1);
  private final String contig = Genome.bases(random, 3000);

  /** Both halves of the stretch have many copies, so that its seeds are common and mislead. */
  @Property(tries = 150, seed = "1")
  void aPromisedStretchIsMappedWithAtLeastItsScore(@ForAll long seed) {
    Random random = new Random(seed);
    int errors = random.nextInt(4) == 0 ? 0 : 1;
    String stretch = Genome.bases(random, errors == 0 ? 30 : 39);
    String before = Genome.bases(random, 30);
    String read =
        before + Genome.mutate(random, stretch, errors) + Genome.bases(random, random.nextInt(30));
    List<String> pieces = new ArrayList<>(List.of(stretch));
    for (int copies = random.nextInt(3) * 150; copies > 0; copies--) {
      int from = 22 + random.nextInt(stretch.length() - 10);
      pieces.add(
          read.substring(from, Math.min(read.length(), from + 24 + random.nextInt(5)))
              + Genome.bases(random, 3));
    }
    Collections.shuffle(pieces, random);
    Genome genome = Genome.of(1, List.of(String.join("", pieces)));
    checkPromise(genome, random.nextBoolean() ? read : Oracle.reverseComplement(read));
  }

  @Property(tries = 150, seed = "2")
  void thePromiseHoldsAmongRepeatsAndBorders(@ForAll long seed) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 200);
    for (int i = 0; i < 8; i++) {
      checkPromise(genome, hardRead(random, genome));
    }
  }

  private static String hardRead(Random random, Genome genome) {
    StringBuilder read = new StringBuilder();
    for (int piece = 1 + random.nextInt(3); piece > 0; piece--) {
      read.append(genome.read(random, 20 + random.nextInt(60), random.nextInt(6)));
      read.append(Genome.bases(random, random.nextInt(2) * random.nextInt(20)));
    }
    return read.toString();
  }

  private static void checkPromise(Genome genome, String read) {
    List<ScoredLine> lines = ScoredLine.align(genome, SCORED, false, read);
    ScoredLine primary = lines.get(0);
    lines.stream()
        .filter(line -> line.line().mapped())
        .forEach(line -> line.checkSound(genome, read));
    if (!AlignerTest.align(genome, AlignOptions.DEFAULTS, List.of(read)).get(0).mapped()) {
      assertThat(primary.score())
          .as(read)
          .isGreaterThanOrEqualTo(AffineOracle.promised(read, genome.contigs()));
      assertThat(primary.rescue())
          .isEqualTo(primary.line().mapped() ? Alignment.SEEDED : Alignment.NOT_RESCUED);
    } else {
      assertThat(primary.rescue()).isEqualTo(Alignment.NOT_RESCUED);
    }
  }

  @Property(tries = 400, seed = "3")
  void aPrimaryIsTheBestBySmithWatermanAtItsPlace(@ForAll long seed) {
    Random random = new Random(seed);
    String source = Genome.bases(random, 260);
    Genome genome = Genome.of(1, List.of(source));
    StringBuilder changed = new StringBuilder(source.substring(random.nextInt(2) * 30));
    int at = random.nextInt(150);
    int gap = random.nextInt(random.nextBoolean() ? 8 : 60);
    if (random.nextBoolean()) {
      changed.delete(at, at + gap);
    } else {
      changed.insert(at, Genome.bases(random, gap));
    }
    String forward = Genome.mutate(random, changed.substring(0, 150), random.nextInt(3));
    String read = random.nextBoolean() ? forward : Oracle.reverseComplement(forward);
    ScoredLine primary = ScoredLine.align(genome, SCORED, false, read).get(0);
    if (AffineOracle.best(forward, source, 0) >= 45) {
      primary.checkSound(genome, read);
      int best = AffineOracle.best(forward, source, 5);
      // Of a read in two parts, the one with the higher score is primary, whatever it clips.
      assertThat(primary.merit())
          .as(forward)
          .isBetween(primary.otherParts().isEmpty() ? best : best - 10, best);
    }
  }

  @Property(tries = 60, seed = "4")
  void recordsOfThePresetAreSoundAndDependOnNeitherBatchesNorScheme(
      @ForAll long seed, @ForAll boolean paired) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 200);
    AlignOptions options = AlignOptions.DNA.withMaxHits(1 + random.nextInt(3));
    List<String> reads = new ArrayList<>();
    while (reads.size() < 20) {
      String fragment = hardRead(random, genome);
      for (String mate : List.of(fragment, Oracle.reverseComplement(fragment))) {
        reads.add(
            (mate + "AGATCGGAAGAGCACACGTCTGAACTCCAGTC" + "G".repeat(40))
                .substring(0, 40 + random.nextInt(50)));
      }
    }
    List<ScoredLine> lines =
        ScoredLine.align(genome, options, paired, reads.toArray(String[]::new));
    assertThat(
            lines.stream()
                .map(ScoredLine::line)
                .filter(line -> !line.has(Alignment.SECONDARY | Alignment.SUPPLEMENTARY))
                .map(Line::read))
        .containsExactlyElementsOf(IntStream.range(0, reads.size()).boxed().toList());
    lines.stream()
        .filter(line -> line.line().mapped())
        .forEach(line -> line.checkSound(genome, reads.get(line.line().read())));

    Aligner other =
        new Aligner(
            Genome.of(16, genome.contigs()).index(),
            options,
            Strategy.named("pigeonhole", "equal"));
    List<ScoredLine> twoByTwo = new ArrayList<>();
    for (int i = 0; i < reads.size(); i += 2) {
      twoByTwo.addAll(ScoredLine.align(other, Genome.batch(reads.subList(i, i + 2), i, paired), i));
    }
    assertThat(twoByTwo).isEqualTo(lines);
  }

  private List<ScoredLine> align(boolean paired, String... reads) {
    return ScoredLine.align(Genome.of(1, List.of(contig)), SCORED, paired, reads);
  }

  @Test
  void aGapOfSixtyBasesStaysWhole() {
    String deletion = contig.substring(100, 200) + contig.substring(260, 360);
    String insertion =
        contig.substring(500, 600) + Genome.bases(random, 60) + contig.substring(600, 700);
    assertThat(align(false, deletion, insertion))
        .extracting(line -> line.cigar().replaceAll("\\d+M", "M"), ScoredLine::score)
        .containsExactly(tuple("M60DM", 134), tuple("M60IM", 134));
  }

  @Test
  void aGapNearAnEndIsNoRunOfMismatchesAndIsLeftAligned() {
    String left = contig.substring(0, 130) + "G";
    String right = "GATTCGGTAC";
    Genome genome = Genome.of(1, List.of(left + "CACACACACA" + right + contig.substring(200, 300)));
    ScoredLine line = ScoredLine.align(genome, SCORED, false, left + "CACA" + right).get(0);
    assertThat(line.cigar()).isEqualTo("131M6D14M");
    assertThat(line.rescue()).isEqualTo(Alignment.NOT_RESCUED);
  }

  @Test
  void aReadAcrossABreakpointHasTwoRecordsThatNameEachOther() {
    String read =
        contig.substring(100, 190) + "NN" + Oracle.reverseComplement(contig.substring(2000, 2058));
    assertThat(align(false, read))
        .extracting(line -> line.line().flags(), ScoredLine::cigar, ScoredLine::otherParts)
        .containsExactly(
            tuple(0, "90M60S", "c0,2001,-,58M92S,60,0;"),
            tuple(0x810, "58M92S", "c0,101,+,90M60S,60,0;"));
  }

  @Test
  void aReadWithNoSeedIsFoundBesideItsMate() {
    char[] mate = contig.substring(1200, 1300).toCharArray();
    for (int i = 9; i < mate.length; i += 10) {
      mate[i] = mate[i] == 'A' ? 'C' : 'A';
    }
    String second = Oracle.reverseComplement(new String(mate));
    assertThat(align(false, second).get(0).line().mapped()).isFalse();
    assertThat(align(true, contig.substring(1000, 1100), second))
        .extracting(line -> line.line().flags(), line -> line.line().start(), ScoredLine::rescue)
        .containsExactly(
            tuple(99, 1000, Alignment.NOT_RESCUED), tuple(147, 1200, Alignment.NEAR_MATE));
  }

  @Test
  void mappingQualityFallsWithRivalsForHitsAndRescuedReadsAlike() {
    String source = contig.substring(0, 150);
    String worse = source.substring(0, 40) + "N" + source.substring(41);
    for (String read : List.of(source, source.substring(0, 70) + source.substring(90))) {
      List<Integer> qualities = new ArrayList<>();
      for (String other : List.of(contig.substring(500), worse, source)) {
        ScoredLine primary =
            ScoredLine.align(Genome.of(1, List.of(source, other)), AlignOptions.DNA, false, read)
                .get(0);
        qualities.add(primary.line().quality());
        assertThat(primary.rivalScore())
            .isEqualTo(
                other.equals(source)
                    ? primary.score()
                    : other.equals(worse) ? primary.score() - 5 : 0);
      }
      assertThat(qualities.get(0)).isEqualTo(60);
      assertThat(qualities.get(1)).isEqualTo(read.equals(source) ? 19 : 18);
      assertThat(qualities.get(2)).isEqualTo(3);
    }
  }
}
