package dev.seine.cli;

import dev.seine.cli.site.RemoteArguments;
import dev.seine.io.InputException;
import dev.seine.job.Progress;
import dev.seine.job.spark.SecureFileSystems;
import dev.seine.job.spark.SparkAccess;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run of the command line: what it was given, and the Spark that it may start. */
final class Invocation implements AutoCloseable {
  private final List<String> args;
  private final Map<String, String> submitted;
  private final long startMillis;
  private @Nullable SparkAccess spark;
  private @Nullable Progress progress;

  /**
   * A run that began at {@code startMillis}.
   *
   * @param submitted the settings that spark-submit made, or none if it did not start this JVM
   */
  Invocation(List<String> args, Map<String, String> submitted, long startMillis) {
    this.args = List.copyOf(args);
    this.submitted = Map.copyOf(submitted);
    this.startMillis = startMillis;
  }

  static Invocation ofProcess(List<String> args) {
    Map<String, String> submitted = new HashMap<>();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        submitted.put(key, System.getProperty(key));
      }
    }
    List<String> words = args.isEmpty() ? RemoteArguments.fromSettings(submitted) : args;
    return new Invocation(words, submitted, System.currentTimeMillis());
  }

  List<String> args() {
    return args;
  }

  long startMillis() {
    return startMillis;
  }

  /** The master that spark-submit was given, if it started this JVM. */
  @Nullable String submittedTo() {
    return submitted.get("spark.master");
  }

  /** The directory that holds conf/ and examples/. */
  static Path home() {
    String home = System.getProperty("seine.home");
    if (home == null) {
      throw new InputException("this command must be started with submit-scripts/seine");
    }
    return Path.of(home);
  }

  /** The Spark for this run: these settings, over those of spark-submit. */
  SparkAccess spark(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(submitted);
    all.putAll(settings);
    all.putAll(SecureFileSystems.setting(args, all));
    SparkAccess access = SparkAccess.own(all);
    boolean loggingChosen = System.getProperty("log4j2.configurationFile") != null;
    if (submittedTo() != null && !access.isOnYarn() && !loggingChosen) {
      all.putIfAbsent("spark.log.level", "ERROR");
      access = SparkAccess.own(all);
    }
    spark = access;
    return access;
  }

  Progress progress(boolean quiet) {
    boolean terminal = Boolean.getBoolean("seine.terminal");
    Progress.Style shown = terminal ? Progress.Style.TERMINAL : Progress.Style.LOG;
    progress = new Progress(System.err, quiet ? Progress.Style.QUIET : shown, Invocation::option);
    return progress;
  }

  void clearProgress() {
    if (progress != null) {
      progress.clear();
    }
  }

  boolean isOnYarn() {
    return SparkAccess.own(submitted).isOnYarn();
  }

  void reportToYarn() {
    (spark != null ? spark : spark(Map.of())).reportToYarn();
  }

  /** A setting as the command line spells it. */
  static String option(String setting) {
    return "--" + setting;
  }

  /** Words as a shell would take them back. */
  static String quote(List<String> words) {
    return words.stream().map(Invocation::quote).collect(Collectors.joining(" "));
  }

  private static String quote(String word) {
    boolean plain =
        !word.isEmpty()
            && word.chars()
                .allMatch(c -> Character.isLetterOrDigit(c) || "-_./:,=+@%".indexOf(c) >= 0);
    return plain ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
