package dev.seine.align;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.pair.PairFinder;
import dev.seine.align.report.FoundHits;
import dev.seine.align.report.HitScorer;
import dev.seine.align.report.Placement;
import dev.seine.align.report.Reporter;
import dev.seine.align.rescue.Rescuer;
import dev.seine.align.search.HitFinder;
import dev.seine.index.FmIndex;
import dev.seine.schemes.Plan;
import dev.seine.schemes.Planner;
import dev.seine.schemes.Strategy;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Aligns batches of reads. It holds scratch space, so use one for each thread and keep it. Records
 * come in input order, and do not depend on how the reads are batched.
 */
public final class Aligner {
  /** Reads searched together: enough to overlap cache misses, few enough to stay in cache. */
  private static final int READS_AT_ONCE = 1024;

  /** Hits held for several reads; with more, fewer reads are taken at once. */
  private static final int SHARED_BUDGET = 1 << 20;

  private final FmIndex index;
  private final AlignOptions options;
  private final Planner planner;
  private final HitFinder.Mode mode;
  private final HitFinder finder;
  private final FoundHits found;
  private final Placement first;
  private final Placement second;
  private final PairFinder pairs;
  private final @Nullable HitScorer scorer;
  private final @Nullable Rescuer rescuer;
  private final Reporter reporter;
  private final int sharedBudget;
  private final int loneBudget;
  private int readsAtOnce = READS_AT_ONCE;

  public Aligner(FmIndex index, AlignOptions options, Strategy strategy) {
    this(
        index,
        options,
        strategy,
        strategy.isAuto() ? HitFinder.Mode.ADAPTIVE : HitFinder.Mode.AS_PLANNED,
        SHARED_BUDGET);
  }

  Aligner(
      FmIndex index,
      AlignOptions options,
      Strategy strategy,
      HitFinder.Mode mode,
      int sharedBudget) {
    this(index, options, strategy, mode, sharedBudget, loneBudget(index));
  }

  Aligner(
      FmIndex index,
      AlignOptions options,
      Strategy strategy,
      HitFinder.Mode mode,
      int sharedBudget,
      int loneBudget) {
    this.loneBudget = loneBudget;
    this.index = index;
    this.options = options;
    this.mode = mode;
    this.sharedBudget = sharedBudget;
    planner =
        HitFinder.planner(
            strategy, options.metric(), index.bwt().rows(), index.letterFrequencies());
    finder = newFinder();
    found = new FoundHits(options, finder, newFinder());
    first = new Placement(finder);
    second = new Placement(finder);
    pairs = new PairFinder(index.reference(), found, this::newFinder, options, first, second);
    scorer =
        options.scored() ? new HitScorer(index.reference(), finder.reads, options.affine()) : null;
    rescuer =
        scorer != null && options.rescue()
            ? new Rescuer(index, scorer, options.trimming().minLength())
            : null;
    reporter = new Reporter(index.reference(), finder.reads, options);
  }

  /**
   * The strings that the searches for these reads enumerate when each runs from its root to its end
   * in the index, which is what the cost model predicts.
   */
  public static long countStrings(
      FmIndex index, AlignOptions options, Strategy strategy, ReadBatch reads) {
    Aligner aligner = new Aligner(index, options, strategy, HitFinder.Mode.NO_SHORTCUTS, 1 << 28);
    aligner.align(reads, record -> {});
    return aligner.finder.nodes();
  }

  private HitFinder newFinder() {
    return new HitFinder(index, options, planner, mode);
  }

  /** Aligns each read on its own. */
  public void align(ReadBatch reads, Consumer<Alignment> out) {
    align(reads, rescuer, out);
  }

  /** The same without rescue, whose local alignments of foreign reads would mislead an estimate. */
  void alignWithinK(ReadBatch reads, Consumer<Alignment> out) {
    align(reads, null, out);
  }

  private void align(ReadBatch reads, @Nullable Rescuer rescuer, Consumer<Alignment> out) {
    for (int from = 0; from < reads.size(); from += found.count()) {
      search(reads, from, null);
      for (int read = 0; read < found.count(); read++) {
        report(reads, read, rescuer, out);
      }
    }
  }

  private void report(
      ReadBatch reads, int read, @Nullable Rescuer rescuer, Consumer<Alignment> out) {
    found.open(read, first);
    first.placeAlone(reads);
    if (options.ratedStrata() > options.strata()) {
      first.keepStrata(options.strata());
    }
    if (scorer != null) {
      scorer.scorePrimary(first);
    }
    if (rescuer != null) {
      rescuer.rescue(reads, first);
    }
    reporter.report(reads, first, null, out);
  }

  /** Aligns reads 2i and 2i+1 as mates. */
  public void alignPairs(ReadBatch reads, Library library, Consumer<Alignment> out) {
    alignPairs(reads, group -> library, out);
  }

  /** The same, with a library for each {@link ReadBatch#readGroup}. */
  public void alignPairs(ReadBatch reads, IntFunction<Library> libraries, Consumer<Alignment> out) {
    for (int from = 0; from < reads.size(); from += found.count()) {
      search(reads, from, libraries);
      for (int pair = 0; pair < found.count() / 2; pair++) {
        reportPair(reads, pair, libraries.apply(reads.readGroup(from + 2 * pair)), out);
      }
    }
  }

  private void reportPair(ReadBatch reads, int pair, Library library, Consumer<Alignment> out) {
    pairs.place(reads, pair, library);
    if (scorer != null) {
      scorer.scorePrimary(first);
      scorer.scorePrimary(second);
    }
    if (rescuer != null) {
      rescuer.rescue(reads, first, second, library);
    }
    reporter.report(reads, first, second, out);
    reporter.report(reads, second, first, out);
  }

  /**
   * Finds the hits of the next reads: fewer at once after hits did not fit, more after they did.
   */
  private void search(ReadBatch reads, int from, @Nullable IntFunction<Library> libraries) {
    int fewest = reads.paired() ? 2 : 1;
    while (true) {
      int count = Math.min(Math.max(fewest, readsAtOnce & -fewest), reads.size() - from);
      int budget = count > fewest ? sharedBudget : loneBudget;
      if (found.find(reads, from, count, libraries, budget)
          && (libraries == null || pairs.run(reads, libraries, budget))) {
        readsAtOnce = Math.min(READS_AT_ONCE, 2 * readsAtOnce);
        return;
      }
      if (count <= fewest) {
        found.findWhatFits(budget);
        pairs.reset();
        return;
      }
      readsAtOnce = Math.max(1, count / 16);
    }
  }

  /** A read or pair that is searched alone may fill a quarter of the spare heap with hits. */
  private static int loneBudget(FmIndex index) {
    long spare = Runtime.getRuntime().maxMemory() - index.sizeInBytes();
    return (int) Math.min(1 << 30, spare / 4 / Long.BYTES);
  }

  /** One line on how reads of this length are searched. */
  public String describePlan(int length) {
    int k = options.errorsFor(length);
    if (length <= found.errorsFor(length)) {
      return "k = " + k + ": too short to align";
    }
    Plan plan = planner.plan(length, k, k);
    return "k = "
        + k
        + ": "
        + (mode == HitFinder.Mode.ADAPTIVE ? "adaptive pigeonhole, then " : "")
        + plan.name()
        + " with parts "
        + plan.partition();
  }
}
