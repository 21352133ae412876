package dev.seine.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.schemes.Metric;
import java.util.ArrayList;
import java.util.List;

/** Holds one read's records against the {@link Oracle}. */
final class Promises {
  private Promises() {}

  static void check(Genome genome, AlignOptions options, String read, List<Line> lines) {
    int k = options.errorsFor(read.length());
    assertThat(lines.stream().filter(line -> !line.has(Alignment.SECONDARY)))
        .as("one primary or unmapped record, first")
        .containsExactly(lines.get(0));
    assertThat(lines.get(0).tooShort()).isEqualTo(read.length() <= k);
    List<int[]> distances = new ArrayList<>();
    int least = Oracle.FAR;
    for (String contig : genome.contigs()) {
      for (String strand : List.of(read, Oracle.reverseComplement(read))) {
        distances.add(Oracle.distances(strand, contig, options.metric()));
        for (int distance : distances.get(distances.size() - 1)) {
          least = Math.min(least, distance);
        }
      }
    }
    if (read.length() <= k || least > k) {
      assertThat(lines).as(read).singleElement().matches(line -> !line.mapped());
      return;
    }
    assertThat(lines.get(0).mapped()).as("%s is mapped", read).isTrue();
    assertThat(lines.get(0).distance()).as(read).isEqualTo(least);
    int bound = (int) Math.min(k, (long) least + options.strata());
    for (Line line : lines) {
      assertThat(line.distance()).isLessThanOrEqualTo(bound);
      assertThat(line.hits()).isEqualTo(lines.size());
      checkSound(genome.contigs().get(line.contig()), options, read, line);
    }
    for (int i = 0; i < distances.size(); i++) {
      int strand = i;
      List<Line> here =
          lines.stream().filter(l -> 2 * l.contig() + (l.reverse() ? 1 : 0) == strand).toList();
      checkComplete(distances.get(i), bound, options, read, here);
      assertThat(here.stream().map(Line::start)).as("no redundant hits").doesNotHaveDuplicates();
      assertThat(here.stream().map(Line::end)).as("no redundant hits").doesNotHaveDuplicates();
    }
  }

  private static boolean gaps(AlignOptions options) {
    return options.metric() == Metric.EDIT;
  }

  private static void checkComplete(
      int[] distances, int bound, AlignOptions options, String read, List<Line> lines) {
    for (int s = 0; s < distances.length; s++) {
      int start = s;
      int d = distances[s];
      int slack = gaps(options) ? 2 * d : 0;
      if (d <= bound) {
        assertThat(
                lines.stream()
                    .anyMatch(l -> l.distance() <= d && Math.abs(l.start() - start) <= slack))
            .as("%s at %d with %d errors", read, s, d)
            .isTrue();
      }
    }
  }

  static void checkSound(String contig, AlignOptions options, String read, Line line) {
    String strand = line.reverse() ? Oracle.reverseComplement(read) : read;
    String columns = line.columns();
    assertThat(Oracle.cost(columns, strand, contig, line.start())).isEqualTo(line.distance());
    assertThat(line.md()).isEqualTo(Oracle.md(columns, strand, contig, line.start()));
    int reach = Math.min(contig.length(), line.start() + strand.length() + line.distance());
    String text = contig.substring(line.start(), reach);
    assertThat(columns.replace("M", ""))
        .as("fewest gaps")
        .hasSize(gaps(options) ? Oracle.fewestGapBases(strand, text) : 0);
    assertThat(columns).doesNotStartWith("D").doesNotEndWith("D");
    for (int at = 1; at < columns.length(); at++) {
      if (columns.charAt(at) != 'M' && columns.charAt(at - 1) == 'M') {
        int end = at;
        while (end < columns.length() && columns.charAt(end) == columns.charAt(at)) {
          end++;
        }
        String shifted =
            columns.substring(0, at - 1)
                + columns.substring(at, end)
                + "M"
                + columns.substring(end);
        assertThat(Oracle.cost(shifted, strand, contig, line.start()))
            .as("gaps left-aligned in %s", line)
            .isGreaterThan(line.distance());
      }
    }
  }
}
