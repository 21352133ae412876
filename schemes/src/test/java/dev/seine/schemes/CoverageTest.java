package dev.seine.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
  @Property(seed = "3", tries = 3000)
  void findsALightestMissOfARandomScheme(@ForAll long seed) {
    Random random = new Random(seed);
    int k = random.nextInt(6);
    agreesWithEnumeration(
        BruteForce.scheme(random, 1 + random.nextInt(14), 1 + random.nextInt(7), k), k);
  }

  @Property(seed = "4", tries = 600)
  void findsALightestMissOfALosslessSchemeWithOneSearchReplaced(
      @ForAll long seed, @ForAll Catalogue family) {
    Random random = new Random(seed);
    int k = Math.min(family.maxErrors(), 1 + random.nextInt(6));
    List<Search> searches = new ArrayList<>(family.scheme(k).searches());
    Search other = BruteForce.search(random, searches.get(0).parts(), k);
    searches.set(random.nextInt(searches.size()), other);
    agreesWithEnumeration(new Scheme(searches), k);
  }

  private static void agreesWithEnumeration(Scheme scheme, int k) {
    Optional<int[]> missed = scheme.missed(k);
    assertThat(missed.map(miss -> Arrays.stream(miss).sum()).orElse(k + 1))
        .isEqualTo(BruteForce.lightestMiss(scheme, k));
    missed.ifPresent(miss -> assertThat(BruteForce.allows(scheme, miss)).isFalse());
  }

  @ParameterizedTest
  @EnumSource
  void everyFamilyCoversExactlyItsKAndWhenClampedEveryLowerOne(Catalogue family) {
    for (int k = 0; k <= Math.min(6, family.maxErrors()); k++) {
      Scheme scheme = family.scheme(k);
      assertThat(BruteForce.lightestMiss(scheme, k + 1)).isEqualTo(k + 1);
      for (int errors = 0; errors < k; errors++) {
        assertThat(BruteForce.lightestMiss(scheme.clampedTo(errors), k)).isEqualTo(errors + 1);
      }
    }
    for (int k : new int[] {7, 15, 30, 50, 51, 200}) {
      if (k <= family.maxErrors()) {
        assertThat(family.scheme(k).coveredErrors()).isEqualTo(k);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void decidesFiftyErrorsInEitherDirection(boolean mirrored) {
    List<Search> searches = new ArrayList<>();
    for (Search search : Catalogue.KUCHEROV_K2.scheme(50).searches()) {
      int[] order = Arrays.stream(search.order()).map(p -> mirrored ? 51 - p : p).toArray();
      searches.add(Search.of(order, search.lowerBounds(), search.upperBounds()));
    }
    assertThat(new Scheme(searches).covers(50)).isTrue();
    searches.remove(20);
    Scheme lossy = new Scheme(searches);
    int[] miss = lossy.missed(50).orElseThrow();
    assertThat(Arrays.stream(miss).sum()).isLessThanOrEqualTo(50);
    assertThat(BruteForce.allows(lossy, miss)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 01, 011",
    "2, 022, 0122",
    "3, 0133, 01233",
    "4, 02244, 012344",
    "5, 013355, 0123455",
    "6, 0224466, 01234566",
    "7, 01335577, 012345677",
    "8, 022446688, 0123456788"
  })
  void theTheoremsSchemesCoverAndReachTheLeastCriticalString(int k, String one, String two) {
    reaches(Theorems.withOneSparePart(k), k, one);
    reaches(Theorems.withTwoSpareParts(k), k, two);
  }

  private static void reaches(Scheme scheme, int k, String alpha) {
    int[] expected = alpha.chars().map(digit -> digit - '0').toArray();
    assertThat(BruteForce.lightestMiss(scheme, k)).isEqualTo(k + 1);
    assertThat(scheme.criticalString()).isEqualTo(expected);
    assertThat(Theorems.alpha(k, scheme.parts())).isEqualTo(expected);
    if (Greedy.isFeasible(k, scheme.parts()) && k <= 6) {
      // The greedy designer's first search answers the hardest distribution: the lower bound.
      assertThat(Greedy.design(k, scheme.parts()).criticalString()).isEqualTo(expected);
    }
  }
}
