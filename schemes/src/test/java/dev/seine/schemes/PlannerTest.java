package dev.seine.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final double[] GENOME = {0.3, 0.2, 0.2, 0.3};
  private static final byte[] LAM =
      Catalogue.LAM.scheme(2).toString().getBytes(StandardCharsets.UTF_8);

  private static Planner planner(Strategy strategy) {
    return new Planner(strategy, Metric.EDIT, 140_000_000, GENOME);
  }

  @Property(seed = "9", tries = 400)
  void everyPlanFillsTheReadAndCoversExactlyItsErrors(
      @ForAll long seed, @ForAll Metric metric, @ForAll Catalogue family) {
    Random random = new Random(seed);
    int k = random.nextInt(random.nextInt(4) == 0 ? 60 : 9);
    int errors = random.nextInt(k + 1);
    int length = k + 1 + random.nextInt(random.nextBoolean() ? 4 : 400);
    boolean auto = random.nextBoolean() || k > Math.min(20, family.maxErrors());
    int parts = auto ? 1 + random.nextInt(k + 4) : family.scheme(k).parts();
    String given = Partition.of(random.ints(parts, 1, 30).toArray()).toString();
    String partition = List.of("auto", "equal", "optimal", given).get(random.nextInt(4));
    Strategy strategy = Strategy.named(auto ? "auto" : family.label(), partition);
    strategy.check(k);
    Plan plan =
        new Planner(strategy, metric, 1L << random.nextInt(34), GENOME).plan(length, k, errors);
    assertThat(plan.partition().length()).isEqualTo(length);
    assertThat(plan.scheme().maxErrors()).isEqualTo(errors);
    assertThat(plan.scheme().covers(errors)).isTrue();
  }

  @Test
  void plansHundredsOfErrorsAndKeepsThePlan() {
    Planner planner = planner(Strategy.AUTO);
    Plan plan = planner.plan(10_000, 500, 500);
    assertThat(plan.scheme().searches()).hasSize(501);
    assertThat(plan.scheme().covers(500)).isTrue();
    assertThat(planner.plan(10_000, 500, 500)).isSameAs(plan);
  }

  @Test
  void autoChoosesNoWorseByTheModelThanEqualPartsOfAnyFamilyOnShortReads() {
    CostModel model = new CostModel(Text.of(GENOME, 140_000_000), Counting.WALKED);
    for (int k = 2; k <= 3; k++) {
      Plan plan = new Planner(Strategy.AUTO, Metric.HAMMING, 140_000_000, GENOME).plan(24, k, k);
      for (Catalogue family : List.of(Catalogue.KUCHEROV_K1, Catalogue.KUCHEROV_K2)) {
        Scheme scheme = family.scheme(k);
        assertThat(model.strings(plan.scheme(), plan.partition()))
            .isLessThan(1.1 * model.strings(scheme, Partition.equal(24, scheme.parts())));
      }
    }
  }

  @Test
  void plansForATextOfOneLetterOrOfNone() {
    for (double[] letters : new double[][] {{1, 0, 0, 0}, {0, 0, 0, 0}}) {
      for (String partition : List.of("auto", "optimal")) {
        Planner planner = new Planner(Strategy.named("auto", partition), Metric.EDIT, 0, letters);
        assertThat(planner.plan(50, 3, 3).scheme().covers(3)).isTrue();
      }
    }
  }

  @Test
  void scalesAGivenPartitionAndKeepsItInLowerStrata() {
    Planner planner = planner(Strategy.fromFile("lam.txt", LAM, "9,7,8"));
    assertThat(planner.plan(24, 2, 2).scheme()).isEqualTo(Catalogue.LAM.scheme(2));
    assertThat(planner.plan(24, 2, 2).partition().sizes()).containsExactly(9, 7, 8);
    assertThat(planner.plan(48, 2, 1).partition().sizes()).containsExactly(18, 14, 16);
    assertThat(planner.plan(48, 2, 1).scheme().coveredErrors()).isEqualTo(1);
  }

  @Test
  void fallsBackToPigeonholeOnAReadShorterThanTheSchemesParts() {
    Plan plan = planner(Strategy.named("kucherov-k+2", "auto")).plan(3, 2, 2);
    assertThat(plan.name()).isEqualTo("pigeonhole");
    assertThat(plan.partition().sizes()).containsExactly(1, 1, 1);
  }

  @Test
  void refusesAFileWithADistributionThatItMisses() {
    byte[] lossy = "123 000 022\n321 000 012\n".getBytes(StandardCharsets.UTF_8);
    Strategy strategy = Strategy.fromFile("lossy.txt", lossy, "auto");
    assertThat(strategy.fileErrors()).hasValue(1);
    assertThatThrownBy(() -> strategy.check(2))
        .hasMessage(
            "lossy.txt does not cover k = 2: no search allows the error distribution 1,0,1");
    assertThatThrownBy(() -> Strategy.fromFile("lam.txt", LAM, "auto").check(3))
        .hasMessageContaining("3,0,0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lam|auto|3|serves k from 0 to 2",
        "lamm|auto|2|no scheme is named 'lamm'",
        "lam|12,12|2|has 2 parts, but lam for k = 2 has 3",
        "lam|12,0,12|2|part 2 of the partition has size 0",
        "lam|even|2|is not auto, equal, optimal or part sizes"
      })
  void refusesWhatItCannotServe(String scheme, String partition, int k, String cause) {
    assertThatThrownBy(() -> Strategy.named(scheme, partition).check(k))
        .isInstanceOf(SchemeException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aStrategySurvivesSerialization() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Strategy.fromFile("lam.txt", LAM, "9,7,8"));
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(planner((Strategy) copy).plan(24, 2, 2))
        .isEqualTo(new Plan("lam.txt", Catalogue.LAM.scheme(2), Partition.of(9, 7, 8)));
  }
}
