/**
 * The aligner, as a plain library: batches of reads in, {@link dev.seine.align.Alignment}s out.
 * docs/architecture.md maps its stages. Internal: programs use {@code dev.seine.Seine}.
 */
package dev.seine.align;
