/**
 * Cuts input into splits, at proven record boundaries. {@code ProbingCutter} proves one from a few
 * kilobytes of a file, and {@code ScanningCutter} reads through pairs and streams. Internal.
 */
package dev.seine.reads.split;
