package dev.seine.align.trim;

import dev.seine.index.Bases;
import java.util.List;

/**
 * The first bases of a 3′ adapter.
 *
 * @param word its bases, as {@link Bases}
 * @param shortestOverlap the bases of it that a read must end with to be clipped
 */
record Adapter(String name, long word, int length, int shortestOverlap) {
  /** As the makers publish them. Several are looked for, so an overlap must be longer to count. */
  static final List<Adapter> KITS =
      List.of(
          kit("TruSeq", "AGATCGGAAGAGCACACGTCTGAACTCCAGTC"),
          kit("TruSeq", "AGATCGGAAGAGCGTCGTGTAGGGAAAGAGTG"),
          kit("Nextera", "CTGTCTCTTATACACATCT"),
          kit("Illumina small RNA", "TGGAATTCTCGGGTGCCAAGG"),
          kit("Illumina small RNA v1.5", "ATCTCGTATGCCGTCTTCTGCTTG"),
          kit("Illumina small RNA v1", "TCGTATGCCGTCTTCTGCTTG"),
          kit("MGI", "AAGTCGGAGGCCAAGCGGTCTTAGGAAGACAA"),
          kit("MGI", "AAGTCGGATCGTAGCCATGTCGTTCTGTGAGC"));

  private static Adapter kit(String name, String bases) {
    return of(name, bases, 5);
  }

  static Adapter given(String bases) {
    return of(bases, bases, 3);
  }

  private static Adapter of(String name, String bases, int shortestOverlap) {
    int length = Math.min(Bases.PER_WORD, bases.length());
    long word = 0;
    for (int i = 0; i < length; i++) {
      word |= (long) "ACGT".indexOf(bases.charAt(i)) << (2 * i);
    }
    return new Adapter(name, word, length, shortestOverlap);
  }

  /** The code of {@code count} bases from {@code offset} on. */
  int code(int offset, int count) {
    return (int) (word >>> (2 * offset)) & ((1 << (2 * count)) - 1);
  }
}
