package dev.seine.align;

import static dev.seine.align.AlignerTest.linesOf;
import static dev.seine.align.AlignerTest.options;
import static dev.seine.align.model.AlignOptions.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.search.HitFinder;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PairingTest {
  private static List<String> mates(Random random, String fragment, Orientation orientation) {
    String strand = random.nextBoolean() ? fragment : Oracle.reverseComplement(fragment);
    String left = strand.substring(0, Math.min(strand.length(), 20 + random.nextInt(10)));
    String right = strand.substring(Math.max(0, strand.length() - 20 - random.nextInt(10)));
    return List.of(
        orientation == Orientation.RF ? Oracle.reverseComplement(left) : left,
        orientation == Orientation.FR ? Oracle.reverseComplement(right) : right);
  }

  private static List<String> pairs(Random random, Genome genome, Orientation orientation, int k) {
    List<String> reads = new ArrayList<>();
    for (int pair = 0; pair < 10; pair++) {
      for (String mate :
          mates(random, genome.read(random, 30 + random.nextInt(110), 0), orientation)) {
        reads.add(Genome.mutate(random, mate, random.nextInt(k + 1)));
      }
    }
    return reads;
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void recordsAreThoseOfAllPairsOfBruteForceHits(
      @ForAll long seed,
      @ForAll Metric metric,
      @ForAll Orientation orientation,
      @ForAll @IntRange(max = 5) int k) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 150);
    Library library = new Library(orientation, random.nextInt(60), 80 + random.nextInt(60));
    int strata = new int[] {0, 0, 1, UNLIMITED}[random.nextInt(4)];
    List<String> reads = pairs(random, genome, orientation, k);
    List<Line> lines = new ArrayList<>();
    int budget = random.nextBoolean() ? 16 : 1 << 20;
    new Aligner(
            genome.index(),
            options(metric, k, strata),
            Strategy.AUTO,
            HitFinder.Mode.ADAPTIVE,
            budget)
        .alignPairs(Genome.batch(reads, 0, true), library, r -> lines.add(Line.of(r, 0)));

    for (int read = 0; read < reads.size(); read += 2) {
      List<Line> firsts = linesOf(read, lines);
      List<Line> seconds = linesOf(read + 1, lines);
      ExpectedRecords.checkPair(
          genome,
          options(metric, k, strata),
          library,
          reads.subList(read, read + 2),
          List.of(firsts, seconds));
      checkMateFields(firsts, seconds.get(0), true);
      checkMateFields(seconds, firsts.get(0), false);
    }
  }

  static void checkMateFields(List<Line> lines, Line mate, boolean first) {
    for (Line line : lines) {
      assertThat(line.flags() & 0xC1).isEqualTo(first ? 0x41 : 0x81);
      assertThat(line.has(Alignment.MATE_UNMAPPED)).isEqualTo(!mate.mapped());
      assertThat(line.has(Alignment.MATE_REVERSE)).isEqualTo(mate.reverse());
      assertThat(line.mateContig()).isEqualTo(mate.contig());
      assertThat(line.mateStart()).isEqualTo(mate.start());
      assertThat(line.mateColumns()).isEqualTo(mate.columns());
      assertThat(line.mateQuality()).isEqualTo(mate.quality());
      boolean together = line.mapped() && mate.mapped() && line.contig() == mate.contig();
      int span = Math.max(line.end(), mate.end()) - Math.min(line.start(), mate.start());
      assertThat(Math.abs(line.templateLength())).isEqualTo(together ? span : 0);
      if (together && line.start() != mate.start()) {
        assertThat(line.templateLength() > 0).isEqualTo(line.start() < mate.start());
      }
    }
    assertThat(lines.get(0).templateLength()).isEqualTo(-mate.templateLength());
  }

  @Property(tries = 3, seed = "2")
  void theLibraryIsEstimatedFromThePairs(@ForAll Orientation orientation) {
    Random random = new Random(3);
    String contig = Genome.bases(random, 20_000);
    List<String> reads = new ArrayList<>();
    for (int pair = 0; pair < 500; pair++) {
      int from = random.nextInt(19_000);
      int insert = 400 + (int) (20 * random.nextGaussian());
      reads.addAll(mates(random, contig.substring(from, from + insert), orientation));
    }
    LibraryEstimator estimator = estimator(contig);
    estimator.add(Genome.batch(reads, 0, true));

    Library library = estimator.estimate(null);

    assertThat(estimator.reliable()).isTrue();
    assertThat(library.orientation()).isEqualTo(orientation);
    assertThat(library.minInsert()).isBetween(280, 330);
    assertThat(library.maxInsert()).isBetween(470, 520);
  }

  @Test
  void tooFewPairsGiveAWideDefault() {
    LibraryEstimator estimator = estimator("ACGT");
    assertThat(estimator.estimate(null)).isEqualTo(new Library(Orientation.FR, 0, 1000));
    assertThat(estimator.reliable()).isFalse();
  }

  private static LibraryEstimator estimator(String contig) {
    return new LibraryEstimator(
        new Aligner(Genome.of(1, List.of(contig)).index(), AlignOptions.DEFAULTS, Strategy.AUTO));
  }
}
