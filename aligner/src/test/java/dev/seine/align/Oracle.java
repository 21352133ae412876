package dev.seine.align;

import dev.seine.schemes.Metric;
import java.util.Arrays;

/** Brute force on strings. It shares no code with the aligner. */
final class Oracle {
  static final int FAR = 1 << 20;

  private Oracle() {}

  static boolean matches(char a, char b) {
    return a == b && "ACGT".indexOf(a) >= 0;
  }

  static String reverseComplement(String bases) {
    StringBuilder other = new StringBuilder();
    for (int i = bases.length() - 1; i >= 0; i--) {
      int code = "ACGT".indexOf(bases.charAt(i));
      other.append(code < 0 ? 'N' : "TGCA".charAt(code));
    }
    return other.toString();
  }

  /** D(s) for each start s of the contig. */
  static int[] distances(String read, String contig, Metric metric) {
    int m = read.length();
    int n = contig.length();
    int[] below = new int[n + 1];
    for (int i = m - 1; i >= 0; i--) {
      int[] row = new int[n + 1];
      row[n] = metric == Metric.EDIT ? m - i : FAR;
      for (int s = n - 1; s >= 0; s--) {
        row[s] = below[s + 1] + (matches(read.charAt(i), contig.charAt(s)) ? 0 : 1);
        if (metric == Metric.EDIT) {
          row[s] = Math.min(row[s], 1 + Math.min(below[s], row[s + 1]));
        }
      }
      below = row;
    }
    return Arrays.copyOf(below, n);
  }

  /** The fewest gap bases among the least costly alignments of the read to a prefix of the text. */
  static int fewestGapBases(String read, String text) {
    int error = 1 << 12;
    int[] above = new int[text.length() + 1];
    Arrays.setAll(above, j -> j * (error + 1));
    for (int i = 0; i < read.length(); i++) {
      int[] row = new int[above.length];
      row[0] = above[0] + error + 1;
      for (int j = 1; j < row.length; j++) {
        int aligned = above[j - 1] + (matches(read.charAt(i), text.charAt(j - 1)) ? 0 : error);
        row[j] = Math.min(aligned, Math.min(above[j], row[j - 1]) + error + 1);
      }
      above = row;
    }
    return Arrays.stream(above).min().orElseThrow() % error;
  }

  /** The cost of an alignment given as one operation for each column. */
  static int cost(String columns, String read, String contig, int start) {
    int cost = 0;
    int i = 0;
    int j = start;
    for (int column = 0; column < columns.length(); column++) {
      char op = columns.charAt(column);
      cost += op == 'M' && matches(read.charAt(i), contig.charAt(j)) ? 0 : 1;
      i += op == 'D' ? 0 : 1;
      j += op == 'I' ? 0 : 1;
    }
    return i == read.length() ? cost : FAR;
  }

  static String md(String columns, String read, String contig, int start) {
    StringBuilder md = new StringBuilder();
    int run = 0;
    int i = 0;
    int j = start;
    for (int column = 0; column < columns.length(); column++) {
      char op = columns.charAt(column);
      if (op == 'M' && matches(read.charAt(i), contig.charAt(j))) {
        run++;
      } else if (op != 'I') {
        if (op == 'M' || column == 0 || columns.charAt(column - 1) != 'D') {
          md.append(run).append(op == 'D' ? "^" : "");
        }
        md.append(contig.charAt(j));
        run = 0;
      }
      i += op == 'D' ? 0 : 1;
      j += op == 'I' ? 0 : 1;
    }
    return md.append(run).toString();
  }
}
