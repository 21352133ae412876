package dev.seine.output.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.align.model.Library;
import dev.seine.io.Message;
import dev.seine.io.path.OutputFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a run did.
 *
 * @param options the options in force, in the order to show them. A value is a number, a boolean, a
 *     list of values, or anything else to be shown as text.
 * @param plans what was chosen for each read length
 * @param libraries what made a proper pair in each read group, by its ID; none for single reads
 * @param tasks the tasks whose output was kept
 */
public record Summary(
    String version,
    String commandLine,
    Map<String, ?> options,
    Tally tally,
    Map<Integer, String> plans,
    Map<String, Library> libraries,
    List<String> warnings,
    List<Task> tasks,
    double wallSeconds) {

  /**
   * One task.
   *
   * @param stage {@code align} or {@code sort}
   * @param number that of its split or range
   */
  public record Task(String stage, int number, double seconds) {}

  /** The first of the libraries, or null. */
  public @Nullable Library library() {
    return libraries.values().stream().findFirst().orElse(null);
  }

  /** Writes the summary as JSON and as a web page. */
  public void write(Path json, Path html, Configuration conf) throws IOException {
    try (OutputStream out = OutputFiles.create(json, conf)) {
      out.write(json().getBytes(UTF_8));
    }
    try (OutputStream out = OutputFiles.create(html, conf)) {
      out.write(html().getBytes(UTF_8));
    }
  }

  /** The content of {@code _summary.json}. */
  public String json() throws IOException {
    return SummaryJson.of(this);
  }

  /** The content of {@code _report.html}. */
  public String html() {
    return ReportPage.of(this);
  }

  /** The few lines that end a run, each with its newline. */
  public String brief(UnaryOperator<String> spelling) {
    StringBuilder text = new StringBuilder();
    text.append(count(tally.reads(), "read")).append(" in ").append(decimal(wallSeconds, 1));
    text.append(" s: ").append(share(tally.mapped(), tally.reads(), "mapped"));
    text.append(", ").append(grouped(tally.unmapped())).append(" unmapped");
    if (tally.tooShort() > 0) {
      text.append(" (").append(grouped(tally.tooShort())).append(" too short)");
    }
    text.append(", ").append(count(tally.records(), "record")).append(" written\n");
    if (tally.trimmed() + tally.rescued() > 0) {
      text.append("Mapped: ")
          .append(grouped(tally.mapped() - tally.trimmed() - tally.rescued()))
          .append(" by exact search, ");
      text.append(grouped(tally.trimmed()))
          .append(" after trimming, ")
          .append(grouped(tally.rescued()))
          .append(" rescued\n");
    }
    tally.adapters.forEach(
        (name, reads) ->
            text.append("Adapter ")
                .append(name)
                .append(": ")
                .append(count(reads, "read"))
                .append('\n'));
    if (tally.pairs() > 0) {
      text.append(count(tally.pairs(), "pair")).append(": ");
      text.append(share(tally.properPairs(), tally.pairs(), "proper"));
      if (tally.properPairs() > 0) {
        text.append(", median insert ").append(grouped(tally.insertSizes.quantile(0.5)));
      }
      text.append('\n');
    }
    if (tally.capped() > tally.overflowed()) {
      text.append(
          Message.of(
                  "%s capped by {max-hits} (tag ZH)\n",
                  count(tally.capped() - tally.overflowed(), "read"))
              .spell(spelling));
    }
    return text.toString();
  }

  private static String count(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String share(long part, long whole, String what) {
    return grouped(part) + " " + what + " (" + percent(part, whole) + ")";
  }

  /** Rounded down, so that 100% means all. */
  static String percent(long part, long whole) {
    return decimal(whole == 0 ? 0 : Math.floor(10_000.0 * part / whole) / 100, 2) + "%";
  }

  static String grouped(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  static String decimal(double number, int places) {
    return BigDecimal.valueOf(Math.round(number * Math.pow(10, places)), places).toPlainString();
  }
}
