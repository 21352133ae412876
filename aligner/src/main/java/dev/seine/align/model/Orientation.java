package dev.seine.align.model;

/** How the mates of a proper pair lie. */
public enum Orientation {
  /** On opposite strands, facing each other: a paired-end library. */
  FR,
  /** On opposite strands, facing away: a mate-pair library. */
  RF,
  /** On one strand, the first mate upstream of the second. */
  FF
}
