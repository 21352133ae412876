package dev.seine.align.rescue;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.Bwt;
import dev.seine.index.FmIndex;
import dev.seine.index.Locator;
import dev.seine.index.Prefetcher;
import dev.seine.index.QmerTable;

/**
 * Proposes {@link Anchors} from the index. Seeds start so close together that every exact match of
 * {@link #SURE_MATCH} bases holds one. A seed that is common grows to the left until it is rare,
 * and may then miss such a match; {@link StretchSearch} makes up for that. All seeds of a read take
 * each step together, so that their cache misses overlap.
 */
final class IndexSeeds {
  static final int SURE_MATCH = 19;

  /** The most occurrences of a seed that are proposed: at first, and on a second look. */
  static final int FEW_ROWS = 4;

  static final int MANY_ROWS = 48;

  private static final int LONGEST_SEED = 96;
  private static final int LONGEST_STRIDE = 5;
  private static final int COMMON_SPACING = 10;
  private static final int PLACES_AT_ONCE = 512;

  private final PackedReads reads;
  private final Anchors anchors;
  private final Bwt bwt;
  private final QmerTable qmers;
  private final long textLength;
  private final Locator locator;
  private final Prefetcher prefetcher;

  /** The length at which a seed hardly occurs by chance. */
  final int seedLength;

  private final int stride;

  /** Where the seeds end that were common at that length, from the read's end to its start. */
  final int[] commonEnds;

  int common;

  // The seeds that still grow: where they end, and their rows.
  private final int[] ends;
  private final long[] lows;
  private final long[] highs;

  // The occurrences: their rows and then positions, and their seeds' ends and lengths.
  private final long[] places;
  private final int[] placeEnds;
  private final int[] placeLengths;
  private int found;

  private int mostRows;

  /** For read 0 of these. */
  IndexSeeds(FmIndex index, PackedReads reads, Anchors anchors) {
    this.reads = reads;
    this.anchors = anchors;
    bwt = index.bwt();
    qmers = index.qmers();
    textLength = index.reference().length();
    seedLength = Math.max(11, qmers.length() + 3);
    stride = Math.min(LONGEST_STRIDE, SURE_MATCH + 1 - seedLength);
    int seeds = ReadBatch.MAX_READ_LENGTH / stride + 1;
    commonEnds = new int[seeds];
    ends = new int[seeds];
    lows = new long[seeds];
    highs = new long[seeds];
    places = new long[PLACES_AT_ONCE];
    placeEnds = new int[places.length];
    placeLengths = new int[places.length];
    locator = new Locator(index, places.length);
    prefetcher = new Prefetcher(2 * seeds);
  }

  /** Proposes up to {@code mostRows} occurrences of each seed. */
  void propose(int mostRows) {
    this.mostRows = mostRows;
    common = 0;
    int count = lookUp();
    for (int length = qmers.length(); count > 0; length++) {
      count = length < seedLength ? count : keepCommon(count, length);
      count = extend(count, length);
    }
    locate();
    // Most matches that end with the seed are there by chance.
    anchors.settle(Math.min(SURE_MATCH, seedLength + 2));
  }

  private void locate() {
    locator.locate(places, found);
    int readLength = reads.length(0);
    for (int i = 0; i < found; i++) {
      long end = places[i] + placeLengths[i];
      if (end <= textLength) {
        anchors.propose(0, end - placeEnds[i], placeEnds[i] - 1);
      } else if (end <= 2 * textLength) {
        // The circle's second half is the text's reverse complement.
        int offset = readLength - placeEnds[i];
        anchors.propose(1, 2 * textLength - end - offset, offset);
      }
    }
    found = 0;
  }

  private int lookUp() {
    int q = qmers.length();
    int[] codes = prefetcher.indexes;
    int count = 0;
    for (int end = reads.length(0); end >= seedLength; end -= stride) {
      if (!reads.ambiguousBefore(0, end, seedLength)) {
        ends[count] = end;
        codes[count++] = reads.codeBefore(0, 0, end, q);
      }
    }
    qmers.fetch(prefetcher, count);
    for (int i = 0; i < count; i++) {
      lows[i] = qmers.firstRow(codes[i], q);
      highs[i] = qmers.firstRow(codes[i] + 1, q);
    }
    return count;
  }

  /** Takes the occurrences of the seeds that are rare or cannot grow, and keeps the others. */
  private int keepCommon(int count, int length) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      boolean rare = highs[i] - lows[i] <= mostRows;
      if (!rare && length == seedLength) {
        commonEnds[common++] = ends[i];
        // Neighbours grow into much the same string, so the first look does without some.
        if (mostRows == FEW_ROWS && kept > 0 && ends[kept - 1] - ends[i] < COMMON_SPACING) {
          continue;
        }
      }
      if (rare || length == Math.min(LONGEST_SEED, ends[i])) {
        take(i, length);
      } else {
        ends[kept] = ends[i];
        lows[kept] = lows[i];
        highs[kept++] = highs[i];
      }
    }
    return kept;
  }

  /** Adds a base to each seed, and keeps those that still occur. */
  private int extend(int count, int length) {
    for (int i = 0; i < count; i++) {
      prefetcher.indexes[2 * i] = Bwt.block(lows[i]);
      prefetcher.indexes[2 * i + 1] = Bwt.block(highs[i]);
    }
    bwt.fetch(prefetcher, 2 * count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int letter = reads.codeBefore(0, 0, ends[i] - length, 1);
      long low = bwt.step(letter, lows[i]);
      long high = bwt.step(letter, highs[i]);
      if (low < high) {
        ends[kept] = ends[i];
        lows[kept] = low;
        highs[kept++] = high;
      } else if (length >= seedLength) {
        take(i, length);
      }
    }
    return kept;
  }

  /** Takes all rows of a seed, or evenly spaced ones. */
  private void take(int seed, int length) {
    long rows = highs[seed] - lows[seed];
    int count = rows <= mostRows ? (int) rows : FEW_ROWS;
    if (found + count > places.length) {
      locate();
    }
    for (int i = 0; i < count; i++) {
      places[found] = lows[seed] + (rows == count ? i : (i * rows + ends[seed] % rows) / count);
      placeEnds[found] = ends[seed];
      placeLengths[found++] = length;
    }
  }
}
