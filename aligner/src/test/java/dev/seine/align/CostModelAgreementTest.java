package dev.seine.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seine.align.model.AlignOptions;
import dev.seine.schemes.CostModel;
import dev.seine.schemes.Counting;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Partition;
import dev.seine.schemes.Scheme;
import dev.seine.schemes.Strategy;
import dev.seine.schemes.Text;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostModelAgreementTest {
  private static final int PATTERNS = 300;
  private static final Genome GENOME = Genome.of(1, List.of(Genome.bases(new Random(1), 1 << 18)));

  @ParameterizedTest
  @CsvSource({
    "lam, 2, 18",
    "kucherov-k+1, 3, 24",
    "kucherov-k+2, 3, 20",
    "kucherov-k+1, 4, 25",
    "kucherov-k+2, 4, 24",
    "pigeonhole, 2, 21",
    "backtracking, 2, 16"
  })
  void theEngineEnumeratesTheStringsThatTheModelPredicts(String name, int k, int length) {
    Random random = new Random(2);
    List<String> patterns =
        Stream.generate(() -> Genome.bases(random, length)).limit(PATTERNS).toList();
    Strategy strategy = Strategy.named(name, "equal");
    Scheme scheme = strategy.scheme(k).orElseThrow();
    CostModel model = new CostModel(Text.uniform(4, GENOME.index().bwt().rows()), Counting.WALKED);

    long counted =
        Aligner.countStrings(
            GENOME.index(),
            AlignerTest.options(Metric.HAMMING, k, AlignOptions.UNLIMITED),
            strategy,
            Genome.batch(patterns, 0, false));

    assertThat((double) counted / PATTERNS)
        .isCloseTo(
            model.strings(scheme, Partition.equal(length, scheme.parts())), withinPercentage(3));
  }
}
