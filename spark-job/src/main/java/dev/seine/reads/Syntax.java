package dev.seine.reads;

/** The kind of records in a text of reads. */
enum Syntax {
  FASTQ,
  /** FASTQ read with --phred64 whose first records have scores below 0, as only Solexa's do. */
  SOLEXA_FASTQ,
  FASTA,
  /** What {@link BamText} writes: FASTQ records, and FASTA records for reads without qualities. */
  BAM_TEXT;

  boolean isFastq() {
    return this == FASTQ || this == SOLEXA_FASTQ;
  }
}
