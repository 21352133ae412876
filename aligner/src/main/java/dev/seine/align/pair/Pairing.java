package dev.seine.align.pair;

import dev.seine.align.batch.PackedHit;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Cigar;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.report.MappingQuality;
import dev.seine.align.report.Placement;
import dev.seine.index.Reference;
import java.util.Arrays;

/**
 * Pairs the hits of two mates. Each hit gets its <em>total</em>: its distance plus that of its best
 * proper partner. That is enough to rank pairs without listing them, which in a satellite would
 * take the square of the hits.
 */
public final class Pairing {
  /** The total of a hit without a partner. */
  static final int UNPAIRED = Integer.MAX_VALUE;

  /** One mate's hits with their ends and totals. */
  private static final class Side {
    Placement placement;
    long[] ends = new long[16];
    int[] totals = new int[16];

    Side(Placement placement) {
      this.placement = placement;
    }
  }

  private final Reference reference;
  private final Side first;
  private final Side second;
  private final Cigar cigar = new Cigar();

  /** Works on whatever these two placements hold when it is called. */
  Pairing(Reference reference, Placement first, Placement second) {
    this.reference = reference;
    this.first = new Side(first);
    this.second = new Side(second);
  }

  /** The least total of any proper pair, or {@link #UNPAIRED}. */
  int leastTotal(Library library) {
    measure(first);
    measure(second);
    return findPartners(first, second, library);
  }

  /**
   * Places both mates as a proper pair, if they have one. With limited strata, only the hits of
   * pairs within them stay.
   */
  boolean place(ReadBatch batch, Library library, int strata, int ratedStrata) {
    int least = leastTotal(library);
    if (least == UNPAIRED) {
      return false;
    }
    findPartners(second, first, library);
    keepAndRate(first, least, strata, ratedStrata);
    keepAndRate(second, least, strata, ratedStrata);
    Placement one = first.placement;
    Placement two = second.placement;
    int ties = 0;
    for (int i = one.from; i < one.to; i++) {
      ties += first.totals[i - one.from] == least ? 1 : 0;
    }
    int skip = one.pick(batch, ties);
    one.primary = one.from;
    while (first.totals[one.primary - one.from] != least || skip-- > 0) {
      one.primary++;
    }
    int wanted = least - PackedHit.distance(one.hit(one.primary));
    ties = 0;
    for (int i = two.from; i < two.to; i++) {
      ties += completesPrimary(i, wanted, library) ? 1 : 0;
    }
    skip = two.pick(batch, ties);
    two.primary = two.from;
    while (!completesPrimary(two.primary, wanted, library) || skip-- > 0) {
      two.primary++;
    }
    return true;
  }

  private boolean completesPrimary(int index, int distance, Library library) {
    return PackedHit.distance(second.placement.hit(index)) == distance
        && isProper(first.placement.primary, index, library);
  }

  private void measure(Side side) {
    Placement own = side.placement;
    int count = own.to - own.from;
    if (side.ends.length < count) {
      side.ends = new long[count];
      side.totals = new int[count];
      own.partners = new long[count];
    }
    Arrays.fill(side.ends, 0, count, 0);
  }

  /** Ends are traced only for hits that have a partner in sight. */
  private long end(Side side, int index) {
    Placement own = side.placement;
    if (side.ends[index - own.from] == 0) {
      own.finder.tracer.trace(own.hit(index), cigar);
      side.ends[index - own.from] = PackedHit.start(own.hit(index)) + cigar.referenceLength();
    }
    return side.ends[index - own.from];
  }

  private int findPartners(Side side, Side other, Library library) {
    Placement own = side.placement;
    Placement mate = other.placement;
    int flip = library.orientation() == Orientation.FF ? 0 : 1;
    int least = UNPAIRED;
    for (int i = own.from; i < own.to; i++) {
      long hit = own.hit(i);
      long lowest = Math.max(0, PackedHit.start(hit) - library.maxInsert());
      long highest = PackedHit.start(hit) + library.maxInsert();
      int strand = PackedHit.strand(hit) ^ flip;
      long key = PackedHit.of(mate.number, strand, lowest, 0);
      int j = Arrays.binarySearch(mate.finder.hits.values, mate.from, mate.to, key);
      int best = UNPAIRED;
      long partner = 0;
      for (j = j < 0 ? -j - 1 : j; j < mate.to && best > mate.least(); j++) {
        long candidate = mate.hit(j);
        if (PackedHit.strand(candidate) != strand || PackedHit.start(candidate) > highest) {
          break;
        }
        if (PackedHit.distance(candidate) < best
            && (side == first ? isProper(i, j, library) : isProper(j, i, library))) {
          best = PackedHit.distance(candidate);
          partner = PackedHit.start(candidate);
        }
      }
      int total = best == UNPAIRED ? UNPAIRED : best + PackedHit.distance(hit);
      side.totals[i - own.from] = total;
      own.partners[i - own.from] = partner;
      least = Math.min(least, total);
    }
    return least;
  }

  private boolean isProper(int firstIndex, int secondIndex, Library library) {
    long one = first.placement.hit(firstIndex);
    long two = second.placement.hit(secondIndex);
    long start1 = PackedHit.start(one);
    long start2 = PackedHit.start(two);
    if (Math.abs(start1 - start2) > library.maxInsert()) {
      return false;
    }
    return library.pairs(
            PackedHit.strand(one) == 1,
            start1,
            end(first, firstIndex),
            PackedHit.strand(two) == 1,
            start2,
            end(second, secondIndex))
        && reference.contigAt(start1) == reference.contigAt(start2);
  }

  private static void keepAndRate(Side side, int least, int strata, int ratedStrata) {
    Placement own = side.placement;
    long[] values = own.finder.hits.values;
    double weight = 0;
    int kept = 0;
    for (int i = 0; i < own.to - own.from; i++) {
      int extra = side.totals[i] - least;
      boolean paired = side.totals[i] != UNPAIRED;
      weight += paired && extra <= ratedStrata ? MappingQuality.weight(extra) : 0;
      if (strata == AlignOptions.UNLIMITED || (paired && extra <= strata)) {
        values[own.from + kept] = values[own.from + i];
        side.ends[kept] = side.ends[i];
        side.totals[kept] = side.totals[i];
        own.partners[kept++] = own.partners[i];
      }
    }
    own.to = own.from + kept;
    own.proper = true;
    int searched = Math.min(ratedStrata, own.finder.limit(own.number) - own.least());
    own.quality = own.overflowed ? 0 : MappingQuality.of(weight, searched);
  }
}
