package dev.seine.align.trim;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.model.Trimming;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the lengths to which some reads of a batch are clipped. It changes no base. Reads are
 * numbered from the first that {@link #cut} took.
 */
public final class Trimmer {
  /** The name of an adapter that only the overlap of mates shows, as a satellite can too. */
  public static final String OVERLAP = "unknown (the mates overlap)";

  private final Trimming trimming;
  private final boolean findsOverlaps;
  private final PackedReads reads;
  private final @Nullable AdapterFinder finder;

  private final int[] kept = new int[PackedReads.CAPACITY];
  private final int[] inserts = new int[PackedReads.CAPACITY];
  private final int[] possibleInserts = new int[PackedReads.CAPACITY];
  private final @Nullable String[] adapters = new String[PackedReads.CAPACITY];

  /** For the reads that these hold, whole, whenever {@link #cut} is called. */
  public Trimmer(Trimming trimming, PackedReads reads) {
    this.reads = reads;
    this.trimming = trimming;
    findsOverlaps = trimming.adapters().contains(Trimming.AUTO);
    List<Adapter> sought = new ArrayList<>();
    for (String adapter : trimming.adapters()) {
      sought.addAll(adapter.equals(Trimming.AUTO) ? Adapter.KITS : List.of(Adapter.given(adapter)));
    }
    finder = sought.isEmpty() ? null : new AdapterFinder(reads, sought);
  }

  /** Takes {@code count} reads from {@code from} on. */
  public void cut(ReadBatch batch, int from, int count) {
    for (int i = 0; i < count; i++) {
      kept[i] = batch.length(from + i);
      possibleInserts[i] = kept[i];
    }
    if (finder != null) {
      findAdapters(finder, batch, from, count);
    }
    for (int i = 0; i < count; i++) {
      boolean sure = adapters[i] != null && !OVERLAP.equals(adapters[i]);
      inserts[i] = sure ? kept[i] : batch.length(from + i);
      if (trimming.polyG()) {
        inserts[i] = Math.min(inserts[i], Tails.withoutPolyG(batch, from + i));
        kept[i] = Math.min(kept[i], inserts[i]);
      }
      if (trimming.quality() > 0) {
        kept[i] = Tails.withoutLowQuality(batch, from + i, kept[i], trimming.quality());
      }
    }
  }

  private void findAdapters(AdapterFinder finder, ReadBatch batch, int from, int count) {

    for (int i = 0; i < count; i++) {
      finder.find(i);
      kept[i] = finder.start;
      possibleInserts[i] = finder.possibleStart;
      adapters[i] = finder.name;
    }
    assert !batch.paired() || (from % 2 == 0 && count % 2 == 0) : "mates are taken together";
    for (int first = 0; findsOverlaps && batch.paired() && first < count; first += 2) {
      int insert = MateOverlap.insert(reads, first);
      if (insert != MateOverlap.NONE) {
        cutAtInsert(first, insert);
      }
    }
  }

  /** A tandem repeat can imitate an overlap, so an adapter that is named overrules it. */
  private void cutAtInsert(int first, int insert) {
    int named = adapters[first] != null ? first : first + 1;
    String kit = adapters[named];
    if (kit != null && kept[named] != insert) {
      return;
    }
    for (int i = first; i <= first + 1; i++) {
      kept[i] = insert;
      int overhang = reads.length(i) - insert;
      adapters[i] =
          overhang < AdapterFinder.NAMED_BASES ? adapters[i] : kit != null ? kit : OVERLAP;
    }
  }

  /** The bases that stay. */
  public int kept(int read) {
    return kept[read];
  }

  /** The bases before any poly-G tail, and any adapter that is beyond doubt. */
  public int insert(int read) {
    return inserts[read];
  }

  /** The bases before what may be an adapter, on too little evidence to clip it at once. */
  public int possibleInsert(int read) {
    return possibleInserts[read];
  }

  /** The adapter in the read, by its kit or its sequence, if enough of it is there to tell. */
  public @Nullable String adapter(int read) {
    return adapters[read];
  }
}
