package dev.seine.cli.scheme;

import dev.seine.schemes.Designer;
import dev.seine.schemes.Greedy;
import dev.seine.schemes.Plan;
import dev.seine.schemes.Scheme;
import dev.seine.schemes.SchemeException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code seine scheme design}. */
@Command(
    name = "design",
    description = "Design a scheme and its partition together. The output is a scheme file.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SchemeDesignCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private SchemeOptions options;

  @Option(
      names = "--effort",
      paramLabel = "E",
      defaultValue = "1",
      description = "How long to search; 1, the default, is a few seconds.")
  private double effort;

  @Option(names = "--greedy", description = "Use the paper's greedy algorithm, then partition.")
  private boolean greedy;

  @Option(names = "--output", paramLabel = "FILE", description = "Write the scheme to this file.")
  private @Nullable String output;

  @Option(names = "--overwrite", description = "Replace the scheme file that is there.")
  private boolean overwrite;

  @Override
  public void run() {
    if (options.k == null || options.length == null) {
      throw new SchemeException("a design needs -k and --length");
    }
    if (options.scheme != null || options.partition != null) {
      throw new SchemeException("a design takes no --scheme or --partition: it finds both");
    }
    int k = options.k;
    String file = "-".equals(output) ? null : output;
    if (file != null) {
      SchemeFiles.requireWritable(file, overwrite);
    }
    Plan plan = design(options.length(k), k);
    SchemeReport report = new SchemeReport().line("# %s", command(k));
    report.scheme(plan.name(), k, plan.scheme()).cost(plan, options);
    if (file != null) {
      SchemeFiles.write(file, report.text());
    }
    report.print(spec.commandLine().getOut(), options.json);
  }

  private Plan design(int length, int k) {
    Integer parts = options.parts;
    if (greedy) {
      Scheme scheme = Greedy.design(k, parts == null ? Math.min(length, k + 2) : parts);
      return new Plan("greedy", scheme, options.optimal().find(scheme, length).partition());
    }
    Designer designer = new Designer(options.text(), options.counting(), options.metric(), effort);
    return parts == null ? designer.design(length, k) : designer.design(length, k, parts);
  }

  /** The command that gives this design again. */
  private String command(int k) {
    return "seine scheme design -k %s --length %s%s %s %s"
        .formatted(
            k,
            options.length,
            options.parts == null ? "" : " --parts " + options.parts,
            options.model(),
            greedy
                ? "--greedy"
                : "--effort " + BigDecimal.valueOf(effort).stripTrailingZeros().toPlainString());
  }
}
