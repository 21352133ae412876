package dev.seine.align.search;

import dev.seine.align.batch.HitStore;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.verify.Candidates;
import dev.seine.index.Bases;
import dev.seine.index.Bwt;
import dev.seine.index.FmIndex;
import dev.seine.index.Prefetcher;
import dev.seine.index.QmerTable;

/**
 * The pigeonhole scheme with a partition that each read finds for itself. From the read's end, a
 * part grows until it is rare in the text; its occurrences are verified; the next part starts where
 * it stopped. A hit not yet found has an error in every part so far, so p parts settle all
 * distances below p. Most reads need two or three. One that runs out of bases first, as in a
 * repeat, is left to the {@link SchemeSearch}.
 *
 * <p>All reads take each step together, in loops without dependent loads.
 */
final class AdaptivePigeonhole {
  /** Extra rows that are verified to end a part that is past its fair length. */
  private static final int ROWS_PAST_FAIR = 24;

  /** The most rows that are verified for a part that ran out of bases. */
  private static final int ROWS_AT_START = 64;

  private final Bwt bwt;
  private final QmerTable qmers;
  private final PackedReads reads;
  private final HitStore hits;
  private final Candidates candidates;

  /** The length at which a part is unlikely to occur by chance. */
  private final int rareLength;

  private final Prefetcher prefetcher = new Prefetcher(2 * PackedReads.CAPACITY);

  /** The reads that need another part. */
  private final int[] active = new int[PackedReads.CAPACITY];

  // For each read: the bases not yet in a part; the length that its part should not pass if those
  // still needed are to be as long; and the finished part's length, first row and rows.
  private final int[] room = new int[PackedReads.CAPACITY];
  private final int[] fairLengths = new int[PackedReads.CAPACITY];
  private final int[] lengths = new int[PackedReads.CAPACITY];
  private final long[] firstRows = new long[PackedReads.CAPACITY];
  private final long[] rowCounts = new long[PackedReads.CAPACITY];

  // The parts still growing, all equally long, packed to the front: their reads, their rows, and
  // the bases that they take next, the nearest lowest.
  private final int[] growing = new int[PackedReads.CAPACITY];
  private final long[] lows = new long[PackedReads.CAPACITY];
  private final long[] highs = new long[PackedReads.CAPACITY];
  private final long[] ahead = new long[PackedReads.CAPACITY];

  AdaptivePigeonhole(FmIndex index, PackedReads reads, HitStore hits, Candidates candidates) {
    bwt = index.bwt();
    qmers = index.qmers();
    this.reads = reads;
    this.hits = hits;
    this.candidates = candidates;
    rareLength = qmers.length() + 2;
  }

  /** Counts in {@code settled} the distances, from 0, at which each read has all its hits. */
  void run(int[] settled) {
    int count = reads.size();
    for (int read = 0; read < count; read++) {
      active[read] = read;
      room[read] = reads.length(read);
      candidates.ceilings[read] = Integer.MAX_VALUE;
    }
    while ((count = select(count, settled)) > 0 && !hits.full()) {
      lookUp(count);
      int length = qmers.length();
      for (int left = keepGrowing(count, length); left > 0; left = keepGrowing(left, ++length)) {
        if (length % Bases.PER_WORD == 0) {
          readAhead(left, length);
        }
        bwt.fetch(prefetcher, 2 * left);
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
      if (needed > 0 && needed * qmers.length() <= room[read]) {
        int likely = hits.mapped(read) ? hits.bound(read) + 1 - settled[read] : needed;
        fairLengths[read] = room[read] / likely;
        active[kept++] = read;
      }
    }
    return kept;
  }

  private void lookUp(int count) {
    assert count <= PackedReads.CAPACITY;
    int q = qmers.length();
    int[] codes = prefetcher.indexes;
    for (int i = 0; i < count; i++) {
      long bases = reads.basesBefore(active[i], 0, room[active[i]]);
      growing[i] = active[i];
      codes[i] = (int) bases & ((1 << (2 * q)) - 1);
      ahead[i] = bases >>> (2 * q);
    }
    qmers.fetch(prefetcher, count);
    for (int i = 0; i < count; i++) {
      lows[i] = qmers.firstRow(codes[i], q);
      highs[i] = qmers.firstRow(codes[i] + 1, q);
    }
  }

  /** Notes where every part stands, and keeps those that are still common and have room. */
  private int keepGrowing(int count, int length) {
    // The longer a part, the less another base thins it out, and the more rows are worth it.
    int narrow = Math.max(0, (length - rareLength + 2) / 2);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int read = growing[i];
      long low = lows[i];
      long high = highs[i];
      assert low <= high && length <= room[read];
      lengths[read] = length;
      firstRows[read] = low;
      rowCounts[read] = high - low;
      growing[kept] = read;
      lows[kept] = low;
      highs[kept] = high;
      ahead[kept] = ahead[i];
      prefetcher.indexes[2 * kept] = Bwt.block(low);
      prefetcher.indexes[2 * kept + 1] = Bwt.block(high);
      // A sign bit spread by >> 31 is a mask: the extra rows count once length >= fair length.
      int limit = narrow + (ROWS_PAST_FAIR & ((fairLengths[read] - length - 1) >> 31));
      // Each sign bit is a test, without a branch to mispredict: rows > limit and length < room.
      kept += (int) ((limit - (high - low)) >>> 63) & ((length - room[read]) >>> 31);
    }
    return kept;
  }

  private void readAhead(int count, int length) {
    for (int i = 0; i < count; i++) {
      ahead[i] = reads.basesBefore(growing[i], 0, room[growing[i]] - length);
    }
  }

  private void extend(int count) {
    for (int i = 0; i < count; i++) {
      int letter = (int) ahead[i] & 3;
      ahead[i] >>>= 2;
      lows[i] = bwt.step(letter, lows[i]);
      highs[i] = bwt.step(letter, highs[i]);
    }
  }

  private void propose(int count, int[] settled) {
    for (int i = 0; i < count; i++) {
      int read = active[i];
      int length = lengths[read];
      // A part that ran out of bases may still be common. The whole read's rows are all hits.
      if (length < room[read] || rowCounts[read] <= ROWS_AT_START || length == reads.length(read)) {
        candidates.add(read, 0, room[read], length, firstRows[read], rowCounts[read]);
        settled[read]++;
      }
      room[read] -= length;
    }
  }
}
