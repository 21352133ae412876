package dev.seine.index;

import java.util.List;

/**
 * What the start of an index file says.
 *
 * @param sampling one position in this many is stored
 * @param ambiguousRuns the number of runs of N and other ambiguous letters
 * @param fileSize the length of the whole file
 * @param fingerprint a hash of the header, which covers the contigs' digests
 */
public record IndexHeader(
    List<Contig> contigs, int sampling, int ambiguousRuns, long fileSize, long fingerprint) {
  /** The heap that the index takes once it is open. */
  public long sizeInBytes() {
    return FmIndex.sizeInBytes(2 * Reference.textLength(contigs), sampling);
  }
}
