package dev.seine.schemes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/**
 * A search (π, L, U): step i matches part π[i], and once that part is <em>finished</em> the errors
 * seen so far must lie between L[i] and U[i]. Immutable.
 *
 * <p>Only the head of a search is stored. The steps after it keep the head's last bounds and run
 * right to the pattern's end, then left, so a scheme for hundreds of errors stays small. The head
 * is always as short as it can be, so equal searches have equal arrays.
 */
public final class Search implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int parts;
  private final int[] order;
  private final int[] lower;
  private final int[] upper;
  private final int leftmost;

  /** A search over {@code parts} parts from a head that the caller knows to be well formed. */
  Search(int parts, int[] order, int[] lower, int[] upper) {
    int head = order.length;
    int left = order[0];
    for (int part : order) {
      left = Math.min(left, part);
    }
    while (head > 1 && lower[head - 1] == lower[head - 2] && upper[head - 1] == upper[head - 2]) {
      if (order[head - 1] == left) {
        if (left + head < parts) {
          break;
        }
        left++;
      }
      head--;
    }
    this.parts = parts;
    this.order = Arrays.copyOf(order, head);
    this.lower = Arrays.copyOf(lower, head);
    this.upper = Arrays.copyOf(upper, head);
    this.leftmost = left;
  }

  /**
   * The search with the zero-based part order π and the bounds L and U.
   *
   * @throws SchemeException unless π is a connected permutation, 0 ≤ L ≤ U, and U never falls
   */
  public static Search of(int[] order, int[] lower, int[] upper) {
    int parts = order.length;
    if (parts == 0 || lower.length != parts || upper.length != parts) {
      throw new SchemeException(
          "the order, lower bounds and upper bounds must be equally long, but have %d, %d and %d entries"
              .formatted(parts, lower.length, upper.length));
    }
    int[] sorted = order.clone();
    Arrays.sort(sorted);
    int[] rising = lower.clone();
    int left = order[0];
    for (int i = 0; i < parts; i++) {
      if (sorted[i] != i) {
        throw new SchemeException("the order must name each of the " + parts + " parts once");
      }
    }
    for (int i = 0; i < parts; i++) {
      String step = "at step " + (i + 1);
      if (order[i] == left - 1) {
        left--;
      } else if (order[i] != left + i) {
        throw new SchemeException(
            "the order is not connected: the part " + step + " does not touch those before it");
      }
      // Errors only add up, so a lower bound holds for every later step too.
      rising[i] = Math.max(lower[i], i == 0 ? 0 : rising[i - 1]);
      if (lower[i] < 0 || lower[i] > upper[i]) {
        throw new SchemeException(
            "the lower bound %d %s is not between 0 and the upper bound %d"
                .formatted(lower[i], step, upper[i]));
      }
      if (i > 0 && upper[i] < upper[i - 1]) {
        throw new SchemeException(
            "the upper bound falls " + step + "; it counts all errors so far");
      }
    }
    return new Search(parts, order, rising, upper);
  }

  /** Reads one line of a {@link SchemeFile}, such as {@code 231 001 012}. */
  public static Search parse(String line) {
    return SchemeFile.search(line);
  }

  /** The number of parts, which is also the number of steps. */
  public int parts() {
    return parts;
  }

  /** π: the zero-based part matched at {@code step}. */
  public int part(int step) {
    if (step < order.length) {
      return order[step];
    }
    Objects.checkIndex(step, parts);
    return leftmost + step < parts ? leftmost + step : parts - 1 - step;
  }

  /** L: the fewest errors in all once {@code step} is finished. */
  public int lower(int step) {
    return lower[Math.min(step, lower.length - 1)];
  }

  /** U: the most errors in all during {@code step}. */
  public int upper(int step) {
    return upper[Math.min(step, upper.length - 1)];
  }

  /** Whether this search finds a match that has {@code distribution[j]} errors in part j. */
  public boolean covers(int... distribution) {
    int errors = 0;
    for (int step = 0; step < parts; step++) {
      errors += distribution[part(step)];
      if (errors < lower(step) || errors > upper(step)) {
        return false;
      }
    }
    return true;
  }

  int maxErrors() {
    return upper[upper.length - 1];
  }

  /** This search with no upper bound above {@code errors}, which its lower bounds must allow. */
  Search clampedTo(int errors) {
    int[] clamped = upper.clone();
    for (int i = 0; i < clamped.length; i++) {
      clamped[i] = Math.min(clamped[i], errors);
    }
    return new Search(parts, order, lower, clamped);
  }

  /**
   * This search with the highest L that keeps {@code covered}. L[i] is the fewest errors they have
   * <em>before</em> step i, so they are found whether L prunes at a part's start or at its end.
   */
  Search keeping(List<int[]> covered) {
    int[] highest = upperBounds();
    for (int[] distribution : covered) {
      int before = 0;
      for (int step = 0; step < parts; step++) {
        highest[step] = Math.min(highest[step], before);
        before += distribution[part(step)];
      }
    }
    return new Search(parts, order(), highest, upperBounds());
  }

  int[] order() {
    return steps(this::part);
  }

  int[] lowerBounds() {
    return steps(this::lower);
  }

  int[] upperBounds() {
    return steps(this::upper);
  }

  private int[] steps(IntUnaryOperator value) {
    int[] values = new int[parts];
    Arrays.setAll(values, value);
    return values;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Search that
        && parts == that.parts
        && Arrays.equals(order, that.order)
        && Arrays.equals(lower, that.lower)
        && Arrays.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Arrays.hashCode(order) + Arrays.hashCode(lower)) + Arrays.hashCode(upper);
  }

  /** The paper's notation, as {@link #parse} reads it. */
  @Override
  public String toString() {
    String comma = parts > 9 || maxErrors() > 9 ? "," : "";
    return String.join(
        " ",
        SchemeFile.join(steps(step -> part(step) + 1), comma),
        SchemeFile.join(lowerBounds(), comma),
        SchemeFile.join(upperBounds(), comma));
  }
}
