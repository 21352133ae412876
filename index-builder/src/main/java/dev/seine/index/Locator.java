package dev.seine.index;

/**
 * Turns rows into positions on the circle. All rows walk to a sample together, so that their cache
 * misses overlap. One for each thread.
 */
public final class Locator {
  private final Bwt bwt;
  private final SuffixSamples samples;
  private final Prefetcher prefetcher;

  /** The rows that have not reached a sample. */
  private final int[] walking;

  private final int[] steps;

  /** A locator for up to {@code capacity} rows at once. */
  public Locator(FmIndex index, int capacity) {
    bwt = index.bwt();
    samples = index.samples();
    prefetcher = new Prefetcher(capacity);
    walking = new int[capacity];
    steps = new int[capacity];
  }

  /** Replaces each row by its position. */
  public void locate(long[] rows, int count) {
    assert count <= steps.length;
    if (samples.sampling() > 1) {
      walkToSamples(rows, count);
    }
    for (int i = 0; i < count; i++) {
      prefetcher.indexes[i] = samples.word(rows[i]);
    }
    prefetcher.fetch(samples.words(), count);
    for (int i = 0; i < count; i++) {
      rows[i] = samples.get(rows[i]) + steps[i];
    }
  }

  /** Replaces each row by the number of the sample that it reaches. */
  private void walkToSamples(long[] rows, int count) {
    for (int i = 0; i < count; i++) {
      walking[i] = i;
      prefetcher.indexes[i] = Bwt.block(rows[i]);
    }
    for (int left = count, taken = 0; left > 0; taken++) {
      bwt.fetch(prefetcher, left);
      left = step(rows, left, taken);
    }
    for (int i = 0; i < count; i++) {
      rows[i] = bwt.samplesBefore(rows[i]);
    }
  }

  private int step(long[] rows, int count, int taken) {
    int kept = 0;
    for (int w = 0; w < count; w++) {
      int i = walking[w];
      long row = rows[i];
      long next = bwt.step(bwt.letter(row), row);
      // All ones while the row is not sampled: it then takes the step and stays in the list.
      int moves = bwt.mark(row) - 1;
      rows[i] = row + ((next - row) & moves);
      steps[i] = taken;
      walking[kept] = i;
      prefetcher.indexes[kept] = Bwt.block(next);
      kept -= moves;
    }
    return kept;
  }
}
