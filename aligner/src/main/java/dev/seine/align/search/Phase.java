package dev.seine.align.search;

import dev.seine.schemes.Partition;
import dev.seine.schemes.Plan;
import dev.seine.schemes.Search;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a search takes in one direction before it turns. The index only extends to the
 * left, so a phase to the right is a phase to the left on the other strand.
 *
 * @param strand the strand that is read leftwards
 * @param start the offset of that strand where the phase starts
 * @param anchor the offset where all that the search has matched so far ends; it stays put in a
 *     phase
 * @param next the phase after the turn, or null if the text takes over
 */
record Phase(int strand, int start, int anchor, List<Part> parts, @Nullable Phase next) {
  /** A part, which ends {@code end} bases into the phase, with the search's bounds for it. */
  record Part(int end, int lower, int upper) {}

  /**
   * The first phases of a plan's searches. Each is cut before the first part that allows more than
   * {@code maxErrors}, and searches that are then the same are run once.
   */
  static List<Phase> of(Plan plan, int maxErrors, boolean lowerBounds) {
    Set<Phase> phases = new LinkedHashSet<>();
    for (Search search : plan.scheme().searches()) {
      int parts = 0;
      while (parts < search.parts() && search.upper(parts) <= maxErrors) {
        parts++;
      }
      phases.add(from(search, plan.partition(), 0, parts, lowerBounds));
    }
    return List.copyOf(phases);
  }

  private static Phase from(
      Search search, Partition partition, int first, int end, boolean lowerBounds) {
    boolean rightwards = rightwards(search, first);
    int part = search.part(first);
    int matched = 0;
    for (int i = 0; i < first; i++) {
      matched += partition.size(search.part(i));
    }
    int start =
        rightwards
            ? partition.length() - partition.start(part)
            : partition.start(part) + partition.size(part);
    List<Part> parts = new ArrayList<>();
    int step = first;
    for (int bases = 0; step < end && rightwards(search, step) == rightwards; step++) {
      bases += partition.size(search.part(step));
      parts.add(new Part(bases, lowerBounds ? search.lower(step) : 0, search.upper(step)));
    }
    Phase next = step < end ? from(search, partition, step, end, lowerBounds) : null;
    return new Phase(rightwards ? 1 : 0, start, start + matched, parts, next);
  }

  /** The first part goes the way of the second. */
  private static boolean rightwards(Search search, int step) {
    return search.parts() > 1 && search.part(Math.max(1, step)) > search.part(0);
  }

  int length() {
    return parts.isEmpty() ? 0 : parts.get(parts.size() - 1).end;
  }

  /** The bases from {@code base} to the end of its part, if it allows no more errors; else 0. */
  int exactRun(int base, int errors) {
    if (base == length()) {
      return 0;
    }
    Part part = partOf(base);
    return part.upper == errors ? part.end - base : 0;
  }

  /** The part that holds the base this far into the phase. */
  Part partOf(int base) {
    int part = 0;
    while (parts.get(part).end <= base) {
      part++;
    }
    return parts.get(part);
  }
}
