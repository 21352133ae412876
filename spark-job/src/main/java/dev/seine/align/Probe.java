package dev.seine.align;

import dev.seine.index.Bwt;
import dev.seine.index.FmIndex;
import dev.seine.index.QmerTable;

/**
 * The pigeonhole scheme with a partition that each read finds for itself. From the read's end, a
 * part grows until it is rare in the text; its occurrences are verified; the next part starts where
 * it stopped. A hit not yet found has an error in every part so far, so p parts settle all distances
 * below p. Most reads need two or three. One that runs out of bases first, as in a repeat, is left
 * to the {@link Frontier}.
 *
 * <p>All reads take each step together, in loops without dependent loads.
 */
final class Probe {
  static final int P0 = Integer.getInteger("p0", 2);
  static final int P1 = Integer.getInteger("p1", 2);
  static final int P2 = Integer.getInteger("p2", 24);
  static final int P3 = Integer.getInteger("p3", 64);
  static long steps;
  private final Bwt bwt;
  private final QmerTable qmers;
  private final PackedReads reads;
  private final Hits hits;
  private final Candidates candidates;

  /** The length at which a part is unlikely to occur by chance. */
  private final int rareLength;

  /** The reads that need another part. */
  private final int[] active = new int[PackedReads.CAPACITY];

  /** The reads whose part is still growing. */
  private final int[] growing = new int[PackedReads.CAPACITY];

  // For each read: its part is [starts, ends), occurs at rows [lows, highs), and should not grow
  // past fairStarts if the parts still needed are to be as long.
  private final int[] starts = new int[PackedReads.CAPACITY];
  private final int[] ends = new int[PackedReads.CAPACITY];
  private final int[] fairStarts = new int[PackedReads.CAPACITY];
  private final long[] lows = new long[PackedReads.CAPACITY];
  private final long[] highs = new long[PackedReads.CAPACITY];

  long touched;

  Probe(FmIndex index, PackedReads reads, Hits hits, Candidates candidates) {
    bwt = index.bwt();
    qmers = index.qmers();
    this.reads = reads;
    this.hits = hits;
    this.candidates = candidates;
    rareLength = (64 - Long.numberOfLeadingZeros(bwt.rows())) / 2;
  }

  /** Counts in {@code settled} the distances, from 0, at which each read has all its hits. */
  void run(int[] settled) {
    int count = reads.size();
    for (int read = 0; read < count; read++) {
      active[read] = read;
      starts[read] = reads.length(read);
      candidates.ceilings[read] = Integer.MAX_VALUE;
    }
    while ((count = select(count, settled)) > 0 && !hits.full()) {
      lookUp(count);
      System.arraycopy(active, 0, growing, 0, count);
      for (int left = keepGrowing(count); left > 0; left = keepGrowing(left)) {
        touch(left);
        extend(left);
      }
      propose(count, settled);
      candidates.flush();
    }
  }

  /** Keeps the reads that are unsettled and have room for the parts they are sure to need. */
  private int select(int count, int[] settled) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int read = active[i];
      int needed = hits.leastBound(read, settled[read]) + 1 - settled[read];
      int room = starts[read];
      if (needed > 0 && needed * qmers.length() <= room) {
        int likely = hits.mapped(read) ? hits.bound(read) + 1 - settled[read] : needed;
        active[kept++] = read;
        ends[read] = room;
        fairStarts[read] = room - room / likely;
      }
    }
    return kept;
  }

  private void lookUp(int count) {
    int q = qmers.length();
    for (int i = 0; i < count; i++) {
      int read = active[i];
      growing[i] = reads.codeBefore(read, 0, ends[read], q);
      starts[read] -= q;
    }
    for (int i = 0; i < count; i++) {
      lows[active[i]] = qmers.firstRow(growing[i], q);
      highs[active[i]] = qmers.firstRow(growing[i] + 1, q);
    }
  }

  private int keepGrowing(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int read = growing[i];
      int start = starts[read];
      // The longer a part, the less another base thins it out, and the more rows are worth it.
      int narrow = Math.max(0, (ends[read] - start - rareLength + P0) / P1);
      narrow += P2 & ((start - fairStarts[read] - 1) >> 31);
      growing[kept] = read;
      kept += (int) ((narrow - (highs[read] - lows[read])) >>> 63) & (-start >>> 31);
    }
    return kept;
  }

  private void touch(int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += bwt.touch(lows[growing[i]]) + bwt.touch(highs[growing[i]]);
    }
    touched += sum;
  }

  private void extend(int count) {
    steps += count;
    for (int i = 0; i < count; i++) {
      int read = growing[i];
      int letter = reads.baseBefore(read, 0, starts[read]--);
      lows[read] = bwt.step(letter, lows[read]);
      highs[read] = bwt.step(letter, highs[read]);
    }
  }

  private void propose(int count, int[] settled) {
    for (int i = 0; i < count; i++) {
      int read = active[i];
      int length = ends[read] - starts[read];
      long rows = highs[read] - lows[read];
      // A part that ran out of bases may still be common. The whole read's rows are all hits.
      if (starts[read] > 0 || rows <= P3 || length == reads.length(read)) {
        candidates.add(read, 0, ends[read], length, lows[read], rows);
        settled[read]++;
      }
    }
  }
}
