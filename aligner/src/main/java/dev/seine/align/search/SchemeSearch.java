package dev.seine.align.search;

import static dev.seine.align.search.TrieNodes.WORDS;

import dev.seine.align.batch.HitStore;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.search.Automaton.Step;
import dev.seine.align.verify.Candidates;
import dev.seine.index.Bwt;
import dev.seine.index.FmIndex;
import dev.seine.index.Prefetcher;
import dev.seine.index.QmerTable;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Planner;
import dev.seine.schemes.Prices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs search schemes: backtracking in the tries of many reads' searches at once. Open {@link
 * TrieNodes} lie on a stack. A block of them is taken from the top, their cache lines are fetched
 * together, and their children are routed: back to the stack or, if they finish their search or
 * have few rows, to the {@link Candidates}. Leaving early never loses a hit, as the text decides.
 */
final class SchemeSearch {
  /**
   * The most rows that are cheaper to verify than to search on, as measured on a human genome: for
   * a string that may occur by chance, without and with an error to spare; then for a longer one.
   */
  private static final int[] NARROW_ROWS = {2, 16, 12, 48};

  /** Index steps that locating and verifying one candidate is worth. */
  private static final double VERIFICATION_PRICE = 1.5;

  /** Index steps that a string is worth among the {@link TrieRoots}. */
  private static final double ROOT_PRICE = 0.5;

  private static final int BLOCK = 128;
  private static final int MAX_CACHED_STEPS = 200_000;

  private final Bwt bwt;
  private final PackedReads reads;
  private final HitStore hits;
  private final Candidates candidates;
  private final Planner planner;
  private final Automaton automaton;
  private final TrieRoots roots;

  /** Strings longer than this hardly occur by chance. */
  private final int rareLength;

  private final int[] narrowRows;

  /** The first steps of the searches, by read length and errors. */
  private final Map<Long, List<Step>> starts = new HashMap<>();

  private final TrieNodes open = new TrieNodes();
  private final TrieNodes arrived = new TrieNodes();
  private final Prefetcher prefetcher = new Prefetcher(2 * BLOCK);
  private int[] leaving = new int[8 * BLOCK];
  private long enumerated;

  /** Without {@code shortcuts} every search is walked from its root to its end in the index. */
  SchemeSearch(
      FmIndex index,
      PackedReads reads,
      HitStore hits,
      Candidates candidates,
      Planner planner,
      Metric metric,
      boolean shortcuts) {
    bwt = index.bwt();
    this.reads = reads;
    this.hits = hits;
    this.candidates = candidates;
    this.planner = planner;
    automaton = new Automaton(metric);
    int levels = shortcuts ? index.qmers().length() : 0;
    roots = new TrieRoots(index.qmers(), reads, automaton, arrived, levels);
    narrowRows = shortcuts ? NARROW_ROWS : new int[NARROW_ROWS.length];
    rareLength = index.qmers().length() + 4;
  }

  static Prices prices(Metric metric, long indexRows) {
    return new Prices(
        QmerTable.length(indexRows),
        ROOT_PRICE,
        Automaton.mostErrors(metric),
        Automaton.appliesLowerBounds(metric),
        NARROW_ROWS[0],
        NARROW_ROWS[1],
        VERIFICATION_PRICE);
  }

  /** The strings so far that a step in the index reached and that occur in the text. */
  long enumerated() {
    return enumerated;
  }

  /** Starts the searches for all hits within {@code errors} of a read whose limit is {@code k}. */
  void add(int read, int k, int errors) {
    if (automaton.size() > MAX_CACHED_STEPS) {
      expandDownTo(0);
      automaton.clear();
      starts.clear();
    }
    int length = reads.length(read);
    for (Step start :
        starts.computeIfAbsent(
            ((long) length << 32) | errors,
            key -> automaton.starts(planner.plan(length, k, errors)))) {
      roots.add(read, start);
      if (arrived.end >= BLOCK * WORDS) {
        expandDownTo(BLOCK);
      }
    }
  }

  /** Ends all searches and verifies what they proposed. */
  void finish() {
    expandDownTo(0);
    candidates.flush();
  }

  private void expandDownTo(int count) {
    roots.lookUp();
    route();
    while (open.end > count * WORDS) {
      int end = open.end;
      open.end = Math.max(0, end - BLOCK * WORDS);
      if (!hits.full()) {
        fetchBlocks(open.end, end);
        arrived.reserve(4 * BLOCK);
        for (int node = open.end; node < end; node += WORDS) {
          expand(node);
        }
        enumerated += arrived.end / WORDS;
        route();
      }
    }
  }

  private void fetchBlocks(int from, int to) {
    int count = 0;
    for (int node = from; node < to; node += WORDS) {
      prefetcher.indexes[count++] = Bwt.block(open.low(node));
      prefetcher.indexes[count++] = Bwt.block(open.low(node) + open.rows(node));
    }
    bwt.fetch(prefetcher, count);
  }

  private void expand(int node) {
    long low = open.low(node);
    long mirror = open.mirror(node);
    long high = low + open.rows(node);
    long states = open.states(node);
    long label = open.label(node);
    Step step = automaton.step(TrieNodes.step(label));
    Step next = automaton.next(step);
    long childLabel = TrieNodes.label(next, TrieNodes.depth(label) + 1, TrieNodes.read(label));
    long afterError = automaton.afterError(states, next);
    long matches = automaton.matches(reads, TrieNodes.read(label), step);
    long lowOffsets = bwt.offsets(low);
    long highOffsets = bwt.offsets(high);
    int end = arrived.end;
    // The children's reverse complements end in the complements of their letters: T's come first.
    for (int letter = 3; letter >= 0; letter--) {
      long first = bwt.base(letter, low) + ((lowOffsets >>> (letter << 4)) & 0xFFFF);
      long rows = bwt.base(letter, high) + ((highOffsets >>> (letter << 4)) & 0xFFFF) - first;
      long reached = automaton.afterLetter(states, next, letter, matches, afterError);
      arrived.put(end, first, mirror, rows, reached, childLabel);
      end += WORDS & isPositive(rows) & isPositive(reached);
      mirror += rows;
    }
    arrived.end = end;
  }

  /** Sends each new node to the stack or to the candidates, and starts the next phase from it. */
  private void route() {
    int left = 0;
    for (int node = 0; node < arrived.end; node += WORDS) {
      long rows = arrived.rows(node);
      long label = arrived.label(node);
      Step step = automaton.step(TrieNodes.step(label));
      long states = automaton.withInsertions(arrived.states(node), step);
      long finished = states & step.finished;
      int stays = isPositive(rows - narrow(TrieNodes.depth(label), states & step.spare));
      if (finished != 0 && stays != 0 && !turn(node, step, finished)) {
        stays = 0;
      }
      open.reserve(1);
      open.put(open.end, arrived.low(node), arrived.mirror(node), rows, states ^ finished, label);
      open.end += WORDS & stays & isPositive(states ^ finished);
      if (left == leaving.length) {
        leaving = Arrays.copyOf(leaving, 2 * left);
      }
      leaving[left] = node;
      // stays is -1 or 0, so the slot is kept only for a node that leaves.
      left += 1 + stays;
    }
    propose(left);
    arrived.end = 0;
  }

  /** Adds the node that starts the next phase, on the other strand; false if there is none. */
  private boolean turn(int node, Step step, long finished) {
    Phase next = step.phase.next();
    if (next == null) {
      return false;
    }
    long label = arrived.label(node);
    arrived.add(
        /* low= */ arrived.mirror(node),
        /* mirror= */ arrived.low(node),
        arrived.rows(node),
        automaton.leastOf(finished),
        TrieNodes.label(automaton.turn(step, next), TrieNodes.depth(label), TrieNodes.read(label)));
    return true;
  }

  private void propose(int count) {
    for (int i = 0; i < count; i++) {
      int node = leaving[i];
      long label = arrived.label(node);
      Step step = automaton.step(TrieNodes.step(label));
      int depth = TrieNodes.depth(label);
      candidates.add(
          TrieNodes.read(label),
          step.strand,
          step.anchor,
          depth,
          arrived.low(node),
          arrived.rows(node));
    }
  }

  private int narrow(int depth, long spareStates) {
    return narrowRows[(isPositive(depth - rareLength) & 2) | (isPositive(spareStates) & 1)];
  }

  /** All ones if the value is above 0, else 0. */
  private static int isPositive(long value) {
    assert value != Long.MIN_VALUE : "its negation has the sign bit too";
    return (int) (-value >> 63);
  }
}
