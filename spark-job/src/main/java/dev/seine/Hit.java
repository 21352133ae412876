package dev.seine;

/**
 * One place where a read aligns, with the meanings that SAM gives.
 *
 * @param position the leftmost base of the contig that it covers, from 1
 * @param reverse whether the read's reverse complement is what aligns
 * @param distance the edit or Hamming distance: SAM's NM
 */
public record Hit(
    String contig, int position, boolean reverse, String cigar, int distance, int mappingQuality) {}
