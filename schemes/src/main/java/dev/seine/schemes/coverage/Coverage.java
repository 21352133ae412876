package dev.seine.schemes.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a distribution of errors that escapes every search, by branch and bound.
 *
 * <p>Let sum[j] be the errors left of border j. A step of a search bounds sum[to] - sum[from] for
 * the span of parts matched so far. Errors are dealt from left to right, and two things keep that
 * from being an enumeration:
 *
 * <ul>
 *   <li>The problem is solved for each suffix of the parts first, shortest first. That gives
 *       need[j], the fewest errors right of border j that escape the searches lying there, and a
 *       branch ends as soon as some search cannot be escaped with what is left over.
 *   <li>Branches that leave the same demands on the remaining parts are explored once.
 * </ul>
 */
public final class Coverage {
  /** Spans looked at before giving up: some seconds. The general problem is NP-hard. */
  private static final long MAX_WORK = 400_000_000L;

  /** Letters of remembered branches; it bounds memory, and only speed suffers past it. */
  private static final long MAX_MEMORY = 40_000_000;

  // Separators in keys, where a number is a char and none is as large.
  private static final String END = "\uffff";
  private static final char AHEAD = 0xfffe;

  /** A search, by its number, wants the errors between two borders within bounds. */
  private record Span(int search, int from, int to, int lower, int upper) {}

  private final int parts;
  private final int k;
  private final Function<String, RuntimeException> refusal;
  private final List<Span[]> searches = new ArrayList<>();
  private final int[] need;
  private final int[] sum;
  private final Set<String> explored = new HashSet<>();
  private long remembered;
  private long work;

  /**
   * A check of 0 to k errors, with no searches yet.
   *
   * @param refusal makes the exception, from its message, for a scheme that is too hard to decide
   */
  public Coverage(int parts, int k, Function<String, RuntimeException> refusal) {
    this.parts = parts;
    this.k = k;
    this.refusal = refusal;
    this.need = new int[parts + 1];
    this.sum = new int[parts + 1];
  }

  /**
   * Adds a search, as the steps whose bounds say more than their neighbours' do, innermost first.
   */
  public void add(int[] order, int[] lower, int[] upper) {
    List<Span> spans = new ArrayList<>();
    int from = order[0];
    for (int step = 0; step < parts; step++) {
      from = Math.min(from, order[step]);
      boolean rises = lower[step] > (step == 0 ? 0 : lower[step - 1]);
      boolean caps = upper[step] < k && (step == parts - 1 || upper[step] < upper[step + 1]);
      if (rises || caps) {
        spans.add(
            new Span(searches.size(), from, from + step + 1, rises ? lower[step] : 0, upper[step]));
      }
    }
    searches.add(spans.toArray(new Span[0]));
  }

  /** A measure of the time taken that is the same on every machine. */
  public long work() {
    return work;
  }

  /** An uncovered distribution of the least weight, or null if 0 to k errors are covered. */
  public int @Nullable [] lightestMiss() {
    int[] miss = new int[parts];
    List<Span[]> inside = new ArrayList<>();
    for (int border = parts - 1; border >= 0; border--) {
      for (Span[] search : searches) {
        if (search.length == 0) {
          return null;
        }
        if (search[search.length - 1].from == border) {
          inside.add(search);
        }
      }
      need[border] = fewestToEscape(inside, border, miss);
      if (need[border] > k) {
        return null;
      }
    }
    return miss;
  }

  /** The fewest errors right of {@code border} that escape, put in miss; above k if none do. */
  private int fewestToEscape(List<Span[]> inside, int border, int[] miss) {
    // Mostly the new part needs two errors at most, and the last answer extends to it.
    int least = need[border + 1];
    for (; least <= Math.min(k, need[border + 1] + 2); least++) {
      sum[border] = 0;
      sum[border + 1] = least - need[border + 1];
      for (int part = border + 1; part < parts; part++) {
        sum[part + 1] = sum[part] + miss[part];
      }
      if (alive(inside, parts).isEmpty() || escape(inside, border, least)) {
        return keep(border, miss);
      }
    }
    // Otherwise bisect, from the top: a lossless scheme is then settled in one pass.
    int fewest = k + 1;
    for (int budget = k; least < fewest; budget = (least + fewest) / 2) {
      if (escape(inside, border, budget)) {
        fewest = keep(border, miss);
      } else {
        least = budget + 1;
      }
    }
    return fewest;
  }

  private boolean escape(List<Span[]> inside, int border, int budget) {
    explored.clear();
    remembered = 0;
    sum[border] = 0;
    return deal(inside, border, budget);
  }

  /** Copies the errors dealt right of {@code border} into miss, and returns their number. */
  private int keep(int border, int[] miss) {
    for (int part = border; part < parts; part++) {
      miss[part] = sum[part + 1] - sum[part];
    }
    return sum[parts];
  }

  /** Whether the parts from {@code border} on can be filled so that all of {@code open} fail. */
  private boolean deal(List<Span[]> open, int border, int budget) {
    List<Span[]> alive = alive(open, border);
    if (alive.isEmpty()) {
      Arrays.fill(sum, border, parts + 1, sum[border]);
      return true;
    }
    // Searches that have come to ask the same are as one, whichever of them are alive.
    Set<String> asked = new TreeSet<>();
    for (Span[] search : alive) {
      String demands = demands(search, border, budget);
      if (demands.isEmpty()) {
        return false;
      }
      asked.add(demands);
    }
    String branch = border + "," + sum[border] + END + String.join(END, asked);
    if (explored.contains(branch)) {
      return false;
    }
    for (int total = sum[border]; total <= budget - need[border + 1]; total++) {
      sum[border + 1] = total;
      if (deal(alive, border + 1, budget)) {
        return true;
      }
    }
    if (remembered < MAX_MEMORY) {
      remembered += branch.length() + 40;
      explored.add(branch);
    }
    return false;
  }

  /** The searches that the errors left of {@code border} have not yet escaped. */
  private List<Span[]> alive(List<Span[]> open, int border) {
    List<Span[]> alive = new ArrayList<>(open.size());
    for (Span[] search : open) {
      work += search.length + 4;
      if (!escaped(search, border)) {
        alive.add(search);
      }
    }
    if (work > MAX_WORK) {
      throw refusal.apply(
          "cannot decide whether %d searches of %d parts cover %d errors; use a smaller or more regular scheme"
              .formatted(searches.size(), parts, k));
    }
    return alive;
  }

  private boolean escaped(Span[] search, int border) {
    for (Span span : search) {
      if (span.from < border) {
        int errors = sum[Math.min(span.to, border)] - sum[span.from];
        if (errors > span.upper || (span.to <= border && errors < span.lower)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * What {@code search} asks of the sums to come, given those so far, as a key. It is empty if the
   * search asks nothing that could still be denied, and so covers the whole branch.
   */
  private String demands(Span[] search, int border, int budget) {
    StringBuilder demands = new StringBuilder();
    boolean ahead = false;
    int least = 0;
    int most = Integer.MAX_VALUE;
    for (int i = 0; i < search.length; i++) {
      Span span = search[i];
      if (span.to <= border) {
        continue;
      }
      int reachable = budget - need[span.to];
      if (span.from >= border) {
        ahead |= span.lower > 0 || sum[border] + span.upper < reachable;
      } else {
        least = Math.max(least, sum[span.from] + span.lower);
        most = Math.min(most, sum[span.from] + span.upper);
      }
      if (i + 1 == search.length || search[i + 1].to > span.to) {
        if (least > sum[border] || most < reachable) {
          demands.append((char) span.to);
          demands.append((char) Math.max(least, sum[border]));
          demands.append((char) Math.min(most, reachable));
        }
        least = 0;
        most = Integer.MAX_VALUE;
      }
    }
    // Spans that have not begun are the same in every branch: the search's number stands for them.
    return (ahead ? demands.append(AHEAD).append(search[0].search) : demands).toString();
  }
}
