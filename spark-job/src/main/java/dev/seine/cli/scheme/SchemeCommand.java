package dev.seine.cli.scheme;

import dev.seine.schemes.Catalogue;
import dev.seine.schemes.Plan;
import dev.seine.schemes.Scheme;
import dev.seine.schemes.SchemeException;
import dev.seine.schemes.Strategy;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code seine scheme}: the schemes library on the command line. It starts no Spark. */
@Command(
    name = "scheme",
    description = "Show, check, cost and design search schemes.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = SchemeDesignCommand.class)
public final class SchemeCommand {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Command(
      name = "list",
      description = "List the named schemes; with -k, their sizes for that k.",
      sortOptions = false)
  void list(@Mixin SchemeOptions options) {
    Integer k = options.k;
    List<Map<String, Object>> rows =
        Arrays.stream(Catalogue.values())
            .filter(family -> k == null || k <= family.maxErrors())
            .map(
                family -> {
                  SchemeReport row = new SchemeReport().put("name", family.label());
                  row.put("max_k", family.maxErrors()).put("description", family.description());
                  if (k != null) {
                    Scheme scheme = family.scheme(k);
                    row.put("parts", scheme.parts()).put("searches", scheme.searches().size());
                  }
                  return row.fields();
                })
            .toList();
    SchemeReport report = new SchemeReport().put("schemes", rows);
    String format = k == null ? "%1$-14s %2$7s  %5$s" : "%1$-14s %2$7s %3$6s %4$9s  %5$s";
    report.line(format, "name", "up to k", "parts", "searches", "what it is");
    for (Map<String, Object> row : rows) {
      Object[] cells =
          List.of("name", "max_k", "parts", "searches", "description").stream()
              .map(row::get)
              .toArray();
      report.line(format, cells);
    }
    report.print(out(), options.json);
  }

  @Command(
      name = "show",
      description = "Draw a scheme's searches and bounds. The output is a scheme file.",
      sortOptions = false)
  void show(@Mixin SchemeOptions options) {
    Strategy strategy = options.strategy("auto");
    int k = options.errors(strategy);
    Scheme scheme = options.scheme(strategy, k);
    SchemeReport report = new SchemeReport().scheme(options.name(), k, scheme);
    SchemeDrawing.lines(scheme).forEach(line -> report.line("#%s", line));
    report.line("%s", scheme).print(out(), options.json);
  }

  @Command(
      name = "check",
      description = {
        "Check that a scheme covers every distribution of up to k errors.",
        "Without -k, a file must cover its own highest upper bound."
      },
      sortOptions = false)
  void check(@Mixin SchemeOptions options) {
    Strategy strategy = options.strategy("auto");
    int k = options.errors(strategy);
    Scheme scheme = options.scheme(strategy, k);
    int claimed = options.k == null ? options.highestBound() : k;
    strategy.check(claimed);
    // A named family is lossless by construction; a check proves it afresh while that is quick.
    if (strategy.fileErrors().isEmpty() && k <= 200 && !scheme.covers(k)) {
      throw new SchemeException(options.name() + " does not cover k = " + k);
    }
    new SchemeReport()
        .scheme(options.name(), k, scheme)
        .put("covers", true)
        .line("Lossless: it covers every distribution of 0 to %d errors.", k)
        .print(out(), options.json);
  }

  @Command(
      name = "cost",
      description = "Print the strings that a scheme is expected to enumerate for one pattern.",
      sortOptions = false)
  void cost(@Mixin SchemeOptions options) {
    report(options, "equal");
  }

  @Command(
      name = "partition",
      description = "Find the part sizes with the fewest expected strings.",
      sortOptions = false)
  void partition(@Mixin SchemeOptions options) {
    if (options.partition != null && !options.partition.equals("optimal")) {
      throw new SchemeException("'scheme partition' finds the partition; 'scheme cost' takes one");
    }
    report(options, "optimal");
  }

  private void report(SchemeOptions options, String defaultPartition) {
    Strategy strategy = options.strategy(defaultPartition);
    int k = options.errors(strategy);
    Plan plan = options.plan(strategy, k);
    SchemeReport report = new SchemeReport().scheme(plan.name(), k, plan.scheme());
    if (options.partitionOr(defaultPartition).equals("optimal")) {
      var found = options.optimal().find(plan.scheme(), plan.partition().length());
      plan = new Plan(plan.name(), plan.scheme(), found.partition());
      report.put("proven_optimal", found.proven());
      report.line(
          found.proven()
              ? "# The partition is optimal."
              : "# The partition is the best found; it is not proven optimal.");
    }
    report.cost(plan, options).print(out(), options.json);
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
