package dev.seine.align.search;

import dev.seine.align.batch.PackedReads;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Plan;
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

  /** A spare bit between counts of errors keeps a gap from shifting a state into the wrong one. */
  private static final int EDIT_WIDTH = 2 * EDIT_ERRORS + 2;

  /** For five bases, lane c of 16 bits has a bit for each that is letter c. */
  private static final long[] LETTERS = new long[1 << 10];

  static {
    for (int bases = 0; bases < LETTERS.length; bases++) {
      for (int i = 0; i < 5; i++) {
        LETTERS[bases] |= 1L << (16 * ((bases >>> (2 * i)) & 3) + i);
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

    /** The offset of the strand that the next letter precedes, if there was no gap. */
    final int offset;

    /** The states that may be entered by taking a base of the read. */
    long aligned;

    /** The states that may be entered by a deletion. */
    long deleted;

    /** The states that have finished the phase. */
    long finished;

    /** The states that may take an error at the next letter. */
    long spare;

    private int next = -1;
    private int turn = -1;

    private Step(int number, Phase phase, int letters) {
      this.number = number;
      this.phase = phase;
      this.letters = letters;
      strand = phase.strand();
      anchor = phase.anchor();
      offset = phase.start() - letters;
    }
  }

  private final boolean gaps;
  private final boolean lowerBounds;
  private final int maxErrors;
  private final int drift;
  private final int width;

  /** A bit at the start of each number of errors: multiplying copies one set of j's to all. */
  private final long everyErrorCount;

  private Step[] steps = new Step[256];
  private int size;

  Automaton(Metric metric) {
    gaps = metric == Metric.EDIT;
    lowerBounds = appliesLowerBounds(metric);
    maxErrors = mostErrors(metric);
    drift = gaps ? EDIT_ERRORS : 0;
    width = gaps ? EDIT_WIDTH : 1;
    long bits = 0;
    for (int errors = 0; errors <= maxErrors; errors++) {
      bits |= 1L << (errors * width);
    }
    everyErrorCount = bits;
  }

  static int mostErrors(Metric metric) {
    return metric == Metric.EDIT ? EDIT_ERRORS : HAMMING_ERRORS;
  }

  static boolean appliesLowerBounds(Metric metric) {
    return metric == Metric.HAMMING;
  }

  int size() {
    return size;
  }

  void clear() {
    steps = new Step[256];
    size = 0;
  }

  /** The first step of each search of a plan. */
  List<Step> starts(Plan plan) {
    return Phase.of(plan, maxErrors, lowerBounds).stream().map(phase -> add(phase, 0)).toList();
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

  Step skip(Step step, int letters) {
    for (int i = 0; i < letters; i++) {
      step = next(step);
    }
    return step;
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
      } else {
        int upper = phase.partOf(j).upper();
        step.spare |= states & between(0, upper - 1);
        step.deleted |= gaps && (j > 0 || matchedBefore) ? states & between(0, upper) : 0;
      }
    }
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
    }
    steps[size++] = step;
    return step;
  }

  private long between(int leastErrors, int mostErrors) {
    assert (mostErrors + 1) * width < Long.SIZE : "every count of errors has its lane in a long";
    return ((1L << ((mostErrors + 1) * width)) - 1) & (-1L << (leastErrors * width));
  }

  /** The state with this many errors and no gap in the phase. */
  long state(int errors) {
    return 1L << (errors * width + drift);
  }

  /** The state that starts a phase, after these have finished the last. */
  long leastOf(long finished) {
    return state(errors(finished));
  }

  private int errors(long states) {
    int bit = Long.numberOfTrailingZeros(states);
    return gaps ? bit / EDIT_WIDTH : bit;
  }

  /** How many more bases than letters a single state has taken. */
  int lead(long state) {
    return gaps ? Long.numberOfTrailingZeros(state) % EDIT_WIDTH - drift : 0;
  }

  /** How many bases must match next, if there is only one state; else 0. */
  int exactRun(long states, Step step) {
    if ((states & (states - 1)) != 0) {
      return 0;
    }
    return step.phase.exactRun(step.letters + lead(states), errors(states));
  }

  /** The states that any letter leads to, by a deletion or, under edit distance, a substitution. */
  long afterError(long states, Step next) {
    return ((states << width) & next.aligned) | ((states << (width - 1)) & next.deleted);
  }

  /** For each letter, in a lane of 16 bits, the j's whose next base it matches. */
  long matches(PackedReads reads, int read, Step step) {
    long bases = reads.basesBefore(read, step.strand, step.offset + drift);
    return LETTERS[(int) bases & 1023] | (LETTERS[(int) (bases >>> 10) & 1023] << 5);
  }

  /** The states after a letter, given {@link #matches} and {@link #afterError}. */
  long afterLetter(long states, Step next, int letter, long matches, long afterError) {
    long lane = matches >>> (letter << 4);
    if (gaps) {
      long matching = (lane & ((2L << (2 * EDIT_ERRORS)) - 1)) * everyErrorCount;
      return (states & matching & next.aligned) | afterError;
    }
    // A match is no substitution: a spent error would let it pass a lower bound.
    long matching = -(lane & 1);
    return (states & matching & next.aligned) | (afterError & ~matching);
  }

  /** Adds the states that up to four insertions lead to. */
  long withInsertions(long states, Step step) {
    if (gaps) {
      for (int i = 0; i < EDIT_ERRORS; i++) {
        states |= (states << (EDIT_WIDTH + 1)) & step.aligned;
      }
    }
    return states;
  }
}
