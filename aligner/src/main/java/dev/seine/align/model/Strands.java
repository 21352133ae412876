package dev.seine.align.model;

/** The strands of the reference that a read may lie on. */
public enum Strands {
  FORWARD,
  REVERSE,
  BOTH;

  /** Whether it takes strand 0, the forward one, or strand 1. */
  public boolean has(int strand) {
    return this != (strand == 0 ? REVERSE : FORWARD);
  }

  public Strands opposite() {
    return this == BOTH ? BOTH : this == FORWARD ? REVERSE : FORWARD;
  }
}
