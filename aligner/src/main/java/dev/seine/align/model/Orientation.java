package dev.seine.align.model;

import org.jspecify.annotations.Nullable;

/** How the mates of a proper pair lie. */
public enum Orientation {
  /** On opposite strands, facing each other: a paired-end library. */
  FR,
  /** On opposite strands, facing away: a mate-pair library. */
  RF,
  /** On one strand, the first mate upstream of the second. */
  FF;

  /** How two hits on one contig lie, or null for mates on one strand with the second upstream. */
  public static @Nullable Orientation of(
      boolean reverse1, long start1, long end1, boolean reverse2, long start2, long end2) {
    if (reverse1 == reverse2) {
      return (reverse1 ? end1 >= end2 : start1 <= start2) ? FF : null;
    }
    return (reverse1 ? start2 < end1 : start1 < end2) ? FR : RF;
  }
}
