package dev.seine.output.summary;

import static dev.seine.output.summary.Summary.decimal;
import static dev.seine.output.summary.Summary.grouped;
import static dev.seine.output.summary.Summary.percent;

import dev.seine.align.model.Library;
import dev.seine.output.summary.BarChart.Bar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Spells {@code _report.html}: one page that needs no script and loads nothing. */
final class ReportPage {
  private static final int MAX_TASK_BARS = 200;

  /** More plans than this are folded away. */
  private static final int OPEN_PLANS = 10;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Seine alignment report</title>
      <style>
      :root { color-scheme: light dark; --ink: #1c2733; --soft: #566573; --line: #dbe1e7;
        --page: #f5f7f9; --card: #fff; --bar: #2673a6; --warn: #b45f06 }
      @media (prefers-color-scheme: dark) { :root { --ink: #e4e9ee; --soft: #a0adb9;
        --line: #35414d; --page: #131a21; --card: #1c252e; --bar: #5aa9dc; --warn: #f0a44c } }
      body { font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--page);
        max-width: 1080px; margin: 0 auto; padding: 24px 16px }
      h1 { font-size: 24px; margin: 0 } h2 { font-size: 16px; margin: 0 }
      p { margin: 2px 0 8px; color: var(--soft) } ul { margin: 6px 0 0 }
      code, th, td, li { overflow-wrap: anywhere }
      section, .figure { background: var(--card); border: 1px solid var(--line);
        border-radius: 8px; padding: 14px 16px }
      main, .figures, .charts { display: grid; gap: 14px } main { margin-top: 16px }
      .figures { grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)) }
      .charts { grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr)) }
      .figure b { display: block; font-size: 24px } .figure span { color: var(--soft) }
      .warnings { border-left: 4px solid var(--warn) }
      svg { display: block; width: 100%; max-width: 560px }
      svg rect { fill: var(--bar) } svg rect:hover { fill: var(--ink) }
      svg path { stroke: var(--line) } svg text { font-size: 11px; fill: var(--soft) }
      table { border-collapse: collapse; width: 100%; margin-top: 6px }
      th, td { text-align: left; vertical-align: top; padding: 4px 16px 4px 0;
        border-top: 1px solid var(--line) }
      th { font-weight: normal; color: var(--soft); width: 9em }
      summary { cursor: pointer } summary h2 { display: inline }
      </style>
      </head>
      <body>
      <h1>Seine alignment report</h1>
      """;

  private final Summary summary;
  private final Tally tally;
  private final StringBuilder page = new StringBuilder(HEAD);

  private ReportPage(Summary summary) {
    this.summary = summary;
    tally = summary.tally();
  }

  static String of(Summary summary) {
    ReportPage report = new ReportPage(summary);
    report.add("<p><code>", escape(summary.commandLine()), "</code></p>\n<main>\n");
    report.addWarnings();
    report.addFigures();
    report.addOutcomes();
    report.addCharts();
    report.addPlans();
    report.addOptions();
    report.add("</main>\n</body>\n</html>\n");
    return report.page.toString();
  }

  private void addWarnings() {
    if (!summary.warnings().isEmpty()) {
      add("<section class=\"warnings\"><h2>Warnings</h2><ul>\n");
      for (String warning : summary.warnings()) {
        add("<li>", escape(warning), "</li>\n");
      }
      add("</ul></section>\n");
    }
  }

  private void addFigures() {
    add("<div class=\"figures\">\n");
    addFigure(grouped(tally.reads()), "reads, in ", grouped(tally.records()), " records");
    addFigure(percent(tally.mapped(), tally.reads()), "mapped: ", grouped(tally.mapped()));
    addFigure(grouped(tally.unmapped()), "unmapped, ", grouped(tally.tooShort()), " too short");
    if (tally.pairs() > 0) {
      String proper = grouped(tally.properPairs());
      addFigure(percent(tally.properPairs(), tally.pairs()), "proper pairs: ", proper);
    }
    if (tally.capped() > 0) {
      addFigure(grouped(tally.capped()), "reads capped");
    }
    addFigure(decimal(summary.wallSeconds(), 1).concat(" s"), "wall time");
    add("</div>\n");
  }

  private void addFigure(String value, String... caption) {
    add("<div class=\"figure\"><b>", value, "</b><span>");
    add(caption);
    add("</span></div>\n");
  }

  private void addOutcomes() {
    add("<div class=\"charts\">\n");
    addShares("Reads by outcome", tally.outcomes());
    if (!tally.adapters.isEmpty()) {
      addShares("Adapters found", tally.adapters);
    }
    add("</div>\n");
  }

  private void addShares(String title, Map<String, Long> reads) {
    add("<section><h2>", title, "</h2><table>\n");
    reads.forEach(
        (name, count) ->
            addRow(
                name.replace('_', ' '),
                grouped(count) + " (" + percent(count, tally.reads()) + ")"));
    add("</table></section>\n");
  }

  private void addCharts() {
    add("<div class=\"charts\">\n");
    addReadChart("Distances", "Mapped reads by least distance.", "errors", tally.distances, false);
    NavigableMap<Integer, Long> hits = tally.hits.toMap();
    List<Bar> hitBars = hits.isEmpty() ? List.of() : BarChart.doublingBars(hits, "reads");
    addChart("Hits per read", "Mapped reads, on a log scale.", "hits", hitBars, true);
    addReadChart(
        "Mapping quality", "Mapped reads, on a log scale.", "MAPQ", tally.mappingQualities, true);
    if (tally.pairs() > 0) {
      addInsertSizes();
    }
    if (tally.readLengths().size() > 1) {
      addReadChart("Read lengths", "All reads, on a log scale.", "bases", tally.lengths, true);
    }
    addTasks("align", "Time per task");
    addTasks("sort", "Time per sort task");
    add("</div>\n");
  }

  private void addReadChart(
      String title, String note, String axis, Histogram histogram, boolean logarithmic) {
    NavigableMap<Integer, Long> counts = histogram.toMap();
    List<Bar> bars =
        counts.isEmpty() ? List.of() : BarChart.evenBars(counts, 0, counts.lastKey(), "reads");
    addChart(title, note, axis, bars, logarithmic);
  }

  private void addInsertSizes() {
    Histogram sizes = tally.insertSizes;
    // A few far outliers would squeeze all other pairs into one bar.
    List<Bar> bars =
        tally.properPairs() == 0
            ? List.of()
            : BarChart.evenBars(
                sizes.toMap(), sizes.quantile(0.0005), sizes.quantile(0.9995), "pairs");
    String note = "The middle 99.9% of proper pairs; median " + grouped(sizes.quantile(0.5)) + ".";
    addChart("Insert sizes", bars.isEmpty() ? "Proper pairs." : note, "bases", bars, false);
  }

  /** With more tasks than bars, a bar shows the slowest of its neighbours. */
  private void addTasks(String stage, String title) {
    NavigableMap<Integer, Double> seconds = new TreeMap<>();
    for (Summary.Task task : summary.tasks()) {
      if (task.stage().equals(stage)) {
        seconds.put(task.number(), task.seconds());
      }
    }
    if (seconds.isEmpty()) {
      return;
    }
    int perBar = seconds.lastKey() / MAX_TASK_BARS + 1;
    List<Bar> bars = new ArrayList<>();
    for (int first = 0; first <= seconds.lastKey(); first += perBar) {
      Map.Entry<Integer, Double> slowest = Map.entry(first, 0.0);
      for (Map.Entry<Integer, Double> task : seconds.subMap(first, first + perBar).entrySet()) {
        slowest = task.getValue() > slowest.getValue() ? task : slowest;
      }
      String hint = "task " + slowest.getKey() + ": " + decimal(slowest.getValue(), 2) + " s";
      bars.add(new Bar(grouped(first), hint, slowest.getValue()));
    }
    String note = perBar == 1 ? "Seconds." : "Seconds, for the slowest of every " + perBar + ".";
    addChart(title, note, "task", bars, false);
  }

  private void addChart(String title, String note, String axis, List<Bar> bars, boolean log) {
    add("<section><h2>", title, "</h2><p>", note, "</p>\n");
    add(bars.isEmpty() ? "<p>None.</p>" : BarChart.draw(bars, axis, log), "</section>\n");
  }

  private void addPlans() {
    if (summary.plans().isEmpty()) {
      return;
    }
    add("<section><details", summary.plans().size() <= OPEN_PLANS ? " open" : "");
    add("><summary><h2>Search plans</h2></summary><table>\n");
    for (Map.Entry<Integer, String> plan : new TreeMap<>(summary.plans()).entrySet()) {
      addRow(grouped(plan.getKey()).concat(" bases"), plan.getValue());
    }
    add("</table></details></section>\n");
  }

  private void addOptions() {
    add("<section><h2>Run</h2><table>\n");
    addRow("version", summary.version());
    for (Map.Entry<String, Library> group : summary.libraries().entrySet()) {
      Library library = group.getValue();
      String label = summary.libraries().size() == 1 ? "library" : "library of " + group.getKey();
      String range = grouped(library.minInsert()) + " to " + grouped(library.maxInsert());
      addRow(label, library.orientation() + ", inserts of " + range + " bases");
    }
    for (Map.Entry<String, ?> option : summary.options().entrySet()) {
      Object value = option.getValue();
      if (value instanceof List<?> list) {
        if (!list.isEmpty()) {
          addRow(option.getKey(), String.join(", ", list.stream().map(String::valueOf).toList()));
        }
      } else if (value != null) {
        addRow(option.getKey(), value.toString());
      }
    }
    add("</table></section>\n");
  }

  private void addRow(String name, String value) {
    add("<tr><th>", escape(name), "</th><td>", escape(value), "</td></tr>\n");
  }

  private void add(String... html) {
    for (String part : html) {
      page.append(part);
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
