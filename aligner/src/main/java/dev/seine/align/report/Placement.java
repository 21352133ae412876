package dev.seine.align.report;

import dev.seine.align.affine.ScoredAlignment;
import dev.seine.align.batch.PackedHit;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.search.HitFinder;
import dev.seine.index.Bases;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** What trimming and the search have to say of the read, as in {@link Alignment}. */
  public boolean overflowed;

  public @Nullable String adapter;

  /** The bases that a local alignment may take: those before any adapter. */
  public int insert;

  /** In a run with scores: the primary record's alignment, then the supplementary ones. */
  public final List<ScoredAlignment> parts = new ArrayList<>();

  /** Whether rescue has made the first of the parts one of a proper pair. */
  public boolean pairedByRescue;

  /** The two nearest hits, before pairing drops any; -1 where there is none. */
  final long[] nearest = new long[2];

  /** Room for the primary hit's alignment. */
  final ScoredAlignment scoredHit;

  public Placement(HitFinder finder) {
    this.finder = finder;
    scoredHit = new ScoredAlignment(finder.reads);
  }

  public void open(HitFinder finder, int read, int number) {
    this.finder = finder;
    this.read = read;
    this.number = number;
    from = finder.hits.from(number);
    to = finder.hits.to(number);
    proper = false;
    pairedByRescue = false;
    parts.clear();
  }

  /** The bases that were searched for. */
  public int length() {
    return finder.reads.length(number);
  }

  /** Whether the read has a hit or was rescued. */
  public boolean placed() {
    return mapped() || !parts.isEmpty();
  }

  /** Whether the primary record is a local alignment, and all hits are secondary. */
  boolean rescued() {
    return !parts.isEmpty() && parts.get(0).rescue != Alignment.NOT_RESCUED;
  }

  /** Remembers the hits that may be the primary's best rival. */
  public void noteNearest() {
    nearest[0] = -1;
    nearest[1] = -1;
    for (int i = from; i < to; i++) {
      // -1 has the greatest distance that a hit can hold.
      int distance = PackedHit.distance(hit(i));
      if (distance < PackedHit.distance(nearest[0])) {
        nearest[1] = nearest[0];
        nearest[0] = hit(i);
      } else if (distance < PackedHit.distance(nearest[1])) {
        nearest[1] = hit(i);
      }
    }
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
    noteNearest();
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
    quality =
        mapped() && !overflowed
            ? MappingQuality.of(weight, finder.hits.bound(number) - least())
            : 0;
  }

  /** Drops the hits that were found only to rate the primary. */
  public void keepStrata(int strata) {
    int kept = from;
    for (int i = from; i < to; i++) {
      if (PackedHit.distance(hit(i)) - least() <= strata) {
        primary = i == primary ? kept : primary;
        finder.hits.values[kept++] = hit(i);
      }
    }
    to = kept;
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
