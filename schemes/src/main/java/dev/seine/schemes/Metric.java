package dev.seine.schemes;

/** How errors are counted. */
public enum Metric {
  /** Substitutions, insertions and deletions, one error each. */
  EDIT,
  /** Substitutions only. */
  HAMMING
}
