package dev.seine.align;

import dev.seine.index.FmIndex;
import dev.seine.reads.ReadBatch;
import dev.seine.schemes.Planner;

/**
 * Finds the hits of a batch of reads: {@link Probe}, then search schemes stratum by stratum for the
 * reads that are not settled, then {@link Echoes}. What it finds depends on no stage's choices.
 */
final class Finder {
  /** How much of the engine runs. */
  enum Mode {
    /** Everything: the planner was left to choose. */
    ADAPTIVE,
    /** The scheme and partition that were asked for, with no probe before them. */
    AS_PLANNED,
    /** As planned, and wholly in the index, as the paper counts it. */
    NO_SHORTCUTS
  }

  final PackedReads reads = new PackedReads();
  final Hits hits = new Hits();
  final Tracer tracer;

  private final Mode mode;
  private final Candidates candidates;
  private final Probe probe;
  private final Frontier frontier;
  private final Echoes echoes;
  private final int[] limits = new int[PackedReads.CAPACITY];

  /** For each read, the number of distances, from 0, at which it has all its hits. */
  private final int[] settled = new int[PackedReads.CAPACITY];

  private final int[] open = new int[PackedReads.CAPACITY];

  Finder(FmIndex index, AlignOptions options, Planner planner, Mode mode) {
    this.mode = mode;
    candidates = new Candidates(index, reads, hits, options.metric());
    probe = new Probe(index, reads, hits, candidates);
    frontier =
        new Frontier(
            index, reads, hits, candidates, planner, options.metric(), mode != Mode.NO_SHORTCUTS);
    tracer = new Tracer(index.reference(), reads);
    echoes = new Echoes(index.reference(), hits, tracer, options.metric());
  }

  /** Starts a new batch, which may have up to {@code budget} hits. */
  void clear(int budget) {
    reads.clear();
    hits.clear(budget);
    candidates.clear();
  }

  /**
   * Adds a read whose limit is {@code k}, and returns its number here. Its hits are those within
   * {@code bound}, which is at most k, and within {@code strata} of its best.
   */
  int add(ReadBatch batch, int read, int k, int bound, int strata) {
    int number = reads.add(batch, read);
    limits[number] = k;
    boolean hopeless = tooShort(number) || reads.ambiguous(number) > bound;
    hits.open(number, hopeless ? -1 : bound, strata);
    settled[number] = 0;
    return number;
  }

  int limit(int read) {
    return limits[read];
  }

  boolean tooShort(int read) {
    return reads.length(read) <= limits[read];
  }

  long nodes() {
    return frontier.enumerated();
  }

  /** Finds the hits of all reads; false if they do not fit the budget. */
  boolean run() {
    if (mode == Mode.ADAPTIVE) {
      probe.run(settled);
    }
    int count = reads.size();
    for (int read = 0; read < count; read++) {
      open[read] = read;
    }
    while (count > 0 && !hits.full()) {
      count = deepen(count);
    }
    if (hits.full()) {
      return false;
    }
    hits.group(reads.size());
    for (int read = 0; read < reads.size(); read++) {
      if (hits.count(read) > 1) {
        echoes.remove(read);
      }
    }
    return true;
  }

  /** Searches each unsettled read once more, and returns how many that were. */
  private int deepen(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int read = open[i];
      if (settled[read] <= hits.bound(read)) {
        int errors = nextStratum(read);
        candidates.ceilings[read] = errors;
        frontier.add(read, limits[read], errors);
        settled[read] = errors + 1;
        open[kept++] = read;
      }
    }
    frontier.finish();
    return kept;
  }

  private int nextStratum(int read) {
    // Steps grow with the distance, so that a read with a large k is not searched k times.
    int errors = hits.leastBound(read, settled[read] + settled[read] / 4);
    // A verified hit close by is most likely the best: go straight to it.
    return hits.mapped(read) && hits.bound(read) <= errors + 2 ? hits.bound(read) : errors;
  }
}
