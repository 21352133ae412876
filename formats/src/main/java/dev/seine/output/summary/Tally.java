package dev.seine.output.summary;

import dev.seine.align.model.Alignment;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The counts of one task, or the sum of many. Each mate of a pair is a read. Summing the tallies of
 * exactly the attempts whose output is kept makes the counts exact under retries.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  /** So many records for one read are hardly meant: any number, or this many for a stub. */
  private static final int FLOOD = 100_000;

  private static final int FLOOD_OF_STUB = 100;
  private static final int LONGEST_STUB = 11;

  private long reads;
  private long mapped;
  private long tooShort;
  private long capped;
  private long records;
  private long pairs;
  private long properPairs;
  private long trimmed;
  private long rescued;
  private long supplementary;
  private long overflowed;
  private long flooding;
  private long floodRecords;

  /** Reads by the adapter found in them. */
  final TreeMap<String, Long> adapters = new TreeMap<>();

  final Histogram distances = new Histogram();
  final Histogram hits = new Histogram();
  final Histogram mappingQualities = new Histogram();
  final Histogram insertSizes = new Histogram();
  final Histogram lengths = new Histogram();

  /**
   * The least distance so far of the last read, or -1. In a pair the primary record need not have
   * it, so the read is counted once its last record has come.
   */
  private int leastDistance = -1;

  private int recordsToCome;

  /** An empty tally. */
  public Tally() {}

  public void add(Alignment record, boolean written) {
    records += written ? 1 : 0;
    if (record.has(Alignment.SUPPLEMENTARY)) {
      supplementary++;
      return;
    }
    if (record.has(Alignment.SECONDARY)) {
      leastDistance = Math.min(leastDistance, record.distance);
    } else {
      addRead(record);
    }
    if (!record.has(Alignment.UNMAPPED) && --recordsToCome == 0) {
      distances.add(leastDistance);
    }
  }

  private void addRead(Alignment primary) {
    reads++;
    lengths.add(primary.reads.length(primary.read));
    if (primary.adapter != null) {
      adapters.merge(primary.adapter, 1L, Long::sum);
    }
    if (primary.has(Alignment.FIRST_MATE)) {
      pairs++;
      if (primary.has(Alignment.PROPER_PAIR)) {
        properPairs++;
        insertSizes.add(Math.abs(primary.templateLength));
      }
    }
    if (primary.has(Alignment.UNMAPPED)) {
      tooShort += primary.tooShort ? 1 : 0;
      return;
    }
    mapped++;
    if (primary.rescue != Alignment.NOT_RESCUED) {
      rescued++;
    } else if (primary.trimmed) {
      trimmed++;
    }
    overflowed += primary.overflowed ? 1 : 0;
    if (primary.hits >= FLOOD_OF_STUB
        && (primary.hits >= FLOOD || primary.cigar.referenceLength() <= LONGEST_STUB)) {
      flooding++;
      floodRecords += primary.hits;
    }
    capped += primary.hitsFound > primary.hits ? 1 : 0;
    hits.add(Math.max(primary.hits, primary.hitsFound));
    mappingQualities.add(primary.mappingQuality);
    leastDistance = primary.distance;
    recordsToCome = primary.hits;
  }

  /** Adds the counts of another task to these. */
  public void add(Tally other) {
    reads += other.reads;
    mapped += other.mapped;
    tooShort += other.tooShort;
    capped += other.capped;
    records += other.records;
    pairs += other.pairs;
    properPairs += other.properPairs;
    trimmed += other.trimmed;
    rescued += other.rescued;
    supplementary += other.supplementary;
    overflowed += other.overflowed;
    flooding += other.flooding;
    floodRecords += other.floodRecords;
    other.adapters.forEach((name, count) -> adapters.merge(name, count, Long::sum));
    distances.add(other.distances);
    hits.add(other.hits);
    mappingQualities.add(other.mappingQualities);
    insertSizes.add(other.insertSizes);
    lengths.add(other.lengths);
  }

  public long reads() {
    return reads;
  }

  public long mapped() {
    return mapped;
  }

  public long unmapped() {
    return reads - mapped;
  }

  /** Reads by how they came out. Each read is in one class. */
  Map<String, Long> outcomes() {
    Map<String, Long> outcomes = new LinkedHashMap<>();
    outcomes.put("exact_search", mapped - trimmed - rescued);
    outcomes.put("trimmed", trimmed);
    outcomes.put("rescued", rescued);
    outcomes.put("unmapped", unmapped());
    return outcomes;
  }

  /** The reads that the exact search mapped once they were clipped. */
  long trimmed() {
    return trimmed;
  }

  long rescued() {
    return rescued;
  }

  /** The supplementary records. */
  long supplementary() {
    return supplementary;
  }

  /** The reads whose hits did not fit in memory. They count as capped too. */
  public long overflowed() {
    return overflowed;
  }

  /** The reads that have far more records than a user is likely to want. */
  public long flooding() {
    return flooding;
  }

  public long floodRecords() {
    return floodRecords;
  }

  /** The unmapped reads that are no longer than their k, or below the least length. */
  public long tooShort() {
    return tooShort;
  }

  /** The reads that have more hits than were written. */
  public long capped() {
    return capped;
  }

  /** The records written, secondary ones included. */
  public long records() {
    return records;
  }

  public long pairs() {
    return pairs;
  }

  public long properPairs() {
    return properPairs;
  }

  /** The read lengths that occurred, shortest first. */
  public List<Integer> readLengths() {
    return List.copyOf(lengths.toMap().keySet());
  }
}
