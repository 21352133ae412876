package dev.seine.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's Tables 1, 2 and 4. */
class PaperTablesTest {
  static Text text(int alphabet) {
    return Text.uniform(alphabet, alphabet == 4 ? 1L << 32 : 21_870_000_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lam          | 2 | 4  | 8,8,8         | 1197  | false
          lam          | 2 | 4  | 12,12,12      | 241   | false
          lam          | 2 | 4  | 9,7,8         | 1077  | true
          lam          | 2 | 4  | 15,10,11      | 165   | true
          lam          | 2 | 4  | 16,16,16      | 53    | true
          kucherov-k+2 | 2 | 4  | 7,4,4,9       | 959   | true
          kucherov-k+2 | 2 | 4  | 12,5,7,12     | 140   | true
          kucherov-k+2 | 2 | 4  | 16,7,9,16     | 51    | true
          greedy       | 2 | 4  | 7,1,6,1,9     | 939   | true
          greedy       | 2 | 4  | 11,1,9,1,14   | 165   | true
          greedy       | 2 | 4  | 16,1,15,1,15  | 53    | true
          kucherov-k+1 | 2 | 30 | 5,5,5         | 846   | false
          kucherov-k+1 | 2 | 30 | 6,6,6         | 112   | false
          kucherov-k+1 | 2 | 30 | 6,4,5         | 286   | true
          kucherov-k+1 | 2 | 30 | 7,6,5         | 111   | true
          kucherov-k+1 | 2 | 30 | 7,7,7         | 24    | true
          kucherov-k+2 | 2 | 30 | 5,2,3,5       | 231   | true
          kucherov-k+2 | 2 | 30 | 6,2,4,6       | 81    | true
          kucherov-k+2 | 2 | 30 | 7,3,4,7       | 23    | true
          greedy       | 2 | 30 | 5,1,3,1,5     | 286   | true
          greedy       | 2 | 30 | 6,1,4,1,6     | 111   | true
          greedy       | 2 | 30 | 7,1,6,1,6     | 24    | true
          kucherov-k+1 | 3 | 4  | 6,6,6,6       | 11222 | true
          kucherov-k+1 | 3 | 4  | 9,9,9,9       | 416   | true
          kucherov-k+1 | 3 | 4  | 12,12,12,12   | 185   | true
          kucherov-k+2 | 3 | 4  | 4,6,5,1,8     | 8039  | true
          kucherov-k+2 | 3 | 4  | 6,11,5,1,13   | 549   | true
          kucherov-k+2 | 3 | 4  | 11,11,11,1,14 | 213   | true
          """)
  void reproducesEachEntryAndItsOptimality(
      String name, int k, int alphabet, String sizes, double printed, boolean optimal) {
    Scheme scheme =
        Catalogue.find(name).map(family -> family.scheme(k)).orElseGet(() -> Greedy.design(k, 5));
    CostModel model = new CostModel(text(alphabet), Counting.PAPER);
    Partition partition = Partition.parse(sizes);
    var tolerance = within(Math.max(0.5, printed / 100));
    assertThat(model.strings(scheme, partition)).isCloseTo(printed, tolerance);
    assertThat(model.truncatedStrings(scheme, partition)).isCloseTo(printed, tolerance);
    if (optimal) {
      OptimalPartition.Result found = new OptimalPartition(model).find(scheme, partition.length());
      assertThat(found.proven()).isTrue();
      assertThat(model.strings(scheme, found.partition())).isCloseTo(printed, tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 4, 24, 939", "2, 4, 36, 140", "2, 4, 48, 51",
    "2, 30, 15, 231", "2, 30, 18, 81", "2, 30, 21, 23",
    "3, 4, 24, 8039", "3, 4, 36, 416", "3, 4, 48, 185"
  })
  void aDesignIsAtLeastAsGoodAsTheBestEntry(int k, int alphabet, int length, long printed) {
    Text text = text(alphabet);
    Plan design = new Designer(text, Counting.PAPER, Metric.HAMMING, 0.005).design(length, k);
    assertThat(BruteForce.lightestMiss(design.scheme(), k)).isEqualTo(k + 1);
    assertThat(design.partition().length()).isEqualTo(length);
    double strings =
        new CostModel(text, Counting.PAPER).strings(design.scheme(), design.partition());
    assertThat(Math.round(strings)).isLessThanOrEqualTo(printed);
  }
}
