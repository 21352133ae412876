package dev.seine.align.verify;

import dev.seine.align.batch.HitStore;
import dev.seine.align.batch.PackedHit;
import dev.seine.align.model.Cigar;
import dev.seine.index.Reference;
import dev.seine.schemes.Metric;

/**
 * Reduces a read's hits under edit distance to those that are reported, in two steps that depend on
 * the read and the reference alone.
 *
 * <ol>
 *   <li>A start goes if a start n bases away has a distance lower by n or more: it is that
 *       alignment with n gaps added. What stays are exactly the starts that no neighbour beats.
 *   <li>Of hits that share an end, the first by distance, gaps and start stays.
 * </ol>
 */
public final class RedundantHits {
  private final Reference reference;
  private final HitStore hits;
  private final Tracer tracer;
  private final boolean gaps;
  private final Cigar cigar = new Cigar();
  private long[] ends = new long[16];
  private long[] ranks = new long[16];

  public RedundantHits(Reference reference, HitStore hits, Tracer tracer, Metric metric) {
    this.reference = reference;
    this.hits = hits;
    this.tracer = tracer;
    gaps = metric == Metric.EDIT;
  }

  public void remove(int read) {
    // Alignments that share an end start at most this far apart.
    int reach = gaps ? 2 * hits.bound(read) : 0;
    long[] values = hits.values;
    int kept = hits.from(read);
    for (int from = kept, end = hits.to(read); from < end; ) {
      int to = from + 1;
      while (to < end && near(values[to - 1], values[to], reach)) {
        to++;
      }
      if (to - from == 1) {
        values[kept++] = values[from];
      } else {
        kept = keepFirstOfEachEnd(from, keepUnbeaten(from, to), reach, kept);
      }
      from = to;
    }
    hits.truncate(read, kept);
  }

  private boolean near(long first, long second, int reach) {
    return PackedHit.place(second) - PackedHit.place(first) <= reach
        && PackedHit.strand(first) == PackedHit.strand(second)
        && reference.contigAt(PackedHit.start(first))
            == reference.contigAt(PackedHit.start(second));
  }

  /** Compacts a cluster of hits as a stack, and returns its new end. */
  private int keepUnbeaten(int from, int to) {
    long[] values = hits.values;
    int top = from;
    for (int i = from; i < to; i++) {
      long hit = values[i];
      while (top > from && beats(hit, values[top - 1])) {
        top--;
      }
      if (top == from || !beats(values[top - 1], hit)) {
        values[top++] = hit;
      }
    }
    return top;
  }

  private static boolean beats(long hit, long other) {
    return PackedHit.distance(hit) + Math.abs(PackedHit.start(hit) - PackedHit.start(other))
        <= PackedHit.distance(other);
  }

  private int keepFirstOfEachEnd(int from, int to, int reach, int kept) {
    long[] values = hits.values;
    int count = to - from;
    if (ends.length < count) {
      ends = new long[count];
      ranks = new long[count];
    }
    for (int i = 0; i < count; i++) {
      long hit = values[from + i];
      long gapRank = tracer.trace(hit, cigar);
      ends[i] = PackedHit.start(hit) + cigar.referenceLength();
      ranks[i] = ((long) PackedHit.distance(hit) << 32) | gapRank;
    }
    for (int i = 0; i < count; i++) {
      boolean first = true;
      // Starts differ, so a hit within reach is within as many places of the list.
      for (int j = Math.max(0, i - reach); first && j <= Math.min(count - 1, i + reach); j++) {
        first = ends[j] != ends[i] || ranks[j] > ranks[i] || (ranks[j] == ranks[i] && j >= i);
      }
      if (first) {
        values[kept++] = values[from + i];
      }
    }
    return kept;
  }
}
