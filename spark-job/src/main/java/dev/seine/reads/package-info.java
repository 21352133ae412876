/**
 * Turns FASTQ, FASTA and BAM files into splits, and splits into batches of clean reads. Internal:
 * not a supported API.
 *
 * <p>On the driver, {@link dev.seine.reads.ReadInput} finds the files and a {@link
 * dev.seine.reads.SplitFeed} cuts them. Every cut is at a proven record boundary: {@code
 * ProbingCutter} proves one from a few kilobytes of a file, and {@code ScanningCutter} reads
 * through pairs and streams. In a task, {@link dev.seine.reads.SplitReader} has {@code
 * RecordScanner} find the records and {@code RecordCleaner} check and normalise them where they
 * lie.
 */
package dev.seine.reads;
