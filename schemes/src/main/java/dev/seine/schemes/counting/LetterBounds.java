package dev.seine.schemes.counting;

/** The bounds of a search for each letter in the order it reads them: the paper's L_X and U_X. */
public final class LetterBounds {
  final int[] lower;
  final int[] upper;

  public LetterBounds(int[] lower, int[] upper) {
    this.lower = lower;
    this.upper = upper;
  }
}
