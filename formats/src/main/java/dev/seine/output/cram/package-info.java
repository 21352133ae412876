/**
 * Stores BAM-encoded records as CRAM 3.0, through htsjdk's slices and containers. Internal.
 *
 * <p>htsjdk's own CRAM writer sits one level higher and will not do. It loads a whole contig at
 * each change of contig, refuses names with brackets and tags of type H, makes unsigned arrays
 * signed, and puts blocks of version 3.1 into files of version 3.0.
 */
package dev.seine.output.cram;
