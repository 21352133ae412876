package dev.seine.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostModelTest {
  /** So long that every short string occurs, and expected strings are the trie's nodes. */
  private static final long ENDLESS = Long.MAX_VALUE;

  @Property(seed = "6", tries = 60)
  void equalsTheMeanOverAllPatternsOfTheirListedTries(
      @ForAll long seed, @ForAll Metric metric, @ForAll boolean uneven) {
    Random random = new Random(seed);
    int parts = 1 + random.nextInt(3);
    Search search = BruteForce.search(random, parts, random.nextInt(3));
    Partition partition = Partition.equal(parts + random.nextInt(6 - parts), parts);
    double[] frequencies = uneven ? new double[] {0.1, 0.3, 0.6} : new double[] {1, 1, 1};
    Text text = Text.of(frequencies, random.nextBoolean() ? 40 : ENDLESS);
    Estimate estimate =
        new CostModel(text, Counting.WALKED)
            .strings(new Scheme(List.of(search)), partition, metric);
    double mean = new Tries(text, search, partition, metric).mean();
    assertThat(estimate.strings())
        .isCloseTo(mean, within(1e-4 + mean * (estimate.sampled() ? 0.03 : 1e-3)));
  }

  @Test
  void samplesUnderEditDistanceWhereItMustAndStaysClose() {
    Search search = Search.parse("12 00 14");
    Partition partition = Partition.of(4, 3);
    Text text = Text.uniform(2, 300);
    // Many searches share the time allowed, so each gets a small sample.
    Scheme many = new Scheme(Collections.nCopies(80, search));
    Estimate estimate = new CostModel(text, Counting.WALKED).strings(many, partition, Metric.EDIT);
    assertThat(estimate.sampled()).isTrue();
    assertThat(estimate.strings() / 80)
        .isCloseTo(new Tries(text, search, partition, Metric.EDIT).mean(), withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "3, 0.1"})
  void predictsTheStringsFoundInARealRandomText(int alphabet, double rare) {
    double[] frequencies = new double[alphabet];
    Arrays.fill(frequencies, rare == 0 ? 1.0 / alphabet : (1 - rare) / (alphabet - 1));
    frequencies[0] = rare == 0 ? frequencies[0] : rare;
    Text model = Text.of(frequencies, 3000);
    Random random = new Random(7);
    String text = draw(random, model, 3000);
    Set<String> substrings = new HashSet<>();
    for (int start = 0; start < text.length(); start++) {
      for (int end = start; end <= Math.min(text.length(), start + 12); end++) {
        substrings.add(text.substring(start, end));
      }
    }
    Scheme scheme = Catalogue.KUCHEROV_K2.scheme(2);
    Partition partition = Partition.of(3, 2, 3, 4);
    double nodes = 0;
    for (int trial = 0; trial < 1500; trial++) {
      String pattern = draw(random, model, 12);
      for (Search search : scheme.searches()) {
        nodes += new Walk(substrings, alphabet, pattern, search, partition).from("", 0, 0, 0);
      }
    }
    assertThat(new CostModel(model, Counting.WALKED).strings(scheme, partition))
        .isCloseTo(nodes / 1500, withinPercentage(4));
  }

  @Test
  void staysFiniteForHundredsOfErrors() {
    Scheme scheme = Catalogue.BACKTRACKING.scheme(600);
    double strings =
        new CostModel(Text.uniform(4, 1000), Counting.PAPER).strings(scheme, Partition.of(5000));
    // Each of the 1,000 places is followed until about 600 of its letters have differed.
    assertThat(strings).isCloseTo(1000 * 600 / 0.75, withinPercentage(2));
  }

  @Property(seed = "8", tries = 150)
  void theProgrammeFindsWhatTryingEveryPartitionFinds(
      @ForAll long seed, @ForAll Counting counting) {
    Random random = new Random(seed);
    int parts = 1 + random.nextInt(4);
    Scheme scheme = BruteForce.scheme(random, 1 + random.nextInt(4), parts, random.nextInt(4));
    // A large alphabet brings the horizon well inside the pattern, so that prefixes are merged.
    CostModel model = new CostModel(Text.uniform(100, 1 + random.nextInt(1_000_000)), counting);
    int length = parts + random.nextInt(18);
    ToDoubleFunction<int[]> cost = sizes -> model.truncatedStrings(scheme, Partition.of(sizes));
    double least =
        BruteForce.compositions(length, parts, 1).stream().mapToDouble(cost).min().orElseThrow();
    int[] found =
        new OptimalPartition(model).programme(scheme, length, Double.MAX_VALUE / 2, Long.MAX_VALUE);
    assertThat(cost.applyAsDouble(found)).isCloseTo(least, within(1e-9 * least));
  }

  private static String draw(Random random, Text text, int length) {
    StringBuilder letters = new StringBuilder();
    while (letters.length() < length) {
      int letter = random.nextInt(text.alphabet());
      if (random.nextDouble() < text.frequency(letter)) {
        letters.append((char) letter);
      }
    }
    return letters.toString();
  }

  /** A bidirectional search under Hamming distance, with a set of substrings for an index. */
  private record Walk(
      Set<String> substrings, int alphabet, String pattern, Search search, Partition partition) {
    int from(String matched, int step, int done, int errors) {
      if (step == search.parts()) {
        return 0;
      }
      int part = search.part(step);
      boolean left = part < search.part(0);
      boolean last = done + 1 == partition.size(part);
      int at = partition.start(part) + (left ? partition.size(part) - 1 - done : done);
      int nodes = 0;
      for (char letter = 0; letter < alphabet; letter++) {
        String longer = left ? letter + matched : matched + letter;
        int now = errors + (letter == pattern.charAt(at) ? 0 : 1);
        if (now <= search.upper(step)
            && !(last && now < search.lower(step))
            && substrings.contains(longer)) {
          nodes += 1 + from(longer, last ? step + 1 : step, last ? 0 : done + 1, now);
        }
      }
      return nodes;
    }
  }

  /** Lists every pattern, and for each every string that some edit script within bounds gives. */
  private static final class Tries {
    private final Text text;
    private final boolean edits;
    private final List<Integer> upper = new ArrayList<>();
    private final List<Integer> lower = new ArrayList<>();
    private final Set<String> strings = new HashSet<>();

    Tries(Text text, Search search, Partition partition, Metric metric) {
      this.text = text;
      this.edits = metric == Metric.EDIT;
      for (int step = 0; step < search.parts(); step++) {
        for (int left = partition.size(search.part(step)); left > 0; left--) {
          upper.add(search.upper(step));
          lower.add(left == 1 ? search.lower(step) : 0);
        }
      }
    }

    double mean() {
      return mean("");
    }

    private double mean(String pattern) {
      double mean = 0;
      if (pattern.length() < upper.size()) {
        for (char letter = 0; letter < text.alphabet(); letter++) {
          mean += text.frequency(letter) * mean(pattern + letter);
        }
        return mean;
      }
      strings.clear();
      grow(pattern, "", 0, 0);
      strings.remove("");
      for (String string : strings) {
        double chance = string.chars().mapToDouble(text::frequency).reduce(1, (a, b) -> a * b);
        mean += 1 - Math.exp(-chance * text.length());
      }
      return mean;
    }

    private void grow(String pattern, String string, int used, int errors) {
      strings.add(string);
      for (char letter = 0; letter < text.alphabet(); letter++) {
        if (used < pattern.length()) {
          use(pattern, string + letter, used, errors + (letter == pattern.charAt(used) ? 0 : 1));
        }
        if (edits && errors < upper.get(Math.min(used, pattern.length() - 1))) {
          grow(pattern, string + letter, used, errors + 1);
        }
      }
      if (edits && used < pattern.length()) {
        use(pattern, string, used, errors + 1);
      }
    }

    private void use(String pattern, String string, int used, int errors) {
      if (errors >= lower.get(used) && errors <= upper.get(used)) {
        grow(pattern, string, used + 1, errors);
      }
    }
  }
}
