package dev.seine.align.affine;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.Cigar;

/** An alignment of a stretch of a read, with its affine score. Refilled again and again. */
public final class ScoredAlignment {
  /** Where the read's bases are, and its number there. */
  public PackedReads reads;

  public int number;
  public int strand;

  /** The stretch, as offsets of that strand. */
  public int from;

  public int to;

  /** The position in the text that offset {@link #from} faces. */
  public long start;

  /** Without clips. */
  public final Cigar cigar = new Cigar();

  public int distance;
  public int score;

  /** As {@link Alignment#rescue}. */
  public int rescue;

  /** MAPQ and XS, once the alignment is chosen for a record. */
  public int quality;

  public int rivalScore;

  public ScoredAlignment(PackedReads reads) {
    this.reads = reads;
  }

  /** Starts on a strand of a read. */
  public void open(PackedReads reads, int number, int strand, int rescue) {
    this.reads = reads;
    this.number = number;
    this.strand = strand;
    this.rescue = rescue;
  }

  /** The length of the read as it was aligned, which is after trimming. */
  public int length() {
    return reads.length(number);
  }

  public long end() {
    return start + cigar.referenceLength();
  }

  /** Where the stretch starts in the read as it was sequenced. */
  public int sequencedFrom() {
    return strand == 0 ? from : length() - to;
  }

  /** The score, less the charge for each clipped end. */
  int merit(int clip) {
    return score - (from > 0 ? clip : 0) - (to < length() ? clip : 0);
  }
}
