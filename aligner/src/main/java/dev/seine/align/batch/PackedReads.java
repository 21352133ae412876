package dev.seine.align.batch;

import dev.seine.align.model.ReadBatch;
import dev.seine.align.model.Strands;
import dev.seine.index.Bases;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Both strands of some reads, as {@link Bases} in one array. Strand 0 is the read as sequenced.
 * Each strand starts a word.
 *
 * <p>An ambiguous letter holds an arbitrary base, which is all the index search needs, and has its
 * low bit set in a parallel mask. What lies between reads is undefined, and there is a spare word
 * at each end, so a window may overhang a read on either side.
 */
public final class PackedReads {
  public static final int CAPACITY = 4096;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final byte[] LETTERS_BY_BITS = {'A', 'C', 'T', 'G'};
  private static final long BYTES = 0x0101010101010101L;

  public long[] words = new long[1 << 16];

  /** Defined only for reads with ambiguous letters. */
  long[] mask = new long[words.length];

  private final int[] starts = new int[2 * CAPACITY];
  private final int[] lengths = new int[CAPACITY];
  private final int[] ambiguous = new int[CAPACITY];
  private final Strands[] strands = new Strands[CAPACITY];
  private int size;
  private int used;

  public void clear() {
    size = 0;
    used = 1;
  }

  public int size() {
    return size;
  }

  public int length(int read) {
    return lengths[read];
  }

  public int ambiguous(int read) {
    return ambiguous[read];
  }

  /** The strands of the reference that the read may lie on. */
  public Strands strands(int read) {
    return strands[read];
  }

  /** The 32 bases of a strand from {@code offset} on. */
  public long bases(int read, int strand, int offset) {
    return Bases.window(words, (long) start(read, strand) + offset);
  }

  /** Whether any of the {@code count} bases before {@code end} is ambiguous; at most 32. */
  public boolean ambiguousBefore(int read, int end, int count) {
    return ambiguous[read] > 0
        && Bases.window(mask, (long) start(read, 0) + end - count) << (-2 * count) != 0;
  }

  /** The position of a strand's first base in {@link #words}. */
  public int start(int read, int strand) {
    return starts[2 * read + strand];
  }

  /** The 32 bases that precede {@code end}, the nearest in the lowest bits. */
  public long basesBefore(int read, int strand, int end) {
    // Backwards on one strand is forwards on the other, complemented.
    return ~Bases.window(words, (long) start(read, strand ^ 1) + lengths[read] - end);
  }

  /** The code in the q-mer table of the {@code count} bases that precede {@code end}. */
  public int codeBefore(int read, int strand, int end, int count) {
    return (int) basesBefore(read, strand, end) & ((1 << (2 * count)) - 1);
  }

  /** The mismatches of a strand at a position of a text, taking every base at face value. */
  public int mismatches(int read, int strand, long[] text, long position) {
    assert lengths[read] > 0 && position >= 0;
    int length = lengths[read];
    int word = start(read, strand) >>> 5;
    int last = word + ((length - 1) >>> 5);
    int textWord = (int) (position >>> 5);
    int shift = (int) position << 1;
    long following = text[textWord];
    for (int count = 0; ; word++) {
      long facing = following >>> shift;
      following = text[++textWord];
      // As in Bases.window: two shifts, because a shift by 64 would shift by nothing.
      long differences = words[word] ^ (facing | (following << 1 << ~shift));
      if (word == last) {
        // Shifts count modulo 64, so this drops just the bases past the read's end.
        return count + Bases.count(differences << (-2 * length));
      }
      count += Bases.count(differences);
    }
  }

  /**
   * Appends {@code length} bases of a read from {@code offset} on, and returns their number here.
   */
  public int add(ReadBatch batch, int read, int offset, int length, Strands wanted) {
    assert size < CAPACITY && used >= 1 : "clear() leaves a spare word before the first read";
    int bases = batch.basesOffset(read) + offset;
    strands[size] = wanted;
    int count = (length + 31) >>> 5;
    if (used + 2 * count + 2 > words.length) {
      words = Arrays.copyOf(words, 2 * words.length);
      mask = Arrays.copyOf(mask, words.length);
    }
    boolean plain = pack(batch.data(), bases, length);
    for (int i = 0; i < count; i++) {
      words[used + count + i] = ~Bases.reverse(Bases.window(words, 32L * (used - i - 1) + length));
    }
    ambiguous[size] = plain ? 0 : markAmbiguous(batch.data(), bases, length);
    lengths[size] = length;
    starts[2 * size] = 32 * used;
    starts[2 * size + 1] = 32 * (used + count);
    used += 2 * count;
    return size++;
  }

  /** Cuts a read that was added whole down to its first {@code length} bases. */
  public void shorten(int number, ReadBatch batch, int read, int length) {
    assert length < lengths[number];
    int wholeSize = size;
    int wholeUsed = used;
    // It is packed again where it lies, in no more words than it had.
    size = number;
    used = starts[2 * number] >>> 5;
    add(batch, read, 0, length, strands[number]);
    size = wholeSize;
    used = wholeUsed;
  }

  /** Packs eight letters at a time, and tells whether all were A, C, G or T. */
  private boolean pack(byte[] data, int from, int length) {
    long foreign = 0;
    long word = 0;
    int at = used;
    int i = 0;
    for (; i + 8 <= length; i += 8) {
      long letters = (long) LONGS.get(data, from + i);
      long codes = codes(letters);
      foreign |= letters ^ letters(codes);
      word |= squeeze(codes) << (2 * i);
      if ((i & 24) == 24) {
        words[at++] = word;
        word = 0;
      }
    }
    long letters = 'A' * BYTES;
    for (int j = length - 1; j >= i; j--) {
      letters = (letters << 8) | data[from + j];
    }
    long codes = codes(letters);
    words[at] = word | (squeeze(codes) << (2 * i));
    return (foreign | (letters ^ letters(codes))) == 0;
  }

  /** In ASCII, bits 1 and 2 of A, C, G and T, xored with bits 2 and 3, count from 0 to 3. */
  private static long codes(long letters) {
    return ((letters >>> 1) ^ (letters >>> 2)) & (3 * BYTES);
  }

  /** The letters of these codes: C, G and T are 2, 6 and 19 past A. */
  private static long letters(long codes) {
    long high = (codes >>> 1) & BYTES;
    return 'A' * BYTES + 2 * codes + 2 * high + 11 * (high & codes);
  }

  /** Eight codes, one a byte, into 16 bits. */
  private static long squeeze(long codes) {
    long x = (codes | (codes >>> 6)) & 0x000F000F000F000FL;
    x = (x | (x >>> 12)) & 0x000000FF000000FFL;
    return (x | (x >>> 24)) & 0xFFFF;
  }

  private int markAmbiguous(byte[] data, int from, int length) {
    int other = used + ((length + 31) >>> 5);
    Arrays.fill(mask, used, 2 * other - used, 0);
    int count = 0;
    for (int i = 0; i < length; i++) {
      // A letter is known by its bits 1 and 2, so any other differs from the one that they name.
      if (data[from + i] != LETTERS_BY_BITS[(data[from + i] >>> 1) & 3]) {
        int mirrored = 32 * other + length - 1 - i;
        mask[used + (i >>> 5)] |= 1L << (2 * i);
        mask[mirrored >>> 5] |= 1L << (2 * mirrored);
        count++;
      }
    }
    return count;
  }
}
