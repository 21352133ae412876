package dev.seine.align.pair;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Library;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.report.FoundHits;
import dev.seine.align.report.Placement;
import dev.seine.align.search.HitFinder;
import dev.seine.index.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private final FoundHits found;
  private final int strata;
  private final int ratedStrata;
  private final Placement first;
  private final Placement second;
  private final Pairing pairing;

  /** The levels below the top, made when needed. */
  private final List<HitFinder> levels = new ArrayList<>();

  // For each pair: the level that holds its hits, its first mate's number there, and its x.
  private final int[] levelOf = new int[PackedReads.CAPACITY / 2];
  private final int[] numberOf = new int[levelOf.length];
  private final int[] excess = new int[levelOf.length];

  /** The top level is {@code found}. The mates of a pair are put into these two placements. */
  public PairFinder(
      Reference reference,
      FoundHits found,
      Supplier<HitFinder> newFinder,
      AlignOptions options,
      Placement first,
      Placement second) {
    this.newFinder = newFinder;
    this.found = found;
    strata = options.strata();
    ratedStrata = options.ratedStrata();
    this.first = first;
    this.second = second;
    pairing = new Pairing(reference, first, second);
  }

  /** Leaves every pair with the top level's hits. */
  public void reset() {
    Arrays.fill(levelOf, 0, found.count() / 2, 0);
    Arrays.fill(excess, 0, found.count() / 2, strata);
  }

  /** Deepens the pairs that need it. Returns false if the hits of a level do not fit the budget. */
  public boolean run(ReadBatch batch, IntFunction<Library> libraries, int budget) {
    reset();
    for (int level = 0; ; level++) {
      if (levels.size() == level) {
        levels.add(newFinder.get());
      }
      HitFinder deeper = levels.get(level);
      deeper.clear(budget);
      for (int pair = 0; pair < found.count() / 2; pair++) {
        if (levelOf[pair] == level) {
          open(pair, level);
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

  private void open(int pair, int level) {
    found.open(2 * pair, first);
    found.open(2 * pair + 1, second);
    if (level > 0) {
      first.open(levels.get(level - 1), first.read, numberOf[pair]);
      second.open(levels.get(level - 1), second.read, numberOf[pair] + 1);
    }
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
    int sure = Integer.MAX_VALUE;
    if (total != Pairing.UNPAIRED) {
      sure = total + strata - first.least() - second.least();
      // A rival pair one error worse holds a best hit of one mate. If that mate has but one, the
      // rival lies at the same place, and is not worth a search.
      needed = sure + (level > 0 || isWeak(first) || isWeak(second) ? ratedStrata - strata : 0);
    } else {
      needed = level == 0 ? strata + FIRST_WIDENING : most;
    }
    if (needed > excess[pair]) {
      excess[pair] = needed;
      levelOf[pair] = level + 1;
      numberOf[pair] = add(batch, first, isWeak(second) || sure > strata ? needed : sure, deeper);
      add(batch, second, isWeak(first) || sure > strata ? needed : sure, deeper);
    }
  }

  /** Whether a mate is tied, or has read the same short insert as the other and so adds nothing. */
  private static boolean isWeak(Placement mate) {
    return mate.to - mate.from > 1 || mate.adapter != null;
  }

  private static int spare(Placement mate) {
    return mate.finder.limit(mate.number) - mate.least();
  }

  private static int add(ReadBatch batch, Placement mate, int excess, HitFinder deeper) {
    int k = mate.finder.limit(mate.number);
    int bound = Math.min(k, mate.least() + excess);
    int number =
        deeper.reads.add(
            batch, mate.read, 0, mate.length(), mate.finder.reads.strands(mate.number));
    deeper.open(number, k, bound, AlignOptions.UNLIMITED);
    return number;
  }

  /** Places the mates of a pair that {@link #run} settled, as a proper pair or else each alone. */
  public void place(ReadBatch batch, int pair, Library library) {
    open(pair, levelOf[pair]);
    first.noteNearest();
    second.noteNearest();
    if (!pairing.place(batch, library, strata, ratedStrata)) {
      open(pair, 0);
      first.placeAlone(batch);
      second.placeAlone(batch);
    }
  }
}
