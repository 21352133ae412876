/**
 * The aligner, as a plain library: batches of reads in, alignments out. docs/architecture.md maps
 * its stages. Internal: programs use {@code dev.seine.ReadAligner}.
 */
package dev.seine.align;
