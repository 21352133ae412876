package dev.seine.index.fasta;

import dev.seine.index.AmbiguousRuns;
import dev.seine.index.Bases;
import dev.seine.index.Contig;
import dev.seine.index.Reference;
import dev.seine.io.InputException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A reference's letters as its FASTA file has them, in upper case. CRAM stores reads as differences
 * from those. Thread-safe.
 */
public final class FastaLetters {
  /** The index has T for U. A contig's digest tells which it was, but a longer one is no RNA. */
  private static final int LONGEST_RNA = 1 << 22;

  private static final int CHUNK = 1 << 16;
  private static final byte[] DNA = {'A', 'C', 'G', 'T'};
  private static final byte[] RNA = {'A', 'C', 'G', 'U'};

  private final Reference reference;
  private final Map<Integer, byte[]> alphabets = new ConcurrentHashMap<>();

  public FastaLetters(Reference reference) {
    this.reference = reference;
  }

  /** So many letters of a contig from a place counted from 0, with N for those past its end. */
  public byte[] get(int contig, int from, int length) {
    return get(contig, from, length, alphabet(contig));
  }

  /** The MD5 digest of a range, as far as the contig reaches. */
  public byte[] digest(int contig, int from, int length) {
    return digest(contig, from, length, alphabet(contig));
  }

  private byte[] get(int contig, int from, int length, byte[] alphabet) {
    byte[] letters = new byte[length];
    long start = reference.start(contig) + from;
    int count = (int) Math.max(0, Math.min(length, reference.end(contig) - start));
    long[] words = reference.words();
    for (int i = 0; i < count; i++) {
      letters[i] = alphabet[Bases.get(words, start + i)];
    }
    Arrays.fill(letters, count, length, (byte) 'N');
    if (count > 0 && !reference.isPlain(start, start + count)) {
      AmbiguousRuns runs = reference.ambiguous();
      for (int run = runs.firstEndingAfter(start);
          run < runs.size() && runs.start(run) < start + count;
          run++) {
        int first = (int) Math.max(0, runs.start(run) - start);
        int last = (int) Math.min(count, runs.end(run) - start);
        Arrays.fill(letters, first, last, reference.letter(runs.start(run)));
      }
    }
    return letters;
  }

  private byte[] digest(int contig, int from, int length, byte[] alphabet) {
    MessageDigest md5;
    try {
      md5 = MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no MD5", e);
    }
    long end = Math.min((long) from + length, reference.contigs().get(contig).length());
    for (long at = from; at < end; at += CHUNK) {
      md5.update(get(contig, (int) at, (int) Math.min(CHUNK, end - at), alphabet));
    }
    return md5.digest();
  }

  private byte[] alphabet(int contig) {
    return reference.contigs().get(contig).length() > LONGEST_RNA
        ? DNA
        : alphabets.computeIfAbsent(contig, this::findAlphabet);
  }

  private byte[] findAlphabet(int number) {
    Contig contig = reference.contigs().get(number);
    for (byte[] alphabet : new byte[][] {DNA, RNA}) {
      if (HexFormat.of()
          .formatHex(digest(number, 0, contig.length(), alphabet))
          .equals(contig.md5())) {
        return alphabet;
      }
    }
    throw new InputException(
        "contig "
            + contig.name()
            + " has both T and U, which the index does not tell apart and CRAM must; use BAM, or"
            + " change U to T in the reference");
  }
}
