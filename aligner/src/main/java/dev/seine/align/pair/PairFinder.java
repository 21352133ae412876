package dev.seine.align.pair;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.report.Placement;
import dev.seine.align.report.Reporter;
import dev.seine.align.search.HitFinder;
import dev.seine.index.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Finds enough hits of both mates to be sure of their best proper pairs.
 *
 * <p>If each mate has all its hits within x of its own least distance, then all pairs within x of
 * the sum of those two are known. Most pairs are settled by their mates' best hits. The others are
 * searched again, a <em>level</em> deeper, with a larger x: as large as a known pair requires, or a
 * little larger and then up to k while no pair is known.
 */
public final class PairFinder {
  private static final int FIRST_WIDENING = 2;

  private final Supplier<HitFinder> newFinder;
  private final List<HitFinder> levels = new ArrayList<>();
  private final int strata;
  private final Placement first;
  private final Placement second;
  private final Pairing pairing;

  // For each pair: the level that holds its hits, its first mate's number there, and its x.
  private final int[] levelOf = new int[PackedReads.CAPACITY / 2];
  private final int[] numberOf = new int[levelOf.length];
  private final int[] excess = new int[levelOf.length];

  /** The top level is {@code finder}; deeper ones are made when needed. */
  public PairFinder(
      Reference reference, HitFinder finder, Supplier<HitFinder> newFinder, int strata) {
    this.newFinder = newFinder;
    this.strata = strata;
    levels.add(finder);
    first = new Placement(finder);
    second = new Placement(finder);
    pairing = new Pairing(reference, first, second);
  }

  /**
   * Deepens the pairs that need it, given the top level's hits for the reads from {@code from} on.
   * Returns false if the hits of a level do not fit the budget.
   */
  public boolean run(ReadBatch batch, int from, IntFunction<Library> libraries, int budget) {
    int pairs = levels.get(0).reads.size() / 2;
    for (int pair = 0; pair < pairs; pair++) {
      levelOf[pair] = 0;
      numberOf[pair] = 2 * pair;
      excess[pair] = strata;
    }
    for (int level = 0; ; level++) {
      if (levels.size() == level + 1) {
        levels.add(newFinder.get());
      }
      HitFinder deeper = levels.get(level + 1);
      deeper.clear(budget);
      for (int pair = 0; pair < pairs; pair++) {
        if (levelOf[pair] == level) {
          open(from, pair, level, numberOf[pair]);
          deepen(batch, pair, level, libraries.apply(batch.readGroup(first.read)), deeper);
        }
      }
      if (deeper.reads.size() == 0) {
        return true;
      }
      if (!deeper.run()) {
        return false;
      }
    }
  }

  private void open(int from, int pair, int level, int number) {
    first.open(levels.get(level), from + 2 * pair, number);
    second.open(levels.get(level), from + 2 * pair + 1, number + 1);
  }

  private void deepen(ReadBatch batch, int pair, int level, Library library, HitFinder deeper) {
    if (!first.mapped() || !second.mapped()) {
      return;
    }
    int most = Math.max(spare(first), spare(second));
    if (excess[pair] >= most) {
      return;
    }
    int total = pairing.leastTotal(library);
    int needed;
    if (total != Pairing.UNPAIRED) {
      needed = total + strata - first.least() - second.least();
    } else {
      needed = level == 0 ? strata + FIRST_WIDENING : most;
    }
    if (needed > excess[pair]) {
      excess[pair] = needed;
      levelOf[pair] = level + 1;
      numberOf[pair] = add(batch, first, needed, deeper);
      add(batch, second, needed, deeper);
    }
  }

  private static int spare(Placement mate) {
    return mate.finder.limit(mate.number) - mate.least();
  }

  private static int add(ReadBatch batch, Placement mate, int excess, HitFinder deeper) {
    int k = mate.finder.limit(mate.number);
    int bound = Math.min(k, mate.least() + excess);
    return deeper.add(batch, mate.read, k, bound, AlignOptions.UNLIMITED);
  }

  /** Writes the records of the pairs that {@link #run} settled. */
  public void report(
      ReadBatch batch,
      int from,
      IntFunction<Library> libraries,
      Reporter reporter,
      Consumer<Alignment> out) {
    for (int pair = 0; pair < levels.get(0).reads.size() / 2; pair++) {
      open(from, pair, levelOf[pair], numberOf[pair]);
      if (!pairing.place(batch, libraries.apply(batch.readGroup(first.read)), strata)) {
        open(from, pair, 0, 2 * pair);
        first.placeAlone(batch);
        second.placeAlone(batch);
      }
      reporter.report(batch, first, second, out);
      reporter.report(batch, second, first, out);
    }
  }
}
