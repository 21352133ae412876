package dev.seine.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Strands;
import dev.seine.align.search.HitFinder;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The limits on a read's hits: by strand, and by memory. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class LimitsTest {
  @Property(tries = 100, seed = "1")
  void oneStrandHasItsOwnBestHits(
      @ForAll long seed, @ForAll Metric metric, @ForAll boolean reverse) {
    Random random = new Random(seed);
    Genome genome = Genome.random(random, 150);
    String read = genome.read(random, 12 + random.nextInt(40), random.nextInt(3));
    AlignOptions all = AlignerTest.options(metric, 3, AlignOptions.UNLIMITED);
    List<Line> everyHit = AlignerTest.align(genome, all, List.of(read));
    Promises.check(genome, all, read, everyHit);
    List<Line> onStrand =
        everyHit.stream().filter(line -> line.mapped() && line.reverse() == reverse).toList();
    int least = onStrand.stream().mapToInt(Line::distance).min().orElse(0);
    AlignOptions one = all.withStrata(0).withStrands(reverse ? Strands.REVERSE : Strands.FORWARD);
    assertThat(
            AlignerTest.align(genome, one, List.of(read)).stream()
                .filter(Line::mapped)
                .map(Line::place))
        .containsExactlyInAnyOrderElementsOf(
            onStrand.stream().filter(line -> line.distance() == least).map(Line::place).toList());
  }

  @Test
  void aSecondMateTakesTheStrandThatItsLibraryGivesIt() {
    String contig = Genome.bases(new Random(2), 400);
    Genome genome = Genome.of(1, List.of(contig));
    String left = contig.substring(0, 100);
    String right = Oracle.reverseComplement(contig.substring(200, 300));
    assertThat(
            ScoredLine.align(
                genome,
                AlignOptions.DNA.withStrands(Strands.FORWARD),
                true,
                left,
                right,
                right,
                left))
        .extracting(line -> line.line().flags())
        .containsExactly(99, 147, 77, 141);
  }

  @Test
  void aReadWhoseHitsDoNotFitIsCappedAndMarkedAndItsNeighboursAreNot() {
    String contig = Genome.bases(new Random(3), 200_000);
    Genome genome = Genome.of(1, List.of(contig));
    String whole = contig.substring(0, 100);
    for (boolean paired : new boolean[] {false, true}) {
      Aligner aligner =
          new Aligner(
              genome.index(),
              AlignOptions.DEFAULTS,
              Strategy.AUTO,
              HitFinder.Mode.ADAPTIVE,
              1 << 14,
              1 << 15);
      List<Line> lines =
          ScoredLine.align(aligner, Genome.batch(List.of(whole, "A", whole, whole), 0, paired), 0)
              .stream()
              .map(ScoredLine::line)
              .toList();
      assertThat(AlignerTest.linesOf(1, lines))
          .hasSizeBetween(paired ? 1 : 1000, 1000)
          .allMatch(
              line ->
                  line.hitsFound() > line.hits()
                      && line.quality() == 0
                      && contig.charAt(line.start()) == (line.reverse() ? 'T' : 'A'));
      assertThat(lines.stream().filter(line -> line.read() != 1))
          .hasSize(3)
          .allMatch(line -> line.start() == 0 && line.hitsFound() == 1);
    }
  }
}
