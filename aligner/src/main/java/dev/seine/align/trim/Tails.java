package dev.seine.align.trim;

import dev.seine.align.model.ReadBatch;

/** Finds the tails of a read that the sequencer did not really read. */
final class Tails {
  private static final int SHORTEST_POLY_G = 10;

  /** What another base in a poly-G tail costs, against one for a G. */
  private static final int OTHER_BASE = 5;

  private Tails() {}

  /** The length without a tail of G, which is how a two-colour machine reads darkness. */
  static int withoutPolyG(ReadBatch batch, int read) {
    int length = batch.length(read);
    int kept = length;
    for (int at = length - 1, score = 0, best = 0;
        at >= 0 && score >= best - 2 * OTHER_BASE;
        at--) {
      score += batch.data()[batch.basesOffset(read) + at] == 'G' ? 1 : -OTHER_BASE;
      if (score > best) {
        best = score;
        kept = at;
      }
    }
    return length - kept >= SHORTEST_POLY_G ? kept : length;
  }

  /**
   * What stays of {@code length} bases, without the tail that falls furthest short of a quality.
   */
  static int withoutLowQuality(ReadBatch batch, int read, int length, int quality) {
    int qualities = batch.qualitiesOffset(read);
    if (qualities == ReadBatch.NO_QUALITIES) {
      return length;
    }
    int kept = length;
    for (int at = length - 1, shortfall = 0, most = 0; at >= 0 && shortfall >= 0; at--) {
      shortfall += '!' + quality - batch.data()[qualities + at];
      if (shortfall > most) {
        most = shortfall;
        kept = at;
      }
    }
    return kept;
  }
}
