package dev.seine.align;

import dev.seine.align.model.Library;
import dev.seine.schemes.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The rule of docs/alignment.md for choosing hits, word for word and by brute force. */
final class HitRule {
  /** An alignment, with all that the rule says of it. */
  record Hit(
      int contig, boolean reverse, int start, int end, int distance, int gapBases, int gaps) {
    static Hit of(Line line) {
      String columns = line.columns();
      return new Hit(
          line.contig(),
          line.reverse(),
          line.start(),
          line.end(),
          line.distance(),
          columns.replace("M", "").length(),
          columns.replaceAll("I+|D+", "G").replace("M", "").length());
    }
  }

  // A cost has three digits in this base: errors, gap bases and gaps.
  private static final long BASE = 100_000;
  private static final long GAP = 1;
  private static final long ERROR = BASE * BASE;
  private static final long GAP_BASE = ERROR + BASE;
  private static final long NEVER = Long.MAX_VALUE / 2;

  private HitRule() {}

  /** Every hit within k. */
  static List<Hit> hits(List<String> contigs, String read, Metric metric, int k) {
    List<Hit> hits = new ArrayList<>();
    for (int contig = 0; contig < contigs.size() && read.length() > k; contig++) {
      hits.addAll(onStrand(contigs, contig, false, read, metric, k));
      hits.addAll(onStrand(contigs, contig, true, Oracle.reverseComplement(read), metric, k));
    }
    return hits;
  }

  private static List<Hit> onStrand(
      List<String> contigs, int contig, boolean reverse, String read, Metric metric, int k) {
    String text = contigs.get(contig);
    int[] d = Oracle.distances(read, text, metric);
    List<Hit> hits = new ArrayList<>();
    for (int s = 0; s < d.length; s++) {
      if (d[s] > k) {
        continue;
      }
      if (metric == Metric.HAMMING) {
        hits.add(new Hit(contig, reverse, s, s + read.length(), d[s], 0, 0));
      } else if ((s == 0 || d[s] <= d[s - 1]) && (s + 1 == d.length || d[s] <= d[s + 1])) {
        long[] costs =
            costs(read, text.substring(s, Math.min(text.length(), s + read.length() + k)));
        long cost = Arrays.stream(costs).min().orElseThrow();
        int end = s + Arrays.stream(costs).boxed().toList().indexOf(cost);
        hits.add(
            new Hit(
                contig, reverse, s, end, d[s], (int) (cost / BASE % BASE), (int) (cost % BASE)));
      }
    }
    hits.sort(
        Comparator.comparingInt(Hit::distance)
            .thenComparingInt(Hit::gapBases)
            .thenComparingInt(Hit::gaps)
            .thenComparingInt(Hit::start));
    Set<Integer> taken = new HashSet<>();
    hits.removeIf(hit -> !taken.add(hit.end()));
    return hits;
  }

  /** For each prefix of the text, the least cost of aligning the whole read to it. */
  private static long[] costs(String read, String text) {
    long[] best = new long[text.length() + 1];
    Arrays.setAll(best, j -> j == 0 ? 0 : GAP + j * GAP_BASE);
    long[] inserting = new long[best.length];
    Arrays.fill(inserting, NEVER);
    for (int i = 0; i < read.length(); i++) {
      long[] above = best.clone();
      long deleting = NEVER;
      for (int j = 0; j < best.length; j++) {
        inserting[j] = Math.min(inserting[j], above[j] + GAP) + GAP_BASE;
        best[j] = inserting[j];
        if (j > 0) {
          deleting = Math.min(deleting, best[j - 1] + GAP) + GAP_BASE;
          long facing =
              above[j - 1] + (Oracle.matches(read.charAt(i), text.charAt(j - 1)) ? 0 : ERROR);
          best[j] = Math.min(best[j], Math.min(deleting, facing));
        }
      }
    }
    return best;
  }

  static boolean isProperPair(Hit first, Hit second, Library library) {
    int insert = Math.max(first.end(), second.end()) - Math.min(first.start(), second.start());
    Hit forward = first.reverse() ? second : first;
    Hit reverse = first.reverse() ? first : second;
    boolean opposite = first.reverse() != second.reverse();
    boolean oriented =
        switch (library.orientation()) {
          case FR -> opposite && forward.start() < reverse.end();
          case RF -> opposite && forward.start() >= reverse.end();
          case FF ->
              !opposite
                  && (first.reverse()
                      ? first.end() >= second.end()
                      : first.start() <= second.start());
        };
    return first.contig() == second.contig()
        && oriented
        && insert >= library.minInsert()
        && insert <= library.maxInsert();
  }
}
