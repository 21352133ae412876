package dev.seine.reads.parse;

/** The kind of records in a text of reads. */
public enum Syntax {
  FASTQ,
  /** FASTQ read as Phred+64 whose first records have scores below 0, as only Solexa's do. */
  SOLEXA_FASTQ,
  FASTA,
  /**
   * What {@code BamText} writes: FASTQ records, and FASTA records for reads without qualities. A
   * name is followed by a blank and a number: twice that of the read's group, and 1 for flag 0x200.
   */
  BAM_TEXT;

  boolean isFastq() {
    return this == FASTQ || this == SOLEXA_FASTQ;
  }
}
