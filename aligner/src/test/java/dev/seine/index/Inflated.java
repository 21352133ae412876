package dev.seine.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A small index with its positions or its rows moved to where a human genome has them, without
 * sorting one. Both at once would not fit the tests' heap.
 */
public final class Inflated {
  private static final int TEXT_PADDING = 1_852_000_000;
  private static final long CIRCLES = 1L << 31;

  private Inflated() {}

  /**
   * The index in a reference of nearly 4 G bases, which takes 1 GB. A contig of about {@code
   * basesBefore} N's comes first, N's at its start make the next as long as SAM allows, and another
   * contig of N's comes last. The new N's have no rows, since no hit lies in them.
   */
  public static FmIndex positions(FmIndex small, int basesBefore) {
    Reference text = small.reference();
    Contig first = text.contigs().get(0);
    long added = (long) Integer.MAX_VALUE - first.length();
    long shift = roundUp(basesBefore + 2 + added);
    long after = roundUp(TEXT_PADDING - basesBefore + 2L);
    List<Contig> contigs = new ArrayList<>(text.contigs());
    contigs.set(0, new Contig(first.name(), Integer.MAX_VALUE, ""));
    contigs.add(0, new Contig("before", (int) (shift - added - 1), ""));
    contigs.add(new Contig("after", (int) (after - 1), ""));

    long[] words = new long[(int) (Reference.textLength(contigs) / Bases.PER_WORD)];
    System.arraycopy(text.words(), 0, words, (int) (shift / Bases.PER_WORD), text.words().length);
    long start = text.start(0);
    long last = text.end(text.contigs().size() - 1) + 1 + shift;
    LongStream.Builder runs = LongStream.builder();
    addRun(runs, start, start + shift - added - 1, 'N');
    addRun(runs, start + shift - added, start + shift, 'N');
    AmbiguousRuns own = text.ambiguous();
    for (int run = 0; run < own.size(); run++) {
      addRun(runs, own.start(run) + shift, own.end(run) + shift, (char) own.letter(run));
    }
    addRun(runs, last, last + after - 1, 'N');
    Reference reference = new Reference(contigs, words, new AmbiguousRuns(runs.build().toArray()));

    long[] entries = LongStream.range(0, small.bwt().rows()).toArray();
    new Locator(small, entries.length).locate(entries, entries.length);
    // The circle's second half lies behind the last contig and behind its mirror image.
    Arrays.setAll(
        entries, i -> (entries[i] + shift + (entries[i] < text.length() ? 0 : 2 * after)) << 2);
    SuffixSamples samples =
        new SuffixSamples(2 * reference.length(), small.sampling(), new long[entries.length]);
    samples.append(entries, entries.length);
    return new FmIndex(reference, small.bwt(), samples, small.qmers());
  }

  private static long roundUp(long bases) {
    return (bases + Reference.LENGTH_UNIT - 1) / Reference.LENGTH_UNIT * Reference.LENGTH_UNIT;
  }

  private static void addRun(LongStream.Builder runs, long start, long end, char letter) {
    runs.add(start).add((end << 8) | letter);
  }

  /**
   * The index with 2^32 more rows, which take 2 GiB: those of 2^31 further circles of the two
   * letters AT, which are their own reverse complements. They have no positions, so a read must not
   * resemble them. The q-mer table keeps its small q, and the sampling must be above 1.
   */
  public static FmIndex rows(FmIndex small) {
    Bwt own = small.bwt();
    long rowOfAt = 0;
    for (long i = 0; i < own.rows(); i++) {
      rowOfAt = own.step(0, own.step(3, rowOfAt));
    }
    long rowOfTa = own.step(3, rowOfAt);
    long rows = own.rows() + 2 * CIRCLES;
    long[] blocks = new long[Bwt.words(rows)];
    // T comes before the rotations ATAT..., and A, which is 0, before TATA...
    for (long row = rowOfAt; row < rowOfAt + CIRCLES; ) {
      boolean wholeBlock = row % 64 == 0 && row + 64 <= rowOfAt + CIRCLES;
      set(blocks, row, wholeBlock ? -1 : 1L << row, 3, 0);
      row += wholeBlock ? 64 : 1;
    }
    for (long row = 0; row < own.rows(); row++) {
      long moved = row + (row < rowOfAt ? 0 : CIRCLES) + (row < rowOfTa ? 0 : CIRCLES);
      set(blocks, moved, 1L << moved, own.letter(row), own.mark(row));
    }
    Bwt bwt = Bwt.withCounts(rows, blocks);
    QmerTable qmers = new QmerTable(bwt, QmerTable.allocate(own.rows()));
    return new FmIndex(small.reference(), bwt, small.samples(), qmers);
  }

  private static void set(long[] blocks, long row, long bits, int letter, int mark) {
    blocks[Bwt.block(row) + 1] |= bits * (letter >> 1);
    blocks[Bwt.block(row) + 2] |= bits * (letter & 1);
    blocks[Bwt.block(row) + 3] |= bits * mark;
  }
}
