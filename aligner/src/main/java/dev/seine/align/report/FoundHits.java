package dev.seine.align.report;

import dev.seine.align.batch.PackedHit;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.model.Strands;
import dev.seine.align.search.HitFinder;
import dev.seine.align.trim.Trimmer;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Trims some reads of a batch and finds their hits, and knows in which {@link HitFinder} each
 * read's are. Reads are numbered from the first that was taken.
 *
 * <p>Trimming must not cost a read its place, so a read that it leaves in doubt is searched for at
 * a second length too.
 */
public final class FoundHits {
  /** What is left of a read may fit by chance if it is shorter than this. */
  public static final int SURE_LENGTH = 32;

  /** The hits that are kept of a read whose hits do not fit in memory. */
  private static final int OVERFLOW_BUDGET = 1 << 14;

  private final AlignOptions options;
  private final Trimmer trimmer;
  private final HitFinder main;
  private final HitFinder second;
  private final int[] errorsByLength = new int[ReadBatch.MAX_READ_LENGTH + 1];

  // For each read: its number in the second finder, or -1, and whether its hits are there.
  private final int[] secondNumbers = new int[PackedReads.CAPACITY];
  private final boolean[] inSecond = new boolean[PackedReads.CAPACITY];

  /** Only a read or a pair that is taken alone can overflow. */
  private final boolean[] overflowed = new boolean[2];

  private ReadBatch batch = new ReadBatch();
  private int from;
  private int count;
  private @Nullable IntFunction<Library> libraries;

  public FoundHits(AlignOptions options, HitFinder main, HitFinder second) {
    this.options = options;
    this.main = main;
    this.second = second;
    trimmer = new Trimmer(options.trimming(), main.reads);
    Arrays.fill(errorsByLength, -1);
  }

  /**
   * The k of a read of this length. One below the least length gets a k that leaves it unmapped.
   */
  public int errorsFor(int length) {
    if (errorsByLength[length] < 0) {
      int k = options.errorsFor(length);
      errorsByLength[length] = length < options.trimming().minLength() ? Math.max(k, length) : k;
    }
    return errorsByLength[length];
  }

  /**
   * Finds the hits of {@code count} reads, unless they do not fit the budget.
   *
   * @param libraries of the read groups; null while they are not known, and for single reads
   */
  public boolean find(
      ReadBatch batch, int from, int count, @Nullable IntFunction<Library> libraries, int budget) {
    this.batch = batch;
    this.from = from;
    this.count = count;
    this.libraries = libraries;
    Arrays.fill(overflowed, false);
    Arrays.fill(inSecond, 0, count, false);
    main.clear(budget);
    for (int read = 0; read < count; read++) {
      add(main, read, batch.length(from + read));
    }
    trimmer.cut(batch, from, count);
    for (int read = 0; read < count; read++) {
      int length = trimmer.kept(read);
      if (length < main.reads.length(read)) {
        main.reads.shorten(read, batch, from + read, length);
      }
      main.open(read, errorsFor(length), errorsFor(length), strata());
    }
    return main.run() && (!options.trimming().clips() || tryOtherLengths(budget));
  }

  /** Mates are searched further only if their pair needs it. */
  private int strata() {
    return batch.paired() ? options.strata() : options.ratedStrata();
  }

  private int add(HitFinder finder, int read, int length) {
    return finder.reads.add(batch, from + read, 0, length, strands(from + read));
  }

  private Strands strands(int read) {
    Strands first = options.strands();
    if (first == Strands.BOTH || !batch.paired() || read % 2 == 0) {
      return first;
    }
    if (libraries == null) {
      return Strands.BOTH;
    }
    return libraries.apply(batch.readGroup(read)).orientation() == Orientation.FF
        ? first
        : first.opposite();
  }

  private boolean tryOtherLengths(int budget) {
    second.clear(budget);
    for (int read = 0; read < count; read++) {
      int length = otherLength(read);
      secondNumbers[read] = length == trimmer.kept(read) ? -1 : add(second, read, length);
      if (secondNumbers[read] >= 0) {
        second.open(secondNumbers[read], errorsFor(length), errorsFor(length), strata());
      }
    }
    if (second.reads.size() > 0 && !second.run()) {
      return false;
    }
    for (int read = 0; read < count; read++) {
      int number = secondNumbers[read];
      inSecond[read] =
          number >= 0
              && second.hits.count(number) > 0
              && (!hasPlace(read) || bestHits(second, number) < bestHits(main, read));
    }
    return true;
  }

  /** The other length to search for, or the same if the read is not in doubt. */
  private int otherLength(int read) {
    int kept = trimmer.kept(read);
    int longer = kept < trimmer.insert(read) ? trimmer.insert(read) : batch.length(from + read);
    boolean unmapped = main.hits.count(read) == 0;
    if (longer == kept) {
      // Rescue clips a doubtful adapter by itself.
      return unmapped && !options.rescue() ? trimmer.possibleInsert(read) : kept;
    }
    if (kept == trimmer.insert(read) && trimmer.adapter(read) != null) {
      return unmapped && kept >= options.trimming().minLength() ? longer : kept;
    }
    return !hasPlace(read) || bestHits(main, read) > 1 ? longer : kept;
  }

  /** Whether the trimmed read has hits, and is too long to have them by chance. */
  private boolean hasPlace(int read) {
    return main.hits.count(read) > 0
        && (trimmer.kept(read) >= SURE_LENGTH || trimmer.kept(read) == trimmer.insert(read));
  }

  private static int bestHits(HitFinder finder, int number) {
    int best = 0;
    for (int i = finder.hits.from(number); i < finder.hits.to(number); i++) {
      best += PackedHit.distance(finder.hits.values[i]) == finder.hits.least(number) ? 1 : 0;
    }
    return best;
  }

  /** After one read or one pair did not fit: finds all hits of each mate that fits, else some. */
  public void findWhatFits(int budget) {
    assert count <= overflowed.length;
    for (int read = 0; read < count; read++) {
      HitFinder finder = read == 0 ? main : second;
      inSecond[read] = read > 0;
      secondNumbers[read] = 0;
      int length = trimmer.kept(read);
      int k = errorsFor(length);
      finder.clear(budget);
      finder.open(add(finder, read, length), k, k, strata());
      overflowed[read] = !finder.run();
      // Distance by distance, so that the hits kept are among the best.
      for (int bound = 0;
          overflowed[read] && bound <= k && (bound == 0 || finder.hits.count(0) == 0);
          bound++) {
        finder.clear(OVERFLOW_BUDGET);
        finder.open(add(finder, read, length), k, bound, 0);
        finder.runWhatFits();
      }
    }
    if (count == 2 && !overflowed[0] && !overflowed[1]) {
      // It was the search for a proper pair that did not fit.
      Arrays.fill(overflowed, true);
    }
  }

  public int count() {
    return count;
  }

  /** Opens a placement on a read's hits. */
  public void open(int read, Placement placement) {
    placement.open(
        inSecond[read] ? second : main, from + read, inSecond[read] ? secondNumbers[read] : read);
    placement.overflowed = read < overflowed.length && overflowed[read];
    placement.insert = Math.max(placement.length(), trimmer.insert(read));
    String adapter = trimmer.adapter(read);
    boolean borneOut =
        placement.length() < batch.length(from + read)
            && (placement.mapped() || !Trimmer.OVERLAP.equals(adapter));
    placement.adapter = borneOut ? adapter : null;
  }
}
