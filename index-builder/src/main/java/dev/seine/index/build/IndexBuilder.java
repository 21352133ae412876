package dev.seine.index.build;

import dev.seine.index.Bwt;
import dev.seine.index.FmIndex;
import dev.seine.index.QmerTable;
import dev.seine.index.Reference;
import dev.seine.index.SuffixSamples;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Builds the index of a reference. The result does not depend on the number of threads. */
public final class IndexBuilder {
  private static final int MAX_SAMPLING = 256;

  /** The default sampling is the densest whose samples take no more than this. */
  private static final long DEFAULT_SAMPLE_BYTES = 3L << 30;

  private static final long MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

  private IndexBuilder() {}

  /**
   * Builds an index.
   *
   * @param sampling a power of two up to 256, or 0 to choose by the reference's size
   * @param progress is told the stage and the fraction of it that is done
   */
  public static FmIndex build(
      Reference reference, int sampling, int threads, BiConsumer<String, Double> progress) {
    long rows = 2 * reference.length();
    return build(reference, sampling(rows, sampling), threads, passSize(rows), progress);
  }

  static FmIndex build(
      Reference reference,
      int sampling,
      int threads,
      long passSize,
      BiConsumer<String, Double> progress) {
    long rows = 2 * reference.length();
    Bwt.Builder bwt = new Bwt.Builder(rows);
    SuffixSamples samples =
        new SuffixSamples(rows, sampling, new long[(int) SuffixSamples.words(rows, sampling)]);
    try (Workers workers = new Workers(threads)) {
      Rotations rotations = new Rotations(reference);
      // Both sorts use one array: a second would stay resident beside the first.
      long[] scratch = new long[(int) Math.max(DifferenceCover.size(rows), passSize)];
      CoverRanks ranks =
          new CoverRanks(
              rotations, scratch, workers, done -> progress.accept("ranking repeats", done));
      int[] everyResidue = IntStream.range(0, DifferenceCover.PERIOD).toArray();
      RotationSorter sorter =
          new RotationSorter(
              rotations, everyResidue, workers, Collections.nCopies(threads, ranks::sort));
      long room = sorter.largestBucket();
      if (room > MAX_ARRAY_LENGTH) {
        throw new InputException("one short word makes up over 2^31 places of the reference");
      }
      sorter.sort(
          room > scratch.length ? new long[(int) room] : scratch,
          (entries, count) ->
              workers.runAll(
                  List.of(
                      () -> bwt.append(entries, count, sampling),
                      () -> samples.append(entries, count))),
          done -> progress.accept("sorting suffixes", done));
    }
    Bwt built = bwt.build();
    return new FmIndex(reference, built, samples, new QmerTable(built, QmerTable.allocate(rows)));
  }

  /** The heap that building needs for a reference of this many bases. */
  public static long memoryNeeded(long bases, int sampling) {
    long rows = 2 * Math.min(bases, Reference.MAX_BASES) + DifferenceCover.PERIOD;
    long cover = DifferenceCover.size(rows);
    long sorting = rows / 4 + 4 * cover + 8 * Math.max(cover, passSize(rows));
    return FmIndex.sizeInBytes(rows, sampling(rows, sampling)) + sorting + (256L << 20);
  }

  /** Rotations sorted in one pass. Each pass scans the whole circle, so there are at most 25. */
  private static long passSize(long rows) {
    return Math.min(rows, Math.max(48L << 20, rows / 24));
  }

  private static int sampling(long rows, int asked) {
    if (asked == 0) {
      int sampling = 1;
      while (8 * SuffixSamples.words(rows, sampling) > DEFAULT_SAMPLE_BYTES) {
        sampling *= 2;
      }
      return sampling;
    }
    if (asked < 0 || asked > MAX_SAMPLING || Integer.bitCount(asked) != 1) {
      throw new InputException(
          Message.of("{sa-sampling} must be a power of two from 1 to 256, not %d", asked));
    }
    if (SuffixSamples.words(rows, asked) > MAX_ARRAY_LENGTH) {
      throw new InputException(
          Message.of(
              "{sa-sampling} %d needs over 16 GiB of samples here; use a larger value", asked));
    }
    return asked;
  }
}
