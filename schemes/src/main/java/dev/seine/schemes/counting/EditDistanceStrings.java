package dev.seine.schemes.counting;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/**
 * Expected strings of one search under edit distance, by the paper's automaton method.
 *
 * <p>A state of the automaton is (errors, column): the string read so far aligns to that many
 * letters of the pattern with that many errors. Strings of one length are counted in groups that
 * have the same set of states and the same window of the pattern ahead. Where the groups grow too
 * many, a seeded sample of them carries the weight of all, which leaves the count unbiased.
 *
 * <p>A letter inserted at the border of two parts is charged to the later one.
 */
public final class EditDistanceStrings {
  /** A row of states, 2k + 1 columns wide, must fit a long. */
  public static final int MAX_ERRORS = 31;

  private static final double RARITY_UNIT = 1e-9;

  /**
   * Strings of length l that behave alike from here on.
   *
   * <p>Bit b of {@code rows[e]} is the state (e, l - k + b), and {@code window[b]} is the pattern's
   * letter after that column. Equally likely letters are renamed in order of first appearance.
   */
  private static final class Group {
    final long[] rows;
    final int[] window;

    /** -ln of each string's probability; an integer, so that the order of adding is no matter. */
    final long rarity;

    Group(long[] rows, int[] window, long rarity) {
      this.rows = rows;
      this.window = window;
      this.rarity = rarity;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Group that
          && rarity == that.rarity
          && Arrays.equals(rows, that.rows)
          && Arrays.equals(window, that.window);
    }

    @Override
    public int hashCode() {
      return (Arrays.hashCode(rows) * 1_000_003 + Arrays.hashCode(window)) ^ Long.hashCode(rarity);
    }
  }

  private final double[] frequencies;
  private final long textLength;
  private final LetterBounds bounds;
  private final boolean uniform;
  private final int k;
  private final int maxGroups;
  private final Random random = new Random(1);
  private boolean sampled;

  /** {@code searches} is how many such counts share the time. */
  public EditDistanceStrings(
      double[] frequencies, long textLength, LetterBounds bounds, int searches) {
    this.frequencies = frequencies;
    this.textLength = textLength;
    this.bounds = bounds;
    this.uniform = Arrays.stream(frequencies).allMatch(frequency -> frequency == frequencies[0]);
    this.k = bounds.upper[bounds.upper.length - 1];
    assert k <= MAX_ERRORS;
    int affordable = Math.max(100, 40_000 / (searches * (k + 1)));
    this.maxGroups = k <= 2 && uniform ? 50_000 : affordable * 4 / Math.max(4, frequencies.length);
  }

  /** The strings, less the exact ones of up to {@code shared} letters. */
  public double count(int shared) {
    long[] start = new long[k + 1];
    start[0] = 1L << k;
    close(start, allowed(0, false));
    Map<Group, Double> groups = Map.of(new Group(start, new int[2 * k + 1], 0), 1.0);
    for (int letter = 0; letter < k; letter++) {
      groups = slide(groups);
    }
    double strings = 0;
    for (int length = 1; !groups.isEmpty(); length++) {
      groups = extend(slide(groups), length);
      double occurring = 0;
      for (Map.Entry<Group, Double> entry : groups.entrySet()) {
        double probability = Math.exp(-RARITY_UNIT * entry.getKey().rarity);
        double inGroup = -entry.getValue() * Math.expm1(-probability * textLength);
        occurring += inGroup;
        strings += length <= shared && entry.getKey().rows[0] != 0 ? 0 : inGroup;
      }
      if (occurring < 1e-5) {
        break;
      }
    }
    return strings;
  }

  /** Whether the {@link #count} came from a sample. */
  public boolean sampled() {
    return sampled;
  }

  /** Draws the next letter of the pattern into each window. */
  private Map<Group, Double> slide(Map<Group, Double> groups) {
    Map<Group, Double> next = new LinkedHashMap<>();
    groups.forEach(
        (group, count) -> {
          for (int letter = 0; letter < choices(group); letter++) {
            int[] window = Arrays.copyOfRange(group.window, 1, group.window.length + 1);
            window[window.length - 1] = letter;
            double share = count * frequencies[letter] * standsFor(group, letter);
            if (share > 0) {
              next.merge(new Group(group.rows, renamed(window), group.rarity), share, Double::sum);
            }
          }
        });
    return thin(next);
  }

  /** Appends each letter to each string, making them {@code length} long. */
  private Map<Group, Double> extend(Map<Group, Double> groups, int length) {
    long[] reach = allowed(length, false);
    long[] insert = allowed(length, true);
    Map<Group, Double> next = new LinkedHashMap<>();
    groups.forEach(
        (group, count) -> {
          for (int letter = 0; letter < choices(group); letter++) {
            long[] rows = transition(group, letter, reach, insert);
            if (close(rows, reach) && frequencies[letter] > 0) {
              long rarity = Math.round(-Math.log(frequencies[letter]) / RARITY_UNIT);
              Group longer = new Group(rows, group.window, group.rarity + rarity);
              next.merge(longer, count * standsFor(group, letter), Double::sum);
            }
          }
        });
    return thin(next);
  }

  private long[] transition(Group group, int letter, long[] reach, long[] insert) {
    long matches = 0;
    for (int b = 0; b < group.window.length; b++) {
      matches |= group.window[b] == letter ? 1L << b : 0;
    }
    long[] rows = new long[k + 1];
    for (int e = 0; e <= k; e++) {
      long fewer = e == 0 ? 0 : group.rows[e - 1];
      long diagonal = (group.rows[e] & matches) | (fewer & ~matches);
      rows[e] = (diagonal & reach[e]) | ((fewer >>> 1) & insert[e]);
    }
    return rows;
  }

  /** Adds the states reached by deleting letters of the pattern; false if there is no state. */
  private boolean close(long[] rows, long[] reach) {
    long any = rows[0];
    for (int e = 1; e <= k; e++) {
      rows[e] |= (rows[e - 1] << 1) & reach[e];
      any |= rows[e];
    }
    return any != 0;
  }

  /** The states that the bounds allow, when entered by using a pattern letter or by inserting. */
  private long[] allowed(int length, boolean inserting) {
    int last = bounds.upper.length;
    long[] rows = new long[k + 1];
    for (int b = 0; b <= 2 * k; b++) {
      int column = length - k + b;
      if (column >= (inserting ? 0 : 1) && column <= last) {
        int upper = bounds.upper[inserting ? Math.min(column, last - 1) : column - 1];
        for (int e = inserting ? 0 : bounds.lower[column - 1]; e <= upper; e++) {
          rows[e] |= 1L << b;
        }
      }
    }
    return rows;
  }

  /** The letters worth telling apart: those in the window, and one for all the others. */
  private int choices(Group group) {
    return uniform ? Math.min(frequencies.length, named(group) + 1) : frequencies.length;
  }

  private int standsFor(Group group, int letter) {
    return uniform && letter == named(group) ? frequencies.length - letter : 1;
  }

  private static int named(Group group) {
    int most = 0;
    for (int letter : group.window) {
      most = Math.max(most, letter);
    }
    return most + 1;
  }

  private int[] renamed(int[] window) {
    if (uniform) {
      int[] names = new int[window.length + 1];
      int used = 0;
      for (int b = 0; b < window.length; b++) {
        if (names[window[b]] == 0) {
          names[window[b]] = ++used;
        }
        window[b] = names[window[b]] - 1;
      }
    }
    return window;
  }

  /** Stratified sampling: small groups are laid end to end, and one is drawn from each stretch. */
  private Map<Group, Double> thin(Map<Group, Double> groups) {
    if (groups.size() <= maxGroups) {
      return groups;
    }
    sampled = true;
    double least = groups.values().stream().mapToDouble(count -> count).sum() / maxGroups;
    double laid = 0;
    int stretch = 0;
    double point = random.nextDouble();
    Map<Group, Double> kept = new LinkedHashMap<>();
    for (Map.Entry<Group, Double> entry : groups.entrySet()) {
      if (entry.getValue() >= least) {
        kept.put(entry.getKey(), entry.getValue());
        continue;
      }
      laid += entry.getValue() / least;
      while (point < laid) {
        kept.merge(entry.getKey(), least, Double::sum);
        point = ++stretch + random.nextDouble();
      }
    }
    return kept;
  }
}
