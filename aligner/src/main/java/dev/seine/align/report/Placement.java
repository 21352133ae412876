package dev.seine.align.report;

import dev.seine.align.batch.PackedHit;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.search.HitFinder;
import dev.seine.index.Bases;

/**
 * What is reported for one read: its hits in a {@link HitFinder}, which of them is primary, and its
 * MAPQ. Refilled for each read.
 */
public final class Placement {
  public HitFinder finder;

  /** The read's number in its batch, and in the finder. */
  public int read;

  public int number;

  /** The hits are this range of the finder's values. */
  public int from;

  public int to;

  /** The index of the primary hit; meaningless without hits. */
  public int primary;

  public int quality;

  /** Whether the primary is in a proper pair; then {@link #partners} holds. */
  public boolean proper;

  /** For each hit, the start of the mate's hit that it pairs with, or 0 if there is none. */
  public long[] partners = new long[16];

  public Placement(HitFinder finder) {
    this.finder = finder;
  }

  public void open(HitFinder finder, int read, int number) {
    this.finder = finder;
    this.read = read;
    this.number = number;
    from = finder.hits.from(number);
    to = finder.hits.to(number);
    proper = false;
  }

  public boolean mapped() {
    return to > from;
  }

  public long hit(int index) {
    return finder.hits.values[index];
  }

  public int least() {
    return finder.hits.least(number);
  }

  /** Chooses the primary and the MAPQ with no regard to a mate. */
  public void placeAlone(ReadBatch batch) {
    primary = from;
    double weight = 1;
    if (to - from > 1) {
      int ties = 0;
      weight = 0;
      for (int i = from; i < to; i++) {
        int extra = PackedHit.distance(hit(i)) - least();
        weight += MappingQuality.weight(extra);
        ties += extra == 0 ? 1 : 0;
      }
      int skip = pick(batch, ties);
      while (PackedHit.distance(hit(primary)) != least() || skip-- > 0) {
        primary++;
      }
    }
    quality = mapped() ? MappingQuality.of(weight, finder.hits.bound(number) - least()) : 0;
  }

  /** One of {@code ties} choices, by a hash of the read's name and bases. */
  public int pick(ReadBatch batch, int ties) {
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
