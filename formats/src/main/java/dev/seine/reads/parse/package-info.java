/**
 * Parses FASTQ and FASTA text into batches. {@code RecordScanner} finds the records, and {@code
 * RecordCleaner} checks and normalises them where they lie. Internal.
 */
package dev.seine.reads.parse;
