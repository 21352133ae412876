package dev.seine.reads;

/** The kind of records in a text of reads. */
enum Syntax {
  FASTQ,
  FASTA,
  /** What {@link BamText} writes: FASTQ records, and FASTA records for reads without qualities. */
  BAM_TEXT
}
