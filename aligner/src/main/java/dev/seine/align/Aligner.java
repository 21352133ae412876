package dev.seine.align;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.pair.PairFinder;
import dev.seine.align.report.Placement;
import dev.seine.align.report.Reporter;
import dev.seine.align.search.HitFinder;
import dev.seine.index.FmIndex;
import dev.seine.io.InputException;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Plan;
import dev.seine.schemes.Planner;
import dev.seine.schemes.Strategy;
import java.util.Arrays;
import java.util.Locale;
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
  private final Placement placement;
  private final Reporter reporter;
  private final int[] errorsByLength = new int[ReadBatch.MAX_READ_LENGTH + 1];
  private final int sharedBudget;
  private @Nullable PairFinder pairFinder;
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
    this.index = index;
    this.options = options;
    this.mode = mode;
    this.sharedBudget = sharedBudget;
    planner = planner(strategy, options.metric(), index.bwt().rows(), index.letterFrequencies());
    finder = newFinder();
    placement = new Placement(finder);
    reporter = new Reporter(index.reference(), options.maxHits());
    Arrays.fill(errorsByLength, -1);
  }

  /** A planner that knows this engine's prices, for a text of so many letters on both strands. */
  public static Planner planner(
      Strategy strategy, Metric metric, long textLength, double[] letterFrequencies) {
    return new Planner(
        strategy, metric, textLength, letterFrequencies, HitFinder.prices(metric, textLength));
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
    for (int from = 0; from < reads.size(); ) {
      int count = Math.min(readsAtOnce, reads.size() - from);
      if (adapt(find(reads, from, count, budget(count, 1)), reads, from, count, 1)) {
        report(reads, from, count, out);
        from += count;
      }
    }
  }

  private void report(ReadBatch reads, int from, int count, Consumer<Alignment> out) {
    for (int number = 0; number < count; number++) {
      placement.open(finder, from + number, number);
      placement.placeAlone(reads);
      reporter.report(reads, placement, null, out);
    }
  }

  /** Aligns reads 2i and 2i+1 as mates. */
  public void alignPairs(ReadBatch reads, Library library, Consumer<Alignment> out) {
    alignPairs(reads, group -> library, out);
  }

  /** The same, with a library for each {@link ReadBatch#readGroup}. */
  public void alignPairs(ReadBatch reads, IntFunction<Library> libraries, Consumer<Alignment> out) {
    if (pairFinder == null) {
      pairFinder = new PairFinder(index.reference(), finder, this::newFinder, options.strata());
    }
    PairFinder pairs = pairFinder;
    for (int from = 0; from < reads.size(); ) {
      int count = Math.min(Math.max(2, readsAtOnce & ~1), reads.size() - from);
      int budget = budget(count, 2);
      boolean fits = find(reads, from, count, budget) && pairs.run(reads, from, libraries, budget);
      if (adapt(fits, reads, from, count, 2)) {
        pairs.report(reads, from, libraries, reporter, out);
        from += count;
      }
    }
  }

  private boolean find(ReadBatch reads, int from, int count, int budget) {
    finder.clear(budget);
    for (int read = from; read < from + count; read++) {
      int k = errorsFor(reads.length(read));
      finder.add(reads, read, k, k, options.strata());
    }
    return finder.run();
  }

  /** A read or pair that is searched alone may fill a quarter of the spare heap with hits. */
  private int budget(int count, int fewest) {
    long spare = Runtime.getRuntime().maxMemory() - index.sizeInBytes();
    return count > fewest ? sharedBudget : (int) Math.min(1 << 30, spare / 4 / Long.BYTES);
  }

  /** Takes fewer reads at once after hits did not fit, and more again after they did. */
  private boolean adapt(boolean fits, ReadBatch reads, int from, int count, int fewest) {
    if (!fits && count <= fewest) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "read %s (%d bases) has more hits than fit in memory (%,d); leave out reads this"
                  + " short, lower k, or give the job a larger heap",
              new String(reads.data(), reads.nameOffset(from), reads.nameLength(from), US_ASCII),
              reads.length(from),
              budget(count, fewest)));
    }
    readsAtOnce = fits ? Math.min(READS_AT_ONCE, 2 * readsAtOnce) : Math.max(1, count / 16);
    return fits;
  }

  private int errorsFor(int length) {
    if (errorsByLength[length] < 0) {
      errorsByLength[length] = options.errorsFor(length);
    }
    return errorsByLength[length];
  }

  /** One line on how reads of this length are searched. */
  public String describePlan(int length) {
    int k = errorsFor(length);
    if (length <= k) {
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
