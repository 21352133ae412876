package dev.seine.index;

import java.util.List;

/**
 * An FM-index over the <em>circle</em>: the reference's text followed by its reverse complement,
 * with the end joined to the start. A row is a rotation of the circle.
 *
 * <p>The circle holds the reverse complement of each of its substrings, so extending a string to
 * the right is extending its reverse complement to the left: one BWT is bidirectional, and one
 * search covers both strands. Having no end, it needs no sentinel. Immutable.
 */
public final class FmIndex {
  private final Reference reference;
  private final Bwt bwt;
  private final SuffixSamples samples;
  private final QmerTable qmers;

  FmIndex(Reference reference, Bwt bwt, SuffixSamples samples) {
    this.reference = reference;
    this.bwt = bwt;
    this.samples = samples;
    qmers = new QmerTable(bwt);
  }

  public Reference reference() {
    return reference;
  }

  public List<Contig> contigs() {
    return reference.contigs();
  }

  public Bwt bwt() {
    return bwt;
  }

  public QmerTable qmers() {
    return qmers;
  }

  SuffixSamples samples() {
    return samples;
  }

  /** One position in this many is stored; locating a row takes half as many steps. */
  public int sampling() {
    return samples.sampling();
  }

  /** The shares of A, C, G and T. */
  public double[] letterFrequencies() {
    double[] shares = new double[4];
    for (int letter = 0; letter < 4; letter++) {
      shares[letter] = (bwt.step(letter, bwt.rows()) - bwt.step(letter, 0)) / (double) bwt.rows();
    }
    return shares;
  }

  /** The heap it takes. */
  public long sizeInBytes() {
    return sizeInBytes(bwt.rows(), sampling());
  }

  static long sizeInBytes(long rows, int sampling) {
    return 8 * (rows / 64 + Bwt.words(rows) + SuffixSamples.words(rows, sampling))
        + QmerTable.sizeInBytes(rows);
  }

  /**
   * Replaces each row by its position on the circle. All rows walk to a sample together, so that
   * their cache misses overlap.
   *
   * @param scratch at least {@code 2 * count} long
   */
  public void locate(long[] rows, int count, int[] scratch) {
    if (sampling() == 1) {
      for (int i = 0; i < count; i++) {
        rows[i] = samples.get(rows[i]);
      }
      return;
    }
    // The first half of the scratch lists the rows still walking; the second counts their steps.
    for (int i = 0; i < count; i++) {
      scratch[i] = i;
    }
    for (int walking = count, steps = 0; walking > 0; steps++) {
      int kept = 0;
      for (int w = 0; w < walking; w++) {
        int i = scratch[w];
        scratch[count + i] = (steps << 1) | (bwt.isSampled(rows[i]) ? 1 : 0);
      }
      for (int w = 0; w < walking; w++) {
        int i = scratch[w];
        scratch[kept] = i;
        kept += ~scratch[count + i] & 1;
      }
      walking = kept;
      for (int w = 0; w < walking; w++) {
        long row = rows[scratch[w]];
        rows[scratch[w]] = bwt.step(bwt.letter(row), row);
      }
    }
    for (int i = 0; i < count; i++) {
      rows[i] = bwt.samplesBefore(rows[i]);
    }
    for (int i = 0; i < count; i++) {
      rows[i] = samples.get(rows[i]) + (scratch[count + i] >> 1);
    }
  }
}
