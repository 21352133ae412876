package dev.seine.align.search;

import dev.seine.align.batch.HitStore;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.verify.Candidates;
import dev.seine.align.verify.RedundantHits;
import dev.seine.align.verify.Tracer;
import dev.seine.index.FmIndex;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Planner;
import dev.seine.schemes.Strategy;

/**
 * Finds the hits of a batch of reads: {@link AdaptivePigeonhole}, then search schemes stratum by
 * stratum for the reads that are not settled, then {@link RedundantHits}. What it finds depends on
 * no stage's choices.
 */
public final class HitFinder {
  /** How much of the engine runs. */
  public enum Mode {
    /** Everything: the planner was left to choose. */
    ADAPTIVE,
    /** The scheme and partition that were asked for, with no adaptive search before them. */
    AS_PLANNED,
    /** As planned, and wholly in the index, as the paper counts it. */
    NO_SHORTCUTS
  }

  public final PackedReads reads = new PackedReads();
  public final HitStore hits = new HitStore();
  public final Tracer tracer;

  private final Mode mode;
  private final Candidates candidates;
  private final AdaptivePigeonhole pigeonhole;
  private final SchemeSearch schemes;
  private final RedundantHits redundant;
  private final int[] limits = new int[PackedReads.CAPACITY];

  /** For each read, the number of distances, from 0, at which it has all its hits. */
  private final int[] settled = new int[PackedReads.CAPACITY];

  private final int[] open = new int[PackedReads.CAPACITY];

  public HitFinder(FmIndex index, AlignOptions options, Planner planner, Mode mode) {
    this.mode = mode;
    candidates = new Candidates(index, reads, hits, options.metric());
    pigeonhole = new AdaptivePigeonhole(index, reads, hits, candidates);
    schemes =
        new SchemeSearch(
            index, reads, hits, candidates, planner, options.metric(), mode != Mode.NO_SHORTCUTS);
    tracer = new Tracer(index.reference(), reads);
    redundant = new RedundantHits(index.reference(), hits, tracer, options.metric());
  }

  /** A planner that knows this engine's prices, for a text of so many letters on both strands. */
  public static Planner planner(
      Strategy strategy, Metric metric, long textLength, double[] letterFrequencies) {
    return new Planner(
        strategy, metric, textLength, letterFrequencies, SchemeSearch.prices(metric, textLength));
  }

  /** Starts a new batch, which may have up to {@code budget} hits. */
  public void clear(int budget) {
    reads.clear();
    hits.clear(budget);
    candidates.clear();
  }

  /**
   * Takes on a read that was just added to {@link #reads}, with the limit {@code k}. Its hits are
   * those within {@code bound}, which is at most k, and within {@code strata} of its best.
   */
  public void open(int number, int k, int bound, int strata) {
    limits[number] = k;
    boolean hopeless = tooShort(number) || reads.ambiguous(number) > bound;
    hits.open(number, hopeless ? -1 : bound, strata);
    settled[number] = 0;
  }

  public int limit(int read) {
    return limits[read];
  }

  public boolean tooShort(int read) {
    return reads.length(read) <= limits[read];
  }

  public long nodes() {
    return schemes.enumerated();
  }

  /** Finds the hits of all reads; false if they do not fit the budget. */
  public boolean run() {
    search();
    if (!hits.full()) {
      reduce();
    }
    return !hits.full();
  }

  /**
   * The same, but keeps what fits. Such hits are all at their true distance only if no read has one
   * below its bound.
   */
  public void runWhatFits() {
    hits.takeWhatFits();
    search();
    reduce();
  }

  private void search() {
    if (mode == Mode.ADAPTIVE) {
      pigeonhole.run(settled);
    }
    int count = reads.size();
    for (int read = 0; read < count; read++) {
      open[read] = read;
    }
    while (count > 0 && !hits.full()) {
      count = deepen(count);
    }
  }

  private void reduce() {
    hits.group(reads.size());
    for (int read = 0; read < reads.size(); read++) {
      if (hits.count(read) > 1) {
        redundant.remove(read);
      }
    }
  }

  /** Searches each unsettled read once more, and returns how many that were. */
  private int deepen(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int read = open[i];
      if (settled[read] <= hits.bound(read)) {
        int errors = nextStratum(read);
        candidates.ceilings[read] = errors;
        schemes.add(read, limits[read], errors);
        settled[read] = errors + 1;
        open[kept++] = read;
      }
    }
    schemes.finish();
    return kept;
  }

  private int nextStratum(int read) {
    // Steps grow with the distance, so that a read with a large k is not searched k times.
    int errors = hits.leastBound(read, settled[read] + settled[read] / 4);
    // A verified hit close by is most likely the best: go straight to it.
    return hits.mapped(read) && hits.bound(read) <= errors + 2 ? hits.bound(read) : errors;
  }
}
