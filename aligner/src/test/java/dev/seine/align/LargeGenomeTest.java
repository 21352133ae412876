package dev.seine.align;

import static dev.seine.align.AlignerTest.linesOf;
import static dev.seine.align.model.AlignOptions.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.index.FmIndex;
import dev.seine.index.Inflated;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The whole aligner on {@link Inflated} indexes, whose numbers are those of a human genome. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class LargeGenomeTest {
  private static final int K = 4;
  private static final Library LIBRARY = new Library(Orientation.FR, 50, 250);

  @Property(tries = 1, seed = "1")
  void hitsAcrossPosition2To31AndAtTheEndOfTheLongestContigAreRight(@ForAll long seed) {
    checkPositions(new Random(seed), 0);
  }

  @Property(tries = 1, seed = "2")
  void hitsAtTheEndOfTheLargestReferenceAreRight(@ForAll long seed) {
    checkPositions(new Random(seed), 1_852_000_000);
  }

  private static void checkPositions(Random random, int basesBefore) {
    Genome genome = genome(random, 1 << random.nextInt(4));
    FmIndex large = Inflated.positions(genome.index(), basesBefore);
    assertThat(large.reference().end(1)).isGreaterThan((1L << 31) + basesBefore);
    assertThat(large.reference().bases()).isBetween(3_999_000_000L, 4_000_000_000L);
    assertThat(large.contigs().get(1).length()).isEqualTo(Integer.MAX_VALUE);

    check(random, genome, large, 1, Integer.MAX_VALUE - genome.contigs().get(0).length());
  }

  @Property(tries = 1, seed = "3")
  void hitsInRowsPast2To31And2To32AreRight(@ForAll long seed) {
    Random random = new Random(seed);
    Genome genome = genome(random, 2 << random.nextInt(3));
    FmIndex large = Inflated.rows(genome.index());
    assertThat(large.qmers().firstRow(1, 1)).as("the first row of C").isGreaterThan(1L << 31);
    assertThat(large.qmers().firstRow(13, 2)).as("the first row of TC").isGreaterThan(1L << 32);

    // A wrong row may be one of the padding, from which no walk reaches a sample.
    assertTimeoutPreemptively(Duration.ofMinutes(2), () -> check(random, genome, large, 0, 0));
  }

  /** The first contig starts with more N's than an alignment can span, so more change nothing. */
  private static Genome genome(Random random, int sampling) {
    List<String> contigs = new ArrayList<>(Genome.random(random, 200).contigs());
    String source = Genome.bases(random, 700);
    contigs.add(0, "N".repeat(2 * K) + source);
    contigs.add(Oracle.reverseComplement(Genome.mutate(random, source, 20)));
    return Genome.of(sampling, contigs);
  }

  /** In the large index, contigs come before the genome's, and its first contig is longer. */
  private static void check(
      Random random, Genome genome, FmIndex large, int contigsBefore, int longerBy) {
    List<String> reads = pairs(random, genome);
    for (Metric metric : Metric.values()) {
      AlignOptions options = AlignerTest.options(metric, K, random.nextBoolean() ? 0 : UNLIMITED);
      for (Strategy strategy : List.of(Strategy.AUTO, Strategy.named("kucherov-k+1", "equal"))) {
        Aligner aligner = new Aligner(large, options, strategy);
        List<Line> single = new ArrayList<>();
        List<Line> paired = new ArrayList<>();
        aligner.align(Genome.batch(reads, 0, false), into(single, contigsBefore, longerBy));
        aligner.alignPairs(
            Genome.batch(reads, 0, true), LIBRARY, into(paired, contigsBefore, longerBy));

        assertThat(paired).anyMatch(line -> line.has(Alignment.PROPER_PAIR) && line.contig() == 0);
        for (int read = 0; read < reads.size(); read += 2) {
          ExpectedRecords.check(genome, options, reads.get(read), linesOf(read, single));
          List<Line> firsts = linesOf(read, paired);
          List<Line> seconds = linesOf(read + 1, paired);
          ExpectedRecords.checkPair(
              genome, options, LIBRARY, reads.subList(read, read + 2), List.of(firsts, seconds));
          PairingTest.checkMateFields(firsts, seconds.get(0), true);
        }
      }
    }
  }

  private static List<String> pairs(Random random, Genome genome) {
    String first = genome.contigs().get(0);
    List<String> reads = new ArrayList<>(mates(first.substring(first.length() - 150)));
    while (reads.size() < 60) {
      List<String> mates =
          mates(genome.read(random, 70 + random.nextInt(150), 0)).stream()
              .map(mate -> Genome.mutate(random, mate, random.nextInt(K + 1)))
              .toList();
      if (mates.stream().noneMatch(LargeGenomeTest::resemblesPadding)) {
        reads.addAll(mates);
      }
    }
    return reads;
  }

  private static List<String> mates(String fragment) {
    return List.of(fragment.substring(0, 60), Oracle.reverseComplement(fragment).substring(0, 60));
  }

  private static boolean resemblesPadding(String read) {
    return Arrays.stream(Oracle.distances(read, "AT".repeat(read.length()), Metric.EDIT))
        .anyMatch(distance -> distance <= 3 * K);
  }

  /** Collects records, moved to where they lie in the small genome. */
  private static Consumer<Alignment> into(List<Line> lines, int contigsBefore, int longerBy) {
    return record -> {
      Line line = Line.of(record, 0);
      int shift = line.contig() == contigsBefore ? longerBy : 0;
      lines.add(
          new Line(
              line.read(),
              line.flags(),
              line.contig() < 0 ? line.contig() : line.contig() - contigsBefore,
              line.start() - shift,
              line.end() - shift,
              line.quality(),
              line.columns(),
              line.distance(),
              line.md(),
              line.hits(),
              line.hitsFound(),
              line.tooShort(),
              line.mateContig() < 0 ? line.mateContig() : line.mateContig() - contigsBefore,
              line.mateStart() - (line.mateContig() == contigsBefore ? longerBy : 0),
              line.templateLength(),
              line.mateColumns(),
              line.mateQuality(),
              line.partnerStart() < 0 ? line.partnerStart() : line.partnerStart() - shift));
    };
  }
}
