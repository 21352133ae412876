package dev.seine.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SearchTest {
  @Property(seed = "1", tries = 500)
  void keepsEveryStepAndReadsItsOwnNotation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int parts) {
    Random random = new Random(seed);
    int[] order = BruteForce.order(random, parts);
    int[] upper = random.ints(parts, 0, 1 + random.nextInt(13)).sorted().toArray();
    int[] lower = Arrays.stream(upper).map(bound -> bound / 5).toArray();
    Search search = Search.of(order, lower, upper);
    assertThat(search.order()).isEqualTo(order);
    assertThat(search.lowerBounds()).isEqualTo(lower);
    assertThat(search.upperBounds()).isEqualTo(upper);
    assertThat(Search.parse(search.toString())).isEqualTo(search);
  }

  @Test
  void sumsErrorsInItsOwnOrderAndAppliesLowerBoundsAtAPartsEnd() {
    Search search = Search.parse("231 001 012");
    assertThat(search.covers(1, 0, 1)).isTrue();
    assertThat(search.covers(1, 0, 0)).isTrue();
    assertThat(search.covers(0, 1, 0)).isFalse();
    assertThat(search.covers(0, 0, 0)).isFalse();
  }

  @Property(seed = "2", tries = 300)
  void aScaledPartitionFillsThePatternWithNoEmptyPart(
      @ForAll long seed, @ForAll @IntRange(max = 60) int spare) {
    Random random = new Random(seed);
    Partition partition = Partition.of(random.ints(1 + random.nextInt(9), 1, 40).toArray());
    Partition scaled = partition.scaledTo(partition.parts() + spare);
    assertThat(scaled.length()).isEqualTo(partition.parts() + spare);
    assertThat(Arrays.stream(scaled.sizes())).hasSize(partition.parts()).allMatch(size -> size > 0);
    assertThat(partition.scaledTo(3 * partition.length()).scaledTo(partition.length()))
        .isEqualTo(partition);
  }
}
