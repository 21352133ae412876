package dev.seine.schemes;

import dev.seine.schemes.coverage.Coverage;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Searches over the same parts. A scheme is lossless for k errors if it <em>covers</em> k: for
 * every distribution of 0 to k errors over the parts, some search allows it.
 */
public record Scheme(List<Search> searches) implements Serializable {
  public Scheme {
    searches = List.copyOf(searches);
    if (searches.isEmpty()) {
      throw new SchemeException("a scheme needs at least one search");
    }
    for (Search search : searches) {
      if (search.parts() != searches.get(0).parts()) {
        throw new SchemeException("the searches of a scheme must have the same number of parts");
      }
    }
  }

  /** The scheme of these searches, each in the paper's notation: {@code "123 000 022"}. */
  public static Scheme of(String... searches) {
    List<Search> parsed = new ArrayList<>();
    for (String search : searches) {
      parsed.add(Search.parse(search));
    }
    return new Scheme(parsed);
  }

  public int parts() {
    return searches.get(0).parts();
  }

  /** The highest upper bound. The scheme may cover fewer errors, but not more. */
  public int maxErrors() {
    int most = 0;
    for (Search search : searches) {
      most = Math.max(most, search.maxErrors());
    }
    return most;
  }

  /**
   * A distribution of at most k errors that no search covers, with as few errors as there can be;
   * empty if the scheme is lossless for k. The answer is exact.
   *
   * @throws SchemeException if the scheme is too large and irregular to decide within seconds
   */
  public Optional<int[]> missed(int k) {
    return Optional.ofNullable(coverage(k).lightestMiss());
  }

  Coverage coverage(int k) {
    if (k < 0) {
      throw new SchemeException("the number of errors cannot be negative: " + k);
    }
    Coverage coverage = new Coverage(parts(), Math.min(k, maxErrors() + 1), SchemeException::new);
    for (Search search : searches) {
      coverage.add(search.order(), search.lowerBounds(), search.upperBounds());
    }
    return coverage;
  }

  /** Whether no distribution of 0 to k errors is {@link #missed}. */
  public boolean covers(int k) {
    return missed(k).isEmpty();
  }

  /** The largest k that this scheme covers, or -1 if it misses even exact matches. */
  public int coveredErrors() {
    int most = maxErrors();
    return missed(most).map(miss -> Arrays.stream(miss).sum() - 1).orElse(most);
  }

  /** The lexicographically largest U of any search: the bottleneck of the scheme. */
  public int[] criticalString() {
    return searches.stream().map(Search::upperBounds).max(Arrays::compare).orElseThrow();
  }

  /** A scheme over the same parts that covers what this one does of 0 to {@code errors} errors. */
  public Scheme clampedTo(int errors) {
    Set<Search> kept = new LinkedHashSet<>();
    for (Search search : searches) {
      if (search.lower(parts() - 1) <= errors) {
        Search clamped = search.clampedTo(errors);
        if (clamped.upper(0) == errors && clamped.lower(parts() - 1) == 0) {
          return new Scheme(List.of(clamped)); // It allows everything, so it is enough alone.
        }
        kept.add(clamped);
      }
    }
    return new Scheme(new ArrayList<>(kept));
  }

  /** The text of a {@link SchemeFile}: a search a line. */
  @Override
  public String toString() {
    return searches.stream().map(Search::toString).collect(Collectors.joining("\n"));
  }
}
