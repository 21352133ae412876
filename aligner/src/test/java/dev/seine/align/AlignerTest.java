package dev.seine.align;

import static dev.seine.align.model.AlignOptions.UNLIMITED;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.search.HitFinder;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class AlignerTest {
  private static final int[] LENGTHS = {8, 12, 20, 31, 32, 33, 50, 63, 64, 65, 127, 128, 129, 150};
  private static final int[] STRATA = {0, 0, 1, 2, UNLIMITED, UNLIMITED};

  static AlignOptions options(Metric metric, int k, int strata) {
    return new AlignOptions(metric, k, BigDecimal.ZERO, strata, UNLIMITED);
  }

  static List<Line> align(Aligner aligner, List<String> reads) {
    List<Line> lines = new ArrayList<>();
    aligner.align(Genome.batch(reads, 0, false), record -> lines.add(Line.of(record, 0)));
    return lines;
  }

  static List<Line> align(Genome genome, AlignOptions options, List<String> reads) {
    return align(new Aligner(genome.index(), options, Strategy.AUTO), reads);
  }

  static List<Line> linesOf(int read, List<Line> lines) {
    return lines.stream().filter(line -> line.read() == read).toList();
  }

  private static void checkPromises(Genome genome, AlignOptions options, List<String> reads) {
    List<Line> lines = align(genome, options, reads);
    assertThat(lines.stream().map(Line::read).toList()).isSorted();
    for (int read = 0; read < reads.size(); read++) {
      Promises.check(genome, options, reads.get(read), linesOf(read, lines));
      ExpectedRecords.check(genome, options, reads.get(read), linesOf(read, lines));
    }
  }

  private static List<String> reads(Random random, Genome genome, int k) {
    List<String> reads = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      int length = Math.max(3 * k, LENGTHS[random.nextInt(LENGTHS.length)]);
      reads.add(genome.read(random, length, random.nextInt(k + 2)));
    }
    return reads;
  }

  @Property(tries = 300, seed = "1")
  void recordsKeepThePromisesAndAreExactlyThoseOfTheRule(
      @ForAll long seed, @ForAll Metric metric, @ForAll @IntRange(max = 8) int k) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 200);
    AlignOptions options = options(metric, k, STRATA[random.nextInt(STRATA.length)]);
    checkPromises(genome, options, reads(random, genome, k));
  }

  @Property(tries = 100, seed = "2")
  void tinyReadsKeepThePromisesOrComeOutTooShort(
      @ForAll long seed, @ForAll Metric metric, @ForAll @IntRange(max = 6) int k) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 20);
    List<String> reads = new ArrayList<>(List.of(""));
    for (int length = 1; length <= 10; length++) {
      reads.add(genome.read(random, length, random.nextInt(2)));
    }
    checkPromises(genome, options(metric, k, STRATA[random.nextInt(STRATA.length)]), reads);
  }

  @Property(tries = 12, seed = "3")
  void longReadsKeepThePromisesAtTheDefaultRate(@ForAll long seed, @ForAll Metric metric) {
    Random random = new Random(seed);
    String source = Genome.bases(random, 1500);
    Genome genome = Genome.of(2, List.of(source, Genome.mutate(random, source, 20)));
    List<String> reads = new ArrayList<>();
    for (int errors : new int[] {10, 45, 50, 60}) {
      reads.add(genome.read(random, 1000 + random.nextInt(30), errors));
    }
    int strata = STRATA[random.nextInt(STRATA.length)];
    checkPromises(
        genome, new AlignOptions(metric, null, new BigDecimal("0.05"), strata, UNLIMITED), reads);
  }

  @Property(tries = 200, seed = "4")
  void recordsDependOnNeitherSchemeNorPartitionNorShortcuts(
      @ForAll long seed, @ForAll Metric metric, @ForAll @IntRange(max = 6) int k) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 150);
    AlignOptions options = options(metric, k, STRATA[random.nextInt(STRATA.length)]);
    List<String> reads = reads(random, genome, k);
    String sizes =
        random.ints(k + 2, 1, 12).mapToObj(Integer::toString).collect(Collectors.joining(","));
    String oneSearch = String.format("21 00 %d%d", k, k);
    List<Strategy> strategies =
        new ArrayList<>(
            List.of(
                Strategy.named("kucherov-k+1", "equal"),
                Strategy.named("kucherov-k+2", sizes),
                Strategy.named("pigeonhole", "equal"),
                Strategy.named("backtracking", "auto"),
                Strategy.named("auto", "equal"),
                Strategy.fromFile("one", oneSearch.getBytes(US_ASCII), "equal")));
    if (k == 2) {
      strategies.add(Strategy.named("lam", "optimal"));
    }
    List<Line> expected = align(genome, options, reads);
    for (Strategy strategy : strategies) {
      HitFinder.Mode mode = List.of(HitFinder.Mode.values()).get(random.nextInt(3));
      Aligner aligner = new Aligner(genome.index(), options, strategy, mode, 1 << 20);
      assertThat(align(aligner, reads)).as("%s, %s", strategy, mode).isEqualTo(expected);
    }
  }

  @Property(tries = 40, seed = "5")
  void recordsDependOnNeitherBatchesNorMemoryNorSampling(@ForAll long seed, @ForAll Metric metric) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 300);
    AlignOptions options = options(metric, 3, UNLIMITED);
    List<String> reads = reads(random, genome, 3);
    List<Line> expected = align(genome, options, reads);

    Genome sparse = Genome.of(32, genome.contigs());
    Aligner tight = new Aligner(sparse.index(), options, Strategy.AUTO, HitFinder.Mode.ADAPTIVE, 8);
    assertThat(align(tight, reads)).isEqualTo(expected);
    List<Line> oneByOne = new ArrayList<>();
    for (int i = 0; i < reads.size(); i++) {
      int read = i;
      tight.align(
          Genome.batch(reads.subList(i, i + 1), i, false), r -> oneByOne.add(Line.of(r, read)));
    }
    assertThat(oneByOne).isEqualTo(expected);
  }

  @Property(tries = 300, seed = "6")
  void tiesInRepeatsOfTwoLettersAreSettledByTheRule(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int k) {
    Random random = new Random(seed);
    String contig = Genome.bases(random, 120).replace('G', 'A').replace('T', 'C');
    Genome genome = Genome.of(1, List.of(contig, Genome.mutate(random, contig, 8)));
    List<String> reads = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      reads.add(genome.read(random, 3 * k + random.nextInt(12), random.nextInt(k)));
    }
    checkPromises(genome, options(Metric.EDIT, k, UNLIMITED), reads);
  }

  @Property(tries = 50, seed = "7")
  void aCapKeepsTheFirstRecords(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int cap) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 200);
    List<String> reads = reads(random, genome, 3);
    List<Line> all = align(genome, options(Metric.EDIT, 3, UNLIMITED), reads);

    List<Line> capped =
        align(genome, new AlignOptions(Metric.EDIT, 3, BigDecimal.ZERO, UNLIMITED, cap), reads);

    for (int read = 0; read < reads.size(); read++) {
      assertThat(linesOf(read, capped).stream().map(Line::place).toList())
          .isEqualTo(linesOf(read, all).stream().limit(cap).map(Line::place).toList());
    }
  }

  @Test
  void aCappedReadKeepsItsBestHitsAndSaysHowManyItHas() {
    Random random = new Random(6);
    String read = Genome.bases(random, 40);
    String worse = read.substring(0, 20) + "N" + read.substring(21);
    Genome genome = Genome.of(1, List.of(worse, read, worse, read, worse));
    AlignOptions capped = new AlignOptions(Metric.EDIT, 2, BigDecimal.ZERO, UNLIMITED, 3);

    List<Line> lines = align(genome, capped, List.of(read));

    assertThat(lines).extracting(Line::distance).containsExactly(0, 0, 1);
    assertThat(lines).allMatch(line -> line.hits() == 3 && line.hitsFound() == 5);
  }

  @Test
  void primariesSpreadEvenlyOverARepeat() {
    String read = Genome.bases(new Random(7), 50);
    Genome genome = Genome.of(1, Collections.nCopies(4, read));

    Map<Integer, Long> primaries =
        align(genome, AlignOptions.DEFAULTS, Collections.nCopies(2000, read)).stream()
            .filter(line -> !line.has(Alignment.SECONDARY))
            .collect(Collectors.groupingBy(Line::contig, Collectors.counting()));

    assertThat(primaries.values()).hasSize(4).allMatch(count -> count > 420 && count < 580);
  }

  @Test
  void mappingQualityFallsWithRivals() {
    String read = Genome.bases(new Random(8), 60);
    String worse = read.substring(0, 30) + "N" + read.substring(31);

    assertThat(quality(read, 0, read, worse)).isEqualTo(40);
    assertThat(quality(read, 1, read)).isEqualTo(60);
    assertThat(quality(read, 1, read, worse)).isEqualTo(23);
    assertThat(quality(read, 0, read, read)).isEqualTo(3);
  }

  private static int quality(String read, int strata, String... contigs) {
    Genome genome = Genome.of(1, List.of(contigs));
    return align(genome, options(Metric.EDIT, 3, strata), List.of(read)).get(0).quality();
  }

  @Test
  void aGapOfSeveralBasesStaysWhole() {
    String left = "GATTACAGGCTTCAGTCCGA";
    String right = "TCGGATACCTGAAGTCATGC";
    Genome genome = Genome.of(1, List.of(left + "CTG" + right));

    List<Line> lines = align(genome, options(Metric.EDIT, 3, 0), List.of(left + right));

    assertThat(lines)
        .extracting(Line::columns)
        .containsExactly("M".repeat(20) + "DDD" + "M".repeat(20));
  }

  @Test
  void everyPlaceOfAMillionBaseRunIsReported() {
    Genome genome = Genome.of(1, List.of("A".repeat(1_100_000)));
    int[] records = new int[3];

    new Aligner(genome.index(), AlignOptions.DEFAULTS, Strategy.AUTO)
        .align(
            Genome.batch(List.of("A".repeat(100), "C".repeat(100), "T".repeat(99) + "G"), 0, false),
            record -> records[record.read]++);

    assertThat(records).containsExactly(1_099_901, 1, 1_099_901);
  }

  @Test
  void aReadWithGapsIsReportedAtEveryUnitOfASatellite() {
    String units = "GGAAT".repeat(10);
    Genome genome = Genome.of(1, List.of(units.repeat(20_000)));
    String read = units + "GGT" + units + "C" + units;
    Map<String, Integer> cigars = new HashMap<>();

    new Aligner(genome.index(), AlignOptions.DEFAULTS, Strategy.AUTO)
        .align(
            Genome.batch(List.of(read), 0, false),
            record -> cigars.merge(record.cigar.toString(), 1, Integer::sum));

    assertThat(cigars).containsExactly(Map.entry("52M2D51M1I50M", 200_000 - 30));
  }

  @Test
  void kIsTheRateTimesTheLengthInExactArithmetic() {
    AlignOptions options = new AlignOptions(Metric.EDIT, null, new BigDecimal("0.29"), 0, 1);
    assertThat(options.errorsFor(100)).isEqualTo(29);
    assertThat(options.errorsFor(3)).isZero();
  }
}
