package dev.seine.align.verify;

import dev.seine.align.batch.HitStore;
import dev.seine.align.batch.PackedReads;
import dev.seine.index.FmIndex;
import dev.seine.index.Locator;
import dev.seine.index.Prefetcher;
import dev.seine.schemes.Metric;

/**
 * Rows of the index that wait to be verified. They are located, their text is fetched and they are
 * verified in separate loops, so that the cache misses of each stage overlap.
 */
public final class Candidates {
  private static final int CAPACITY = 256;

  /** For each read, the most errors to verify for, where that is less than its bound. */
  public final int[] ceilings = new int[PackedReads.CAPACITY];

  private final FmIndex index;
  private final PackedReads reads;
  private final HitStore hits;
  private final Locator locator;
  private final Prefetcher prefetcher = new Prefetcher(2 * CAPACITY);
  private final Prefilter prefilter;
  private final Verifier verifier;

  /** Rows of the index; then positions on the circle; then the anchors' positions in the text. */
  private final long[] places = new long[CAPACITY];

  /** Twice the read's number plus the strand. */
  private final int[] strands = new int[CAPACITY];

  private final int[] anchors = new int[CAPACITY];
  private final int[] depths = new int[CAPACITY];
  private int size;

  public Candidates(FmIndex index, PackedReads reads, HitStore hits, Metric metric) {
    this.index = index;
    this.reads = reads;
    this.hits = hits;
    locator = new Locator(index, CAPACITY);
    prefilter = new Prefilter(index.reference(), reads, metric);
    verifier = new Verifier(index.reference(), reads, hits, metric);
  }

  /** Forgets the last batch. */
  public void clear() {
    verifier.clear();
  }

  /**
   * Proposes the occurrences of a string of {@code depth} bases, whose end faces offset {@code
   * anchor} of a strand of the read.
   */
  public void add(int read, int strand, int anchor, int depth, long firstRow, long rows) {
    assert anchor >= 0 && anchor <= reads.length(read) && size < CAPACITY;
    if (depth >= reads.length(read)) {
      // These rows match the whole read, and only ambiguous letters could spoil them.
      hits.expect(rows / 2);
    }
    for (long row = firstRow; row < firstRow + rows; row++) {
      places[size] = row;
      strands[size] = 2 * read + strand;
      anchors[size] = anchor;
      depths[size] = depth;
      if (++size == CAPACITY) {
        flush();
        if (hits.full()) {
          return;
        }
      }
    }
  }

  public void flush() {
    locator.locate(places, size);
    turnToForwardText();
    fetchText();
    verify();
    size = 0;
  }

  /** An occurrence in the circle's second half is one of the other strand in the text. */
  private void turnToForwardText() {
    long half = index.reference().length();
    for (int i = 0; i < size; i++) {
      long end = places[i] + depths[i];
      // All ones if the string ends past the first half. Then, and only then, the masked terms
      // turn end into 2 * half - end and the anchor into length - anchor: both mirror images.
      int mirrored = (int) ((half - end) >> 63);
      places[i] = end + ((2 * (half - end)) & mirrored);
      anchors[i] += (reads.length(strands[i] >>> 1) - 2 * anchors[i]) & mirrored;
      strands[i] ^= mirrored & 1;
    }
  }

  private void fetchText() {
    long[] text = index.reference().words();
    int last = text.length - 1;
    for (int i = 0; i < size; i++) {
      long origin = places[i] - anchors[i];
      int end = (int) ((origin + reads.length(strands[i] >>> 1)) >> 5) + 1;
      prefetcher.indexes[2 * i] = Math.min(last, Math.abs((int) (origin >> 5)));
      prefetcher.indexes[2 * i + 1] = Math.min(last, Math.abs(end));
    }
    prefetcher.fetch(text, 2 * size);
  }

  private void verify() {
    for (int i = 0; i < size; i++) {
      int read = strands[i] >>> 1;
      int limit = Math.min(hits.bound(read), ceilings[read]);
      if (prefilter.passes(read, strands[i] & 1, places[i] - anchors[i], limit)
          && reads.strands(read).has(strands[i] & 1)) {
        verifier.verify(read, strands[i] & 1, anchors[i], places[i], limit);
      }
    }
  }
}
