package dev.seine.output.encode;

/**
 * Bases and qualities turned into their SAM and BAM forms, eight bytes at a time.
 *
 * <p>Bits 1 and 2 of a letter tell A (00), C (01), T (10) and G (11) apart. A word that holds any
 * other letter goes through a table instead.
 */
public final class Sequences {
  private static final long ONES = 0x0101010101010101L;
  private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;
  private static final int PHRED_OFFSET = 33;

  /** The least quality that counts towards a read's score in {@code samtools markdup}. */
  private static final int LEAST_SCORED_QUALITY = 15;

  private static final byte[] COMPLEMENT = new byte[128];
  private static final byte[] BAM_CODE = new byte[128];

  static {
    String letters = "=ACMGRSVTWYHKDBN";
    for (int code = 0; code < 16; code++) {
      // A code has a bit for each of A, C, G and T, so its mirror image is its complement.
      COMPLEMENT[letters.charAt(code)] = (byte) letters.charAt(Integer.reverse(code) >>> 28);
      BAM_CODE[letters.charAt(code)] = (byte) code;
    }
  }

  private Sequences() {}

  public static void putReverseComplement(byte[] bases, int from, int length, Bytes out) {
    byte[] target = out.array;
    int start = out.size;
    out.size += length;
    if (length >= 8) {
      long others = 0;
      for (int i = 0; i < length; i += 8) {
        int at = Math.min(i, length - 8);
        long word = Long.reverseBytes(Bytes.longAt(bases, from + length - 8 - at));
        others |= otherLetters(word);
        // A ^ T is 0x15 and C ^ G is 0x04.
        Bytes.setLong(target, start + at, word ^ (0x15 * ONES) ^ (((word >>> 1) & ONES) * 0x11));
      }
      if (others == 0) {
        return;
      }
    }
    for (int i = 0; i < length; i++) {
      target[start + i] = COMPLEMENT[bases[from + length - 1 - i]];
    }
  }

  /** Appends BAM's four bits for each base. */
  public static void putPacked(byte[] bases, int from, int length, Bytes out) {
    int i = 0;
    for (; i + 8 <= length; i += 8) {
      long word = Bytes.longAt(bases, from + i);
      if (otherLetters(word) != 0) {
        break;
      }
      long low = (word >>> 1) & ONES;
      long high = (word >>> 2) & ONES;
      long codes = ONES + low + 7 * high - 5 * (low & high);
      long pairs = ((codes << 4) | (codes >>> 8)) & EVEN_BYTES;
      pairs = (pairs | (pairs >>> 8)) & 0x0000ffff0000ffffL;
      out.putInt((int) (pairs | (pairs >>> 16)));
    }
    for (; i < length; i += 2) {
      int second = i + 1 < length ? BAM_CODE[bases[from + i + 1]] : 0;
      out.put((BAM_CODE[bases[from + i]] << 4) | second);
    }
  }

  /** Appends Phred+33 qualities as they are, or as BAM's bare numbers. */
  public static void putQualities(
      byte[] qualities, int from, int length, boolean reverse, boolean bare, Bytes out) {
    byte[] target = out.array;
    int start = out.size;
    out.size += length;
    int offset = bare ? PHRED_OFFSET : 0;
    if (length < 8) {
      for (int i = 0; i < length; i++) {
        target[start + i] = (byte) (qualities[from + (reverse ? length - 1 - i : i)] - offset);
      }
      return;
    }
    for (int i = 0; i < length; i += 8) {
      int at = Math.min(i, length - 8);
      long word =
          reverse
              ? Long.reverseBytes(Bytes.longAt(qualities, from + length - 8 - at))
              : Bytes.longAt(qualities, from + at);
      Bytes.setLong(target, start + at, word - offset * ONES);
    }
  }

  /** The sum of the qualities of at least 15, by which duplicates are ranked. */
  static int score(byte[] qualities, int from, int length) {
    int score = 0;
    int i = 0;
    for (; i + 8 <= length; i += 8) {
      long word = Bytes.longAt(qualities, from + i) - PHRED_OFFSET * ONES;
      long counted = ((word + (128 - LEAST_SCORED_QUALITY) * ONES) >>> 7) & ONES;
      word &= counted * 0xff;
      long pairs = (word & EVEN_BYTES) + ((word >>> 8) & EVEN_BYTES);
      score += (int) ((pairs * 0x0001000100010001L) >>> 48);
    }
    for (; i < length; i++) {
      int quality = qualities[from + i] - PHRED_OFFSET;
      score += quality >= LEAST_SCORED_QUALITY ? quality : 0;
    }
    return score;
  }

  /** Zero if all eight letters are A, C, G or T: those are rebuilt from their bits 1 and 2. */
  private static long otherLetters(long word) {
    long isT = (word >>> 2) & ~(word >>> 1) & ONES;
    return word ^ ('A' * ONES) ^ (word & (6 * ONES)) ^ (isT * 0x11);
  }
}
