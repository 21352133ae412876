package dev.seine.align;

import dev.seine.align.Automaton.Step;
import dev.seine.index.Bases;
import dev.seine.index.Bwt;
import dev.seine.index.FmIndex;
import dev.seine.index.QmerTable;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Planner;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs search schemes: backtracking in the tries of many reads' searches at once. Open nodes lie on
 * a stack. A block of them is taken from the top, their cache lines are fetched together, and their
 * children are pushed. A node that finishes its search, or whose interval is narrow, goes to the
 * {@link Candidates}; leaving early never loses a hit, as the text decides.
 *
 * <p>A node is a string of the text in five words: its first row, the first row of its reverse
 * complement, its number of rows, its {@link Automaton} states, and a label of its step (high 32
 * bits), its length and its read (16 bits each).
 */
final class Frontier {
  static final int F0 = Integer.getInteger("f0", 0);
  static final int F1 = Integer.getInteger("f1", 4);
  static final int F2 = Integer.getInteger("f2", 8);
  static final int F3 = Integer.getInteger("f3", 24);
  static final int F4 = Integer.getInteger("f4", 2);
  private static final int WORDS = 5;
  private static final int BLOCK = 128 * WORDS;
  private static final int MAX_CACHED_STEPS = 200_000;

  private final Bwt bwt;
  private final QmerTable qmers;
  private final PackedReads reads;
  private final Hits hits;
  private final Candidates candidates;
  private final Planner planner;
  private final Automaton automaton;
  private final boolean shortcuts;
  private final int rareLength;
  private final Map<Long, List<Step>> starts = new HashMap<>();
  private final long[] block = new long[BLOCK];
  private long[] stack = new long[16 * BLOCK];
  private int top;
  private long nodes;

  long touched;

  /** Without {@code shortcuts} every search is walked from its root to its end in the index. */
  Frontier(
      FmIndex index,
      PackedReads reads,
      Hits hits,
      Candidates candidates,
      Planner planner,
      Metric metric,
      boolean shortcuts) {
    bwt = index.bwt();
    qmers = index.qmers();
    this.reads = reads;
    this.hits = hits;
    this.candidates = candidates;
    this.planner = planner;
    this.shortcuts = shortcuts;
    automaton = new Automaton(metric);
    rareLength = (64 - Long.numberOfLeadingZeros(bwt.rows())) / 2 + F4;
  }

  /** The strings enumerated so far: those reached by a step in the index that occur in the text. */
  long nodes() {
    return nodes;
  }

  /** Starts the searches for all hits within {@code errors} of a read whose limit is {@code k}. */
  void add(int read, int k, int errors) {
    if (automaton.size() > MAX_CACHED_STEPS) {
      expandWhileMoreThan(0);
      automaton.clear();
      starts.clear();
    }
    int length = reads.length(read);
    List<Step> searches =
        starts.computeIfAbsent(
            ((long) length << 32) | errors,
            key -> automaton.starts(planner.plan(length, k, errors), shortcuts ? qmers.length() : 0));
    for (Step step : searches) {
      int bases = step.letters;
      int end = step.row + bases;
      int code = reads.codeBefore(read, step.strand, end, bases);
      int mirror = reads.codeBefore(read, step.strand ^ 1, length - step.row, bases);
      long low = qmers.firstRow(code, bases);
      long rows = qmers.firstRow(code + 1, bases) - low;
      if (rows > 0) {
        arrive(read, step, bases, automaton.state(0), low, qmers.firstRow(mirror, bases), rows);
      }
    }
    expandWhileMoreThan(BLOCK);
  }

  /** Ends all searches and verifies what they proposed. */
  void finish() {
    expandWhileMoreThan(0);
    candidates.flush();
  }

  private void expandWhileMoreThan(int words) {
    while (top > words) {
      int size = Math.min(top, BLOCK);
      top -= size;
      if (!hits.full()) {
        System.arraycopy(stack, top, block, 0, size);
        touch(size);
        for (int node = 0; node < size; node += WORDS) {
          expand(node);
        }
      }
    }
  }

  private void touch(int size) {
    long sum = 0;
    for (int node = 0; node < size; node += WORDS) {
      sum += bwt.touch(block[node]) + bwt.touch(block[node] + block[node + 2]);
    }
    touched += sum;
  }

  private void expand(int node) {
    long low = block[node];
    long mirror = block[node + 1];
    long high = low + block[node + 2];
    long states = block[node + 3];
    long label = block[node + 4];
    int read = (int) label & 0xFFFF;
    int depth = ((int) label >>> 16) + 1;
    Step step = automaton.step((int) (label >>> 32));
    Step next = automaton.next(step);
    long afterError = automaton.afterError(states, next);
    long facing = (long) reads.start(read, step.strand ^ 1) + reads.length(read) - step.row;
    long matches = Automaton.matches(Bases.window(reads.words, facing - automaton.drift()));
    long lowOffsets = bwt.offsets(low);
    long highOffsets = bwt.offsets(high);
    // The children's reverse complements end in the complements of their letters: T's come first.
    for (int letter = 3; letter >= 0; letter--) {
      long first = bwt.base(letter, low) + ((lowOffsets >>> (letter << 4)) & 0xFFFF);
      long rows = bwt.base(letter, high) + ((highOffsets >>> (letter << 4)) & 0xFFFF) - first;
      long reached = automaton.afterLetter(states, next, letter, matches, afterError);
      if (rows != 0 && reached != 0) {
        nodes++;
        arrive(read, next, depth, reached, first, mirror, rows);
      }
      mirror += rows;
    }
  }

  private void arrive(int read, Step step, int depth, long states, long low, long mirror, long rows) {
    states = automaton.withInsertions(states, step);
    long finished = states & step.finished;
    Phase next = step.phase.next();
    if ((finished != 0 && next == null) || rows <= narrow(step, depth, states)) {
      candidates.add(read, step.strand, step.anchor, depth, low, rows);
      return;
    }
    if (finished != 0 && next != null) {
      long state = automaton.state(automaton.leastErrors(finished));
      arrive(read, automaton.turn(step, next), depth, state, mirror, low, rows);
    }
    if (states != finished) {
      if (top == stack.length) {
        stack = Arrays.copyOf(stack, 2 * top);
      }
      stack[top] = low;
      stack[top + 1] = mirror;
      stack[top + 2] = rows;
      stack[top + 3] = states ^ finished;
      stack[top + 4] = ((long) step.number << 32) | ((long) depth << 16) | read;
      top += WORDS;
    }
  }

  /** The most rows that are cheaper to verify than to search on. */
  private int narrow(Step step, int depth, long states) {
    if (!shortcuts) {
      return 0;
    }
    boolean branches = automaton.afterError(states, automaton.next(step)) != 0;
    return depth < rareLength ? (branches ? F1 : F0) : (branches ? F3 : F2);
  }
}
