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

  public FmIndex(Reference reference, Bwt bwt, SuffixSamples samples, QmerTable qmers) {
    this.reference = reference;
    this.bwt = bwt;
    this.samples = samples;
    this.qmers = qmers;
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

  public static long sizeInBytes(long rows, int sampling) {
    return 8 * (rows / 64 + Bwt.words(rows) + SuffixSamples.words(rows, sampling))
        + QmerTable.sizeInBytes(rows);
  }
}
