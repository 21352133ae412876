package dev.seine.align.rescue;

import dev.seine.align.batch.PackedHit;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.search.HitFinder;
import dev.seine.index.FmIndex;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Planner;
import dev.seine.schemes.Strategy;

/**
 * Keeps rescue's promise where {@link IndexSeeds} may not have: it gives each stretch of the read
 * that holds a common seed to the lossless engine, and proposes the hits as {@link Anchors}.
 */
final class StretchSearch {
  /**
   * A stretch that is promised to be found.
   *
   * @param bases its length in the read
   */
  record Promise(int bases, int errors) {}

  /** Each holds an exact match of {@link IndexSeeds#SURE_MATCH} bases, and scores at least 30. */
  static final Promise ONE_ERROR = new Promise(2 * IndexSeeds.SURE_MATCH, 1);

  static final Promise EXACT = new Promise(30, 0);

  private static final int STRETCHES_AT_ONCE = 256;

  /** Fixed, as is the scheme, so that even what overflows is the same everywhere. */
  private static final int BUDGET = 1 << 20;

  private final HitFinder finder;
  private final int[] starts = new int[ReadBatch.MAX_READ_LENGTH];

  StretchSearch(FmIndex index) {
    Planner planner =
        HitFinder.planner(
            Strategy.AUTO, Metric.EDIT, index.bwt().rows(), index.letterFrequencies());
    finder = new HitFinder(index, AlignOptions.DEFAULTS, planner, HitFinder.Mode.ADAPTIVE);
  }

  /** For read 0 of {@code packed}, which is the start of this read of the batch. */
  void propose(
      ReadBatch batch,
      int read,
      PackedReads packed,
      IndexSeeds seeds,
      Promise promise,
      Anchors anchors) {
    int length = packed.length(0);
    int count = 0;
    for (int seed = seeds.common - 1, next = 0; seed >= 0; seed--) {
      int end = seeds.commonEnds[seed];
      next = Math.max(next, end - promise.bases());
      for (; next <= Math.min(end - seeds.seedLength, length - promise.bases()); next++) {
        starts[count++] = next;
      }
    }
    for (int first = 0, atOnce = STRETCHES_AT_ONCE; first < count; ) {
      int taken = Math.min(atOnce, count - first);
      finder.clear(BUDGET);
      for (int i = first; i < first + taken; i++) {
        int number = finder.reads.add(batch, read, starts[i], promise.bases(), packed.strands(0));
        finder.open(number, promise.errors(), promise.errors(), 0);
      }
      if (taken == 1) {
        finder.runWhatFits();
      } else if (!finder.run()) {
        atOnce = 1;
        continue;
      }
      for (int i = 0; i < taken; i++) {
        proposeHits(i, starts[first + i], length, promise, anchors);
      }
      first += taken;
    }
    anchors.settle(IndexSeeds.SURE_MATCH);
  }

  /** The exact half is the first, on the hit's diagonal, or the last, at most one diagonal away. */
  private void proposeHits(int number, int start, int length, Promise promise, Anchors anchors) {
    for (int i = finder.hits.from(number); i < finder.hits.to(number); i++) {
      long hit = finder.hits.values[i];
      int strand = PackedHit.strand(hit);
      int offset = strand == 0 ? start : length - start - promise.bases();
      long origin = PackedHit.start(hit) - offset;
      anchors.propose(strand, origin, offset);
      if (PackedHit.distance(hit) == 0) {
        // No stretch scores more.
        return;
      }
      for (int diagonal = -1; diagonal <= 1; diagonal++) {
        anchors.propose(strand, origin + diagonal, offset + promise.bases() - 1);
      }
    }
  }
}
