package dev.seine.index;

import dev.seine.io.InputException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The contigs as one text of {@link Bases}: a margin, the contigs with one filler base after each,
 * and a margin that rounds the length up. A position is a place in that text.
 *
 * <p>Margins, fillers and ambiguous letters hold pseudo-random bases, so that the index sees no
 * runs of N. A match there is only apparent: whoever verifies one asks {@link #isPlain} first.
 */
public final class Reference {
  /** The most bases in a reference, counting one more for each contig. */
  public static final long MAX_BASES = 4_000_000_000L;

  private static final int MARGIN = 64;

  /** The text's length is a multiple of this, as the builder's sort requires. */
  public static final int LENGTH_UNIT = 512;

  private static final int REGION_BITS = 8;

  private final List<Contig> contigs;
  private final long[] words;
  private final AmbiguousRuns ambiguous;
  private final long[] starts;
  private final long length;

  /** A bit for each region of 256 positions, set if it holds anything but a contig's ACGT. */
  private final long[] special;

  Reference(List<Contig> contigs, long[] words, AmbiguousRuns ambiguous) {
    this.contigs = List.copyOf(contigs);
    this.words = words;
    this.ambiguous = ambiguous;
    length = textLength(contigs);
    special = new long[(int) (length >>> (REGION_BITS + 6)) + 1];
    starts = new long[contigs.size()];
    long at = MARGIN;
    markSpecial(0, at);
    for (int contig = 0; contig < starts.length; contig++) {
      starts[contig] = at;
      at += contigs.get(contig).length() + 1L;
      markSpecial(at - 1, at);
    }
    markSpecial(at, length);
    for (int run = 0; run < ambiguous.size(); run++) {
      markSpecial(ambiguous.start(run), ambiguous.end(run));
    }
  }

  static long textLength(List<Contig> contigs) {
    long length = 2L * MARGIN;
    for (Contig contig : contigs) {
      length += contig.length() + 1L;
    }
    return (length + LENGTH_UNIT - 1) / LENGTH_UNIT * LENGTH_UNIT;
  }

  private void markSpecial(long from, long to) {
    for (long region = from >>> REGION_BITS; region <= (to - 1) >>> REGION_BITS; region++) {
      special[(int) (region >>> 6)] |= 1L << region;
    }
  }

  public List<Contig> contigs() {
    return contigs;
  }

  /** The number of bases in all contigs. */
  public long bases() {
    return contigs.stream().mapToLong(Contig::length).sum();
  }

  /** The length of the text, with margins and fillers. */
  public long length() {
    return length;
  }

  /** The text itself, not a copy. */
  public long[] words() {
    return words;
  }

  public AmbiguousRuns ambiguous() {
    return ambiguous;
  }

  public long start(int contig) {
    return starts[contig];
  }

  public long end(int contig) {
    return starts[contig] + contigs.get(contig).length();
  }

  /** The last contig that starts at or before {@code position}, or -1. */
  public int contigAt(long position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** True only if the range lies in one contig and is all ACGT. May be false though it does. */
  public boolean isPlain(long from, long to) {
    if (from < 0 || to > length) {
      return false;
    }
    long any = 0;
    for (long region = from >>> REGION_BITS; region <= (to - 1) >>> REGION_BITS; region++) {
      any |= special[(int) (region >>> 6)] >>> region;
    }
    return (any & 1) == 0;
  }

  /** The letter at a position of a contig as it was {@link Builder#append}ed, with T for U. */
  public byte letter(long position) {
    int run = ambiguous.firstEndingAfter(position);
    return run < ambiguous.size() && ambiguous.start(run) <= position
        ? ambiguous.letter(run)
        : (byte) "ACGT".charAt(Bases.get(words, position));
  }

  /** Collects contigs. Their names and letters have been checked by the caller. */
  public static final class Builder {
    private static final byte[] CODES = new byte[256];

    static {
      Arrays.fill(CODES, (byte) -1);
      for (int code = 0; code < 4; code++) {
        CODES["ACGT".charAt(code)] = (byte) code;
      }
      CODES['U'] = 3;
    }

    private final List<Contig> contigs = new ArrayList<>();
    private final AmbiguousRuns.Builder ambiguous = new AmbiguousRuns.Builder();
    private final MessageDigest md5;
    private long[] words = new long[1024];
    private long length;
    private long contigStart;
    private @Nullable String name;

    public Builder() {
      try {
        md5 = MessageDigest.getInstance("MD5");
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("this Java has no MD5", e);
      }
      fill(MARGIN, 0);
    }

    public void startContig(String name) {
      endContig();
      this.name = name;
      contigStart = length;
    }

    /**
     * Adds letters to the current contig: upper-case IUPAC codes, X, or the gap signs {@code
     * -.*~?}. All but A, C, G, T and U are ambiguous, and are kept as they are.
     */
    public void append(byte[] letters, int from, int to) {
      long end = length + to - from;
      if (end - MARGIN >= MAX_BASES) {
        throw new InputException("the reference has more than 4,000,000,000 bases, Seine's limit");
      }
      if (end - contigStart > Integer.MAX_VALUE) {
        throw new InputException(
            "contig " + name + " has more than 2,147,483,647 bases, the most that SAM allows");
      }
      reserve(end);
      md5.update(letters, from, to - from);
      for (int i = from; i < to; ) {
        int stop = Math.min(to, i + Bases.PER_WORD - (int) (length & 31));
        long word = 0;
        long at = length;
        for (; i < stop; i++, at++) {
          long code = CODES[letters[i] & 0xFF];
          if (code < 0) {
            ambiguous.add(at, letters[i]);
            code = Bases.mix(at) & 3;
          }
          word |= code << ((int) at << 1);
        }
        words[(int) (length >>> 5)] |= word;
        length = at;
      }
    }

    public Reference build() {
      endContig();
      // A last margin that depends on the content keeps the text from being periodic, as the
      // sorting of its rotations requires, whatever the contigs hold.
      long seed = 0;
      for (Contig contig : contigs) {
        seed = Bases.mix(seed + contig.md5().hashCode());
      }
      fill((int) (textLength(contigs) - length), seed);
      return new Reference(contigs, Arrays.copyOf(words, (int) (length >>> 5)), ambiguous.build());
    }

    private void endContig() {
      if (name != null) {
        String digest = HexFormat.of().formatHex(md5.digest());
        contigs.add(new Contig(name, (int) (length - contigStart), digest));
        fill(1, 0);
        name = null;
      }
    }

    private void fill(int count, long seed) {
      reserve(length + count);
      for (int i = 0; i < count; i++, length++) {
        words[(int) (length >>> 5)] |= (Bases.mix(seed + length) & 3) << ((int) length << 1);
      }
    }

    private void reserve(long bases) {
      int needed = (int) (bases >>> 5) + 1;
      if (needed > words.length) {
        words = Arrays.copyOf(words, Math.max(needed, words.length + words.length / 2));
      }
    }
  }
}
