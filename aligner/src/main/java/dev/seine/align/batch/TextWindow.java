package dev.seine.align.batch;

import dev.seine.index.AmbiguousRuns;
import dev.seine.index.Bases;
import dev.seine.index.Reference;
import java.util.Arrays;

/**
 * One strand of a read laid against the text, compared 32 bases at a time. This is the one place
 * that knows which letters match: ambiguous letters and all that lies outside the contig never do.
 *
 * <p>A place in the read is an <em>offset</em>. On <em>diagonal</em> d, offset i faces the text at
 * {@code origin + i + d}.
 */
public final class TextWindow {
  private final Reference reference;
  private PackedReads reads;

  private int number;
  private int strand;
  private long[] read = new long[0];
  private int readStart;
  private long[] text = new long[0];

  /** The origin as a position in {@link #text}. */
  private long textStart;

  private boolean masked;
  private boolean readMasked;
  private long[] copy = new long[0];
  private long[] textMask = new long[0];
  private long contigStart;
  private long contigEnd;

  public TextWindow(Reference reference, PackedReads reads) {
    this.reference = reference;
    this.reads = reads;
  }

  /** Takes its reads from here from now on. */
  public void use(PackedReads source) {
    reads = source;
  }

  /**
   * Lays a read at {@code origin}, for diagonals up to {@code reach} either way.
   *
   * @param inside a position that selects the contig; its end counts as inside
   * @return whether that position is in a contig
   */
  public boolean open(int number, int strand, long origin, int reach, long inside) {
    this.number = number;
    this.strand = strand;
    read = reads.words;
    readStart = reads.start(number, strand);
    readMasked = reads.ambiguous(number) > 0;
    long from = origin - reach - 1;
    long to = origin + reads.length(number) + reach + 1;
    masked = !reference.isPlain(from, to);
    if (masked) {
      return openMasked(origin, from, to, inside);
    }
    text = reference.words();
    textStart = origin;
    return true;
  }

  private boolean openMasked(long origin, long from, long to, long inside) {
    int contig = reference.contigAt(inside);
    if (contig < 0 || inside > reference.end(contig)) {
      return false;
    }
    contigStart = reference.start(contig);
    contigEnd = reference.end(contig);
    int firstWord = (int) (from >> 5) - 1;
    int count = (int) (to >> 5) + 3 - firstWord;
    if (copy.length < count) {
      copy = new long[2 * count];
      textMask = new long[2 * count];
    }
    long[] words = reference.words();
    for (int i = 0; i < count; i++) {
      copy[i] = words[Math.max(0, Math.min(firstWord + i, words.length - 1))];
    }
    long first = 32L * firstWord;
    Arrays.fill(textMask, 0, count, 0);
    mask(from - first, contigStart - first);
    mask(contigEnd - first, to - first);
    AmbiguousRuns runs = reference.ambiguous();
    for (int r = runs.firstEndingAfter(from); r < runs.size() && runs.start(r) < to; r++) {
      mask(Math.max(from, runs.start(r)) - first, Math.min(to, runs.end(r)) - first);
    }
    text = copy;
    textStart = origin - first;
    return true;
  }

  private void mask(long from, long to) {
    for (long at = from; at < to; at++) {
      textMask[(int) (at >>> 5)] |= 1L << (2 * at);
    }
  }

  /** Whether an ambiguous letter of the text or the contig's border may be in sight. */
  public boolean masked() {
    return masked;
  }

  /** Whether a stretch of text within the window's reach lies in the contig. */
  public boolean holds(long from, long to) {
    return !masked || (from >= contigStart && to <= contigEnd);
  }

  /** The bases of the contig from this position on to one side, as far as they limit the window. */
  public int room(long position, boolean leftwards) {
    return masked
        ? (int) (leftwards ? position - contigStart : contigEnd - position)
        : Integer.MAX_VALUE;
  }

  /**
   * Cuts the 32 bases from {@code offset} on into four blocks, taking every base at face value. A
   * block's top bit is clear, and no other bit is, if it matches on one of {@code count} diagonals,
   * at most 32.
   */
  public long unmatchedBlocks(int offset, int firstDiagonal, int count) {
    long lowBits = 0x7FFF7FFF7FFF7FFFL;
    long bases = Bases.window(read, readStart + offset);
    long facing = Bases.window(text, textStart + offset + firstDiagonal);
    long following = Bases.window(text, textStart + offset + firstDiagonal + Bases.PER_WORD);
    long unmatched = -1;
    for (int left = count; left > 0; left--) {
      long differences = bases ^ facing;
      // The sum carries into a block's top bit if any of its other bits is set.
      unmatched &= ((differences & lowBits) + lowBits) | differences;
      facing = (facing >>> 2) | (following << 62);
      following >>>= 2;
    }
    return unmatched | lowBits;
  }

  /** Whether the base at this offset matches the text on this diagonal. */
  public boolean matches(int offset, int diagonal) {
    return (differences(offset, diagonal) & 3) == 0;
  }

  /**
   * The 32 offsets from {@code offset} on; one or both of an offset's two bits are set if it
   * mismatches.
   */
  public long differences(int offset, int diagonal) {
    int inRead = readStart + offset;
    long inText = textStart + offset + diagonal;
    long differences = Bases.window(read, inRead) ^ Bases.window(text, inText);
    return masked || readMasked ? differences | maskedBases(inRead, inText) : differences;
  }

  private long maskedBases(long inRead, long inText) {
    return (masked ? Bases.window(textMask, inText) : 0)
        | (readMasked ? Bases.window(reads.mask, inRead) : 0);
  }

  /**
   * The first mismatching offset from {@code offset} on, or {@code end} if there is none before it.
   */
  public int nextMismatch(int offset, int diagonal, int end) {
    for (; offset < end; offset += Bases.PER_WORD) {
      long differences = differences(offset, diagonal);
      if (differences != 0) {
        return Math.min(end, offset + (Long.numberOfTrailingZeros(differences) >>> 1));
      }
    }
    return end;
  }

  /** The first offset of the run of matches that ends before {@code offset}. */
  public int runStart(int offset, int diagonal) {
    for (; offset > 0; offset -= Bases.PER_WORD) {
      long differences = differences(offset - Bases.PER_WORD, diagonal);
      if (differences != 0) {
        return Math.max(0, offset - (Long.numberOfLeadingZeros(differences) >>> 1));
      }
    }
    return 0;
  }

  /** The mismatches of the whole read on diagonal 0. */
  public int mismatches() {
    return masked || readMasked
        ? mismatches(reads.length(number))
        : reads.mismatches(number, strand, text, textStart);
  }

  /** The mismatches among the first {@code offsets} offsets of diagonal 0. */
  public int mismatches(int offsets) {
    int count = 0;
    int offset = 0;
    for (; offset + Bases.PER_WORD < offsets; offset += Bases.PER_WORD) {
      count += Bases.count(differences(offset, 0));
    }
    return offsets == 0
        ? 0
        : count + Bases.count(differences(offset, 0) << (2 * (offset - offsets)));
  }
}
