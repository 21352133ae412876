package dev.seine.schemes;

/** The bounds of a search for each letter in the order it reads them: the paper's L_X and U_X. */
final class Levels {
  final int[] lower;
  final int[] upper;

  Levels(Search search, int[] sizes, Counting counting) {
    int length = letters(search, sizes, sizes.length);
    lower = new int[length];
    upper = new int[length];
    int level = 0;
    for (int step = 0; step < sizes.length; step++) {
      for (int left = sizes[search.part(step)]; left > 0; left--, level++) {
        lower[level] = counting.lower(search, step, left == 1);
        upper[level] = search.upper(step);
      }
    }
  }

  /** The letters read in the first {@code steps} steps. */
  static int letters(Search search, int[] sizes, int steps) {
    int letters = 0;
    for (int step = 0; step < steps; step++) {
      letters += sizes[search.part(step)];
    }
    return letters;
  }
}
