package dev.seine.align.model;

import java.util.Arrays;

/**
 * Consecutive reads, as ranges of one byte array. A reader refills the same batch again and again.
 *
 * <p>The fields are already clean: bases are upper-case IUPAC letters with T for U, qualities are
 * Phred+33, and a name is a legal QNAME without its mate suffix. In a paired batch, reads 2i and
 * 2i+1 are mates.
 */
public final class ReadBatch {
  /** The longest read that Seine accepts. */
  public static final int MAX_READ_LENGTH = 10_000;

  /** The offset of the qualities of a read that has none. */
  public static final int NO_QUALITIES = -1;

  private static final int FIELDS = 8;

  private byte[] data = new byte[0];
  private int[] ranges = new int[FIELDS * 1024];
  private int size;
  private boolean paired;

  /** Empties the batch; the reads added next lie in {@code data}. */
  public void reset(byte[] data, boolean paired) {
    this.data = data;
    this.paired = paired;
    size = 0;
  }

  /** Adds a read whose fields stand at these places of {@link #data()}. */
  public void add(
      int name, int nameLength, int tags, int tagsLength, int bases, int length, int qualities) {
    int at = FIELDS * size++;
    if (at == ranges.length) {
      ranges = Arrays.copyOf(ranges, 2 * at);
    }
    ranges[at] = name;
    ranges[at + 1] = nameLength;
    ranges[at + 2] = tags;
    ranges[at + 3] = tagsLength;
    ranges[at + 4] = bases;
    ranges[at + 5] = length;
    ranges[at + 6] = qualities;
    ranges[at + 7] = 0;
  }

  /** Says what the input knows of the last read added, which is else a passed read of group 0. */
  public void label(int readGroup, boolean failedChecks) {
    ranges[FIELDS * size - 1] = readGroup << 1 | (failedChecks ? 1 : 0);
  }

  public byte[] data() {
    return data;
  }

  public int size() {
    return size;
  }

  public boolean paired() {
    return paired;
  }

  public int nameOffset(int read) {
    return ranges[FIELDS * read];
  }

  public int nameLength(int read) {
    return ranges[FIELDS * read + 1];
  }

  /** Where the tags to copy to the read's records start: valid SAM text, with tabs between. */
  public int tagsOffset(int read) {
    return ranges[FIELDS * read + 2];
  }

  public int tagsLength(int read) {
    return ranges[FIELDS * read + 3];
  }

  public int basesOffset(int read) {
    return ranges[FIELDS * read + 4];
  }

  public int length(int read) {
    return ranges[FIELDS * read + 5];
  }

  /** Where the read's qualities start, or {@link #NO_QUALITIES}. */
  public int qualitiesOffset(int read) {
    return ranges[FIELDS * read + 6];
  }

  /** The number of the read's group among those of the job. Mates share theirs. */
  public int readGroup(int read) {
    return ranges[FIELDS * read + 7] >>> 1;
  }

  /** Whether the read failed the sequencer's quality checks. */
  public boolean failedChecks(int read) {
    return (ranges[FIELDS * read + 7] & 1) != 0;
  }
}
