package dev.seine.align.model;

import org.jspecify.annotations.Nullable;

/**
 * One output record, with every SAM field worked out. The aligner refills one instance for all
 * records, so a consumer copies what it wants to keep. A read's primary or unmapped record comes
 * first, then its supplementary and its secondary records; those of the first mate come before
 * those of the second.
 */
public final class Alignment {
  public static final int PAIRED = 0x1;
  public static final int PROPER_PAIR = 0x2;
  public static final int UNMAPPED = 0x4;
  public static final int MATE_UNMAPPED = 0x8;
  public static final int REVERSE = 0x10;
  public static final int MATE_REVERSE = 0x20;
  public static final int FIRST_MATE = 0x40;
  public static final int SECOND_MATE = 0x80;
  public static final int SECONDARY = 0x100;
  public static final int FAILED_CHECKS = 0x200;
  public static final int SUPPLEMENTARY = 0x800;

  /**
   * What {@link #rescue} can be: no rescue, by seeds from the index, or by a search near the mate.
   */
  public static final int NOT_RESCUED = 0;

  public static final int SEEDED = 1;
  public static final int NEAR_MATE = 2;

  /** The contig of a record that has no place. */
  public static final int NO_CONTIG = -1;

  /** The batch that holds the read, as sequenced: a writer turns it round for {@link #REVERSE}. */
  public ReadBatch reads = new ReadBatch();

  /** The read's number in {@link #reads}. */
  public int read;

  public int flags;

  /** RNAME, as a number in the index's contigs. An unmapped read stands where its mate does. */
  public int contig = NO_CONTIG;

  /** POS: from 1, or 0 without a contig. */
  public int position;

  public int mappingQuality;

  /** Empty when unmapped. */
  public final Cigar cigar = new Cigar();

  /** NM. This and the next four fields hold for mapped records only. */
  public int distance;

  /** MD, in the first {@link #mdLength} bytes. */
  public byte[] md = new byte[64];

  public int mdLength;

  /** NH: the number of primary and secondary records written for this read. */
  public int hits;

  /** The number of hits the read has; more than {@link #hits} if the read was capped. */
  public int hitsFound;

  /** Whether the read's hits did not fit in memory, so that {@link #hitsFound} counts only some. */
  public boolean overflowed;

  /** Whether the read is unmapped because it is no longer than its k, or below the least length. */
  public boolean tooShort;

  /** Whether trimming clipped the read. */
  public boolean trimmed;

  /** The name of the adapter found in the read, if any. */
  public @Nullable String adapter;

  /** Whether the run scores its records. The next four fields hold only then. */
  public boolean scored;

  /** AS. */
  public int score;

  /** XS: the best score seen elsewhere for the same part of the read. Not on secondary records. */
  public int rivalScore;

  /** ZR. */
  public int rescue;

  /** SA: the read's other primary and supplementary records, or empty. */
  public byte[] otherParts = new byte[0];

  /** RNEXT. The mate fields describe the mate's primary record. */
  public int mateContig = NO_CONTIG;

  /** PNEXT. */
  public int matePosition;

  /** TLEN. */
  public int templateLength;

  /** MC; empty without a mapped mate. */
  public final Cigar mateCigar = new Cigar();

  /** MQ; holds when {@link #mateCigar} is not empty. */
  public int mateMappingQuality;

  /** On a secondary record of a proper pair, the POS of the mate's hit it pairs with; else 0. */
  public int partnerPosition;

  /** Whether any of these flag bits is set. */
  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
