package dev.seine.schemes;

/** Which strings of a scheme count as enumerated. */
public enum Counting {
  /**
   * As in the paper's tables: L[i] prunes from the first letter of step i, and searches with the
   * same π share their error-free prefix. A program that pruned so would lose matches.
   */
  PAPER,
  /** As a lossless search runs: L[i] prunes at the last letter of step i, and nothing is shared. */
  WALKED;

  /** The fewest errors allowed at a letter of {@code step}, which may be the last of its part. */
  int lower(Search search, int step, boolean lastLetter) {
    if (this == PAPER || lastLetter) {
      return search.lower(step);
    }
    return step == 0 ? 0 : search.lower(step - 1);
  }

  /** For each search, the first steps whose error-free strings an earlier one has counted. */
  int[] sharedSteps(Scheme scheme) {
    int[] shared = new int[scheme.searches().size()];
    for (int i = 0; this == PAPER && i < shared.length; i++) {
      Search search = scheme.searches().get(i);
      for (Search earlier : scheme.searches().subList(0, i)) {
        int same = 0;
        int exact = 0;
        for (; same < search.parts() && search.part(same) == earlier.part(same); same++) {
          exact += search.lower(same) == 0 && earlier.lower(same) == 0 ? 1 : 0;
        }
        shared[i] = Math.max(shared[i], same == search.parts() ? exact : 0);
      }
    }
    return shared;
  }
}
