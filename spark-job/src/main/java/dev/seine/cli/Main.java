package dev.seine.cli;

import dev.seine.cli.scheme.SchemeCommand;
import dev.seine.cli.site.NamelessUser;
import dev.seine.job.Version;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point: {@code seine COMMAND [OPTIONS]}. */
@Command(
    name = "seine",
    description = "Finds every place where a read lies within k errors of the reference.",
    footer = "%nRun 'seine COMMAND --help' for a command's options.",
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs a command, and ends the JVM with its exit status. */
  public static void main(String[] args) {
    NamelessUser.logIn();
    Invocation invocation = Invocation.ofProcess(List.of(args));
    Exit exit = run(invocation);
    if (invocation.isOnYarn()) {
      // YARN takes System.exit for a crash. It passes on what main throws, and nothing else.
      invocation.reportToYarn();
      invocation.close();
      exit.throwIfFailed();
    } else {
      invocation.close();
      System.exit(exit.status());
    }
  }

  /** Runs a command, and says on standard error why it failed if it did. */
  static Exit run(Invocation invocation) {
    Exit exit;
    try {
      CommandLine line = commandLine(invocation);
      CommandLine.ParseResult parsed = line.parseArgs(invocation.args().toArray(String[]::new));
      if (parsed.isVersionHelpRequested()) {
        System.out.println("seine " + Version.get());
        exit = Exit.DONE;
      } else if (!parsed.hasSubcommand() && !parsed.isUsageHelpRequested()) {
        line.usage(System.err);
        exit = Exit.with(Exit.BAD_INPUT);
      } else {
        exit = Exit.with(new CommandLine.RunLast().execute(parsed));
      }
    } catch (ParameterException e) {
      exit = Exit.badOption(e);
    } catch (IOException | RuntimeException | Error e) {
      exit = Exit.of(e);
    }
    // A signal interrupts the run, but must not break off the stopping of Spark.
    Thread.interrupted();
    invocation.clearProgress();
    exit.print(System.err);
    return exit;
  }

  private static CommandLine commandLine(Invocation invocation) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", () -> new DemoCommand(invocation));
    commands.put("index", () -> new IndexCommand(invocation));
    commands.put("align", () -> new AlignCommand(invocation));
    commands.put("scheme", SchemeCommand::new);
    // Reading a command's annotations takes time, so a command that is named is the only one read.
    String named = invocation.args().isEmpty() ? "" : invocation.args().get(0);
    if (commands.containsKey(named)) {
      commands.keySet().retainAll(List.of(named));
    }
    CommandLine line = new CommandLine(new Main());
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    return configure(line);
  }

  static CommandLine configure(CommandLine line) {
    // A read group starts with @, which would name a file of arguments.
    return line.setExpandAtFiles(false)
        .setUnmatchedOptionsAllowedAsOptionParameters(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setUsageHelpWidth(100);
  }
}
