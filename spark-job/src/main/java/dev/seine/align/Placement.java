package dev.seine.align;

import dev.seine.index.Bases;
import dev.seine.reads.ReadBatch;

/**
 * What is reported for one read: its hits in a {@link Finder}, which of them is primary, and its
 * MAPQ. Refilled for each read.
 */
final class Placement {
  Finder finder;

  /** The read's number in its batch, and in the finder. */
  int read;

  int number;

  /** The hits are this range of the finder's values. */
  int from;

  int to;

  /** The index of the primary hit; meaningless without hits. */
  int primary;

  int quality;

  /** Whether the primary is in a proper pair; then {@link #partners} holds. */
  boolean proper;

  /** For each hit, the start of the mate's hit that it pairs with, or 0 if there is none. */
  long[] partners = new long[16];

  Placement(Finder finder) {
    this.finder = finder;
  }

  void open(Finder finder, int read, int number) {
    this.finder = finder;
    this.read = read;
    this.number = number;
    from = finder.hits.from(number);
    to = finder.hits.to(number);
    proper = false;
  }

  boolean mapped() {
    return to > from;
  }

  long hit(int index) {
    return finder.hits.values[index];
  }

  int least() {
    return finder.hits.least(number);
  }

  /** Chooses the primary and the MAPQ with no regard to a mate. */
  void placeAlone(ReadBatch batch) {
    primary = from;
    double weight = 1;
    if (to - from > 1) {
      int ties = 0;
      weight = 0;
      for (int i = from; i < to; i++) {
        int extra = Hit.distance(hit(i)) - least();
        weight += MappingQuality.weight(extra);
        ties += extra == 0 ? 1 : 0;
      }
      int skip = pick(batch, ties);
      while (Hit.distance(hit(primary)) != least() || skip-- > 0) {
        primary++;
      }
    }
    quality = mapped() ? MappingQuality.of(weight, finder.hits.bound(number) - least()) : 0;
  }

  /** One of {@code ties} choices, by a hash of the read's name and bases. */
  int pick(ReadBatch batch, int ties) {
    if (ties == 1) {
      return 0;
    }
    long hash = hash(0, batch.data(), batch.nameOffset(read), batch.nameLength(read));
    hash = hash(hash, batch.data(), batch.basesOffset(read), batch.length(read));
    return (int) (((Bases.mix(hash) >>> 32) * ties) >>> 32);
  }

  private static long hash(long hash, byte[] data, int from, int length) {
    for (int i = from; i < from + length; i++) {
      hash = 131 * hash + data[i];
    }
    return hash;
  }
}
