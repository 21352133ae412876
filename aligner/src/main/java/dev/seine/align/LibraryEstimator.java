package dev.seine.align;

import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the {@link Library} from the input's first pairs, using those whose mates each have one
 * best hit, on one contig.
 */
public final class LibraryEstimator {
  private static final int SAMPLE_PAIRS = 10_000;
  private static final int FEWEST_PAIRS = 20;

  /** Three interquartile ranges past the quartiles are 4.7 standard deviations from the mean. */
  private static final int FENCE = 3;

  /** Room for gaps when nearly all inserts are equal, as in amplicons. */
  private static final int LEAST_MARGIN = 20;

  private static final int DEFAULT_MAX_INSERT = 1000;

  private record Mate(int contig, boolean reverse, long start, long end) {}

  private final Aligner aligner;
  private final Map<Orientation, List<Integer>> inserts = new EnumMap<>(Orientation.class);
  private int pairs;
  private @Nullable Mate first;
  private boolean reliable;

  public LibraryEstimator(Aligner aligner) {
    this.aligner = aligner;
  }

  /** Takes the next pairs of the input, and returns whether more are wanted. */
  public boolean add(ReadBatch batch) {
    aligner.alignWithinK(batch, this::accept);
    return pairs < SAMPLE_PAIRS;
  }

  private void accept(Alignment record) {
    if (record.has(Alignment.SECONDARY) || pairs == SAMPLE_PAIRS) {
      return;
    }
    Mate mate = null;
    // A tie for the best hit gives a MAPQ of 3 at most.
    if (record.mappingQuality > 3) {
      long end = (long) record.position + record.cigar.referenceLength();
      mate = new Mate(record.contig, record.has(Alignment.REVERSE), record.position, end);
    }
    if (record.read % 2 == 0) {
      first = mate;
      return;
    }
    pairs++;
    if (first != null && mate != null && first.contig == mate.contig) {
      Orientation orientation =
          Orientation.of(first.reverse, first.start, first.end, mate.reverse, mate.start, mate.end);
      if (orientation != null) {
        long insert = Math.max(first.end, mate.end) - Math.min(first.start, mate.start);
        inserts.computeIfAbsent(orientation, key -> new ArrayList<>()).add((int) insert);
      }
    }
  }

  /** The library, in the given orientation or else the commonest. */
  public Library estimate(@Nullable Orientation given) {
    Orientation orientation = given != null ? given : Orientation.FR;
    for (Orientation other : Orientation.values()) {
      if (given == null && insertsOf(other).size() > insertsOf(orientation).size()) {
        orientation = other;
      }
    }
    List<Integer> sizes = new ArrayList<>(insertsOf(orientation));
    reliable = sizes.size() >= FEWEST_PAIRS;
    if (!reliable) {
      return new Library(given != null ? given : Orientation.FR, 0, DEFAULT_MAX_INSERT);
    }
    Collections.sort(sizes);
    long lower = sizes.get(sizes.size() / 4);
    long upper = sizes.get(3 * sizes.size() / 4);
    long margin = Math.max(LEAST_MARGIN, FENCE * (upper - lower));
    return new Library(
        orientation,
        (int) Math.max(0, lower - margin),
        (int) Math.min(Integer.MAX_VALUE, upper + margin));
  }

  /** Whether the last {@link #estimate} had enough pairs; if not, it gave a wide default. */
  public boolean reliable() {
    return reliable;
  }

  private List<Integer> insertsOf(Orientation orientation) {
    return inserts.getOrDefault(orientation, List.of());
  }
}
