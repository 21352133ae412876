package dev.seine.align;

import dev.seine.schemes.Metric;
import dev.seine.schemes.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's automaton for a search, bit-parallel. After t letters of text in a {@link Phase}, a
 * <em>state</em> (e, j) says that they match the phase's first j bases with e errors. A set of
 * states is one long, with (e, j) at bit {@code e * width + (j - t) + drift}.
 *
 * <p>Under edit distance a long has room for 4 errors, and searches are cut where they allow more.
 * A deletion between two parts is charged to the later one, which never breaks an upper bound.
 * Lower bounds only prune, and are applied under Hamming distance alone.
 */
final class Automaton {
  private static final int EDIT_ERRORS = 4;
  private static final int HAMMING_ERRORS = 62;

  /** For five bases, lane c of 16 bits has a bit for each whose complement is letter c. */
  private static final long[] COMPLEMENTS = new long[1 << 10];

  static {
    for (int bases = 0; bases < COMPLEMENTS.length; bases++) {
      for (int i = 0; i < 5; i++) {
        COMPLEMENTS[bases] |= 1L << (16 * (~(bases >>> (2 * i)) & 3) + i);
      }
    }
  }

  /** What holds after t letters of a phase. Made when a search first gets there. */
  static final class Step {
    final int number;
    final Phase phase;
    final int letters;
    final int strand;
    final int anchor;

    /** The row of the strand that the next letter precedes, if there was no gap. */
    final int row;

    /** The states that may be entered by a match or substitution, a deletion, an insertion. */
    long aligned;

    long deleted;
    long inserted;

    /** The states that have finished the phase. */
    long finished;

    private int next = -1;
    private int turn = -1;

    private Step(int number, Phase phase, int letters) {
      this.number = number;
      this.phase = phase;
      this.letters = letters;
      strand = phase.strand();
      anchor = phase.anchor();
      row = phase.start() - letters;
    }
  }

  private final boolean gaps;
  private final int maxErrors;
  private final int drift;
  private final int width;

  /** A bit at the start of each number of errors: multiplying copies one set of j's to all. */
  private final long everyErrorCount;

  private Step[] steps = new Step[256];
  private int size;

  Automaton(Metric metric) {
    gaps = metric == Metric.EDIT;
    maxErrors = gaps ? EDIT_ERRORS : HAMMING_ERRORS;
    drift = gaps ? EDIT_ERRORS : 0;
    // A spare bit between counts keeps a gap from shifting a state into the wrong one.
    width = gaps ? 2 * drift + 2 : 1;
    long bits = 0;
    for (int errors = 0; errors <= maxErrors; errors++) {
      bits |= 1L << (errors * width);
    }
    everyErrorCount = bits;
  }

  int size() {
    return size;
  }

  void clear() {
    steps = new Step[256];
    size = 0;
  }

  /** Where each search of a plan starts: after up to {@code skip} bases that must match. */
  List<Step> starts(Plan plan, int skip) {
    List<Step> starts = new ArrayList<>();
    for (Phase phase : Phase.of(plan, maxErrors, !gaps)) {
      starts.add(add(phase, Math.min(skip, phase.exactLength())));
    }
    return starts;
  }

  Step step(int number) {
    return steps[number];
  }

  Step next(Step step) {
    if (step.next < 0) {
      step.next = add(step.phase, step.letters + 1).number;
    }
    return steps[step.next];
  }

  /** The start of the phase that follows the step's. */
  Step turn(Step step, Phase next) {
    if (step.turn < 0) {
      step.turn = add(next, 0).number;
    }
    return steps[step.turn];
  }

  private Step add(Phase phase, int letters) {
    Step step = new Step(size, phase, letters);
    boolean matchedBefore = phase.anchor() != phase.start();
    int length = phase.length();
    for (int j = Math.max(0, letters - drift); j <= Math.min(length, letters + drift); j++) {
      long states = everyErrorCount << (j - letters + drift);
      if (j > 0) {
        Phase.Part part = phase.partOf(j - 1);
        step.aligned |= states & between(part.end() == j ? part.lower() : 0, part.upper());
      }
      if (j == length) {
        step.finished = states;
      } else if (gaps && (j > 0 || matchedBefore)) {
        step.deleted |= states & between(0, phase.partOf(j).upper());
      }
    }
    step.inserted = gaps ? step.aligned : 0;
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
    }
    steps[size++] = step;
    return step;
  }

  private long between(int leastErrors, int mostErrors) {
    return ((1L << ((mostErrors + 1) * width)) - 1) & (-1L << (leastErrors * width));
  }

  /** The state with this many errors and no gap in the phase. */
  long state(int errors) {
    return 1L << (errors * width + drift);
  }

  int leastErrors(long states) {
    return Long.numberOfTrailingZeros(states) / width;
  }

  /** How many bases more than letters a single state has taken. */
  int lead(long state) {
    return gaps ? Long.numberOfTrailingZeros(state) % (2 * EDIT_ERRORS + 2) - drift : 0;
  }

  int drift() {
    return drift;
  }

  /** The states that any letter leads to, by a deletion or, under edit distance, a substitution. */
  long afterError(long states, Step next) {
    return ((states << width) & next.aligned) | ((states << (width - 1)) & next.deleted);
  }

  /**
   * For each letter, in a lane of 16 bits, which j's it matches.
   *
   * @param opposite the other strand's bases, from the one that faces the least j
   */
  static long matches(long opposite) {
    return COMPLEMENTS[(int) opposite & 1023] | (COMPLEMENTS[(int) (opposite >>> 10) & 1023] << 5);
  }

  /** The states after a letter, given {@link #matches} and {@link #afterError}. */
  long afterLetter(long states, Step next, int letter, long matches, long afterError) {
    long matching = ((matches >>> (letter << 4)) & ((2L << (2 * drift)) - 1)) * everyErrorCount;
    // A match is no substitution: a spent error would let it pass a lower bound.
    return (states & matching & next.aligned) | (afterError & (gaps ? -1 : ~matching));
  }

  /** Adds the states that insertions lead to. */
  long withInsertions(long states, Step step) {
    for (long more = states; (more = (more << (width + 1)) & step.inserted) != 0; ) {
      states |= more;
    }
    return states;
  }
}
