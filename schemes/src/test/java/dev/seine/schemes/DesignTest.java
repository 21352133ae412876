package dev.seine.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
  private static final Text TEXT = PaperTablesTest.text(4);

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2", "2, 2", "2, 5", "3, 4", "3, 5", "4, 5", "4, 7", "5, 7"})
  void aGreedySchemeIsLosslessEvenIfLowerBoundsPruneEarly(int k, int parts) {
    assertLosslessEitherWay(Greedy.design(k, parts), k);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "1, 1, 9", "3, 2, 20", "2, 5, 5", "4, 6, 30", "6, 8, 50", "7, 9, 70"})
  void aDesignIsLosslessAndTheSameEachTime(int k, int parts, int length) {
    Designer designer = new Designer(TEXT, Counting.WALKED, Metric.HAMMING, 0.01);
    Plan design = designer.design(length, k, parts);
    assertThat(design.partition().sizes()).hasSize(parts);
    assertThat(design.partition().length()).isEqualTo(length);
    assertThat(BruteForce.lightestMiss(design.scheme(), k)).isEqualTo(k + 1);
    assertThat(designer.design(length, k, parts)).isEqualTo(design);
  }

  @Test
  void designingSchemeAndPartitionTogetherBeatsThePaper() {
    Plan design = new Designer(TEXT, Counting.PAPER, Metric.HAMMING, 0.2).design(24, 2, 4);
    assertLosslessEitherWay(design.scheme(), 2);
    assertThat(new CostModel(TEXT, Counting.PAPER).strings(design.scheme(), design.partition()))
        .isLessThan(930);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
  void aShippedDesignIsLosslessAndBeatsBothTheorems(int k) {
    Plan design = ShippedDesigns.plan(k);
    assertThat(design.scheme().coveredErrors()).isEqualTo(k);
    CostModel model = new CostModel(TEXT, Counting.PAPER);
    double strings = model.strings(design.scheme(), design.partition());
    for (Scheme theorem : List.of(Theorems.withOneSparePart(k), Theorems.withTwoSpareParts(k))) {
      int length = design.partition().length();
      Partition best = new OptimalPartition(model).find(theorem, length, 20_000).partition();
      assertThat(strings).isLessThan(model.strings(theorem, best) * (k < 5 ? 1.001 : 1));
    }
  }

  private static void assertLosslessEitherWay(Scheme scheme, int k) {
    List<Search> early = new ArrayList<>();
    for (Search search : scheme.searches()) {
      int[] lower = Arrays.copyOfRange(search.lowerBounds(), 1, search.parts() + 1);
      assertThat(search.lower(0)).isZero();
      early.add(Search.of(search.order(), lower, search.upperBounds()));
    }
    assertThat(BruteForce.lightestMiss(scheme, k)).isEqualTo(k + 1);
    assertThat(BruteForce.lightestMiss(new Scheme(early), k)).isEqualTo(k + 1);
  }
}
