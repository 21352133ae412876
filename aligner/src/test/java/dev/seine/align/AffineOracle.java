package dev.seine.align;

import java.util.Arrays;
import java.util.List;

/** Affine scores by brute force on strings. It shares no code with the aligner. */
final class AffineOracle {
  private static final int NEVER = -1_000_000;

  private AffineOracle() {}

  private static int pair(char a, char b) {
    return Oracle.matches(a, b) ? 1 : -4;
  }

  /** Smith and Waterman's best score, where each clipped end of the read costs {@code clip}. */
  static int best(String read, String text, int clip) {
    int n = text.length();
    int[] above = new int[n + 1];
    int[] inserted = new int[n + 1];
    Arrays.fill(inserted, NEVER);
    int best = NEVER;
    for (int i = 1; i <= read.length(); i++) {
      int[] row = new int[n + 1];
      row[0] = -clip;
      for (int j = 1, deleted = NEVER; j <= n; j++) {
        inserted[j] = Math.max(inserted[j], above[j] - 6) - 1;
        deleted = Math.max(deleted, row[j - 1] - 6) - 1;
        int score =
            Math.max(
                above[j - 1] + pair(read.charAt(i - 1), text.charAt(j - 1)),
                Math.max(inserted[j], deleted));
        best = Math.max(best, score - (i < read.length() ? clip : 0));
        row[j] = Math.max(score, -clip);
      }
      above = row;
    }
    return best;
  }

  /** The best score of 30 exact bases of the read, or of 38 with at most one error; 0 if none. */
  static int promised(String read, List<String> contigs) {
    int best = 0;
    for (String strand : List.of(read, Oracle.reverseComplement(read))) {
      for (String text : contigs) {
        for (int i = 0; i + 30 <= strand.length(); i++) {
          for (int j = 0; j < text.length(); j++) {
            best = Math.max(best, promisedAt(strand, i, text, j));
          }
        }
      }
    }
    return best;
  }

  private static int promisedAt(String read, int i, String text, int j) {
    int run = run(read, i, text, j);
    if (run >= 38) {
      return 38;
    }
    if (j + run < text.length()
        && run + 1 + run(read, i + run + 1, text, j + run + 1) >= 38
        && i + run < read.length()) {
      return 37 - 4;
    }
    if (run + run(read, i + run, text, j + run + 1) >= 38) {
      return 38 - 7;
    }
    boolean insertion =
        i + run < read.length() && run + 1 + run(read, i + run + 1, text, j + run) >= 38;
    return insertion || run >= 30 ? 30 : 0;
  }

  private static int run(String read, int i, String text, int j) {
    int run = 0;
    while (i + run < read.length()
        && j + run < text.length()
        && Oracle.matches(read.charAt(i + run), text.charAt(j + run))) {
      run++;
    }
    return run;
  }

  /** The score of an alignment without clips, given as one operation for each column. */
  static int score(String columns, String read, String contig, int start) {
    int score = 0;
    for (int column = 0, i = 0, j = start; column < columns.length(); column++) {
      char op = columns.charAt(column);
      if (op == 'M') {
        score += pair(read.charAt(i), contig.charAt(j));
      } else {
        score -= column > 0 && columns.charAt(column - 1) == op ? 1 : 7;
      }
      i += op == 'D' ? 0 : 1;
      j += op == 'I' ? 0 : 1;
    }
    return score;
  }
}
