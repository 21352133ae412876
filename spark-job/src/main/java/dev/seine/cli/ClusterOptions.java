package dev.seine.cli;

import static java.util.Objects.requireNonNull;

import dev.seine.cli.site.SettingsFile;
import dev.seine.io.InputException;
import dev.seine.job.spark.SparkAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command runs. The names and meanings are those of {@code spark-submit}. */
final class ClusterOptions {
  static final String MASTER = "spark.master";
  static final String DEPLOY_MODE = "spark.submit.deployMode";
  static final String DRIVER_MEMORY = "spark.driver.memory";
  static final String EXECUTOR_MEMORY = "spark.executor.memory";
  static final String PRINCIPAL = "spark.kerberos.principal";
  static final String KEYTAB = "spark.kerberos.keytab";

  /** The options that stand for a Spark setting, in the order that spark-submit is given them. */
  static final Map<String, String> SETTING_OF_OPTION = new LinkedHashMap<>();

  static {
    SETTING_OF_OPTION.put("--master", MASTER);
    SETTING_OF_OPTION.put("--deploy-mode", DEPLOY_MODE);
    SETTING_OF_OPTION.put("--queue", "spark.yarn.queue");
    SETTING_OF_OPTION.put("--principal", PRINCIPAL);
    SETTING_OF_OPTION.put("--keytab", KEYTAB);
    SETTING_OF_OPTION.put("--num-executors", "spark.executor.instances");
    SETTING_OF_OPTION.put("--executor-cores", "spark.executor.cores");
    SETTING_OF_OPTION.put("--executor-memory", EXECUTOR_MEMORY);
    SETTING_OF_OPTION.put("--driver-cores", "spark.driver.cores");
    SETTING_OF_OPTION.put("--driver-memory", DRIVER_MEMORY);
  }

  enum DeployMode {
    CLIENT,
    CLUSTER
  }

  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--master",
      paramLabel = "URL",
      order = 100,
      description = "local[N], yarn, spark://HOST:PORT, ... Default: local mode on all cores.")
  @Nullable String master;

  @Option(
      names = "--deploy-mode",
      paramLabel = "client|cluster",
      order = 101,
      description = "Where the driver runs. Default: client, but cluster for an index on YARN.")
  @Nullable DeployMode deployMode;

  @Option(names = "--queue", paramLabel = "NAME", order = 102, description = "The YARN queue.")
  @Nullable String queue;

  @Option(names = "--principal", paramLabel = "NAME", order = 103, description = "For Kerberos.")
  @Nullable String principal;

  @Option(names = "--keytab", paramLabel = "FILE", order = 104, description = "For Kerberos.")
  @Nullable String keytab;

  @Option(
      names = "--proxy-user",
      paramLabel = "NAME",
      order = 105,
      description = "Run as this user.")
  @Nullable String proxyUser;

  @Option(
      names = "--num-executors",
      paramLabel = "N",
      order = 106,
      description = "How many executors.")
  @Nullable Integer executors;

  @Option(
      names = "--executor-cores",
      paramLabel = "N",
      order = 107,
      description = "Tasks that share one copy of the index.")
  @Nullable Integer executorCores;

  @Option(
      names = "--executor-memory",
      paramLabel = "SIZE",
      order = 108,
      description = "Default: worked out from the index.")
  @Nullable String executorMemory;

  @Option(names = "--driver-cores", paramLabel = "N", order = 109, description = "In cluster mode.")
  @Nullable Integer driverCores;

  @Option(
      names = "--driver-memory",
      paramLabel = "SIZE",
      order = 110,
      description = "Default: worked out from the index or the reference.")
  @Nullable String driverMemory;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      order = 111,
      description = "Any Spark setting; may be repeated.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--properties-file",
      paramLabel = "FILE",
      order = 112,
      description = "Spark settings over those in conf/.")
  @Nullable String propertiesFile;

  @Option(
      names = "--dry-run",
      order = 113,
      description = "Print the spark-submit line, and run nothing.")
  boolean dryRun;

  /** Whether this JVM is to run spark-submit rather than the job. */
  boolean submits(Invocation invocation) throws IOException {
    String submittedTo = invocation.submittedTo();
    for (OptionSpec option : options()) {
      boolean same = option.longestName().equals("--master") && Objects.equals(master, submittedTo);
      if (submittedTo != null && !option.originalStringValues().isEmpty() && !same) {
        throw new InputException(
            option.longestName() + " belongs to spark-submit here: give it before the jar");
      }
    }
    return submittedTo == null
        && (dryRun || !SparkAccess.isLocal(given().getOrDefault(MASTER, "local")));
  }

  /** The settings for a job in this JVM, beyond any that spark-submit has made. */
  Map<String, String> inProcess(Invocation invocation) throws IOException {
    if (invocation.submittedTo() != null) {
      return Map.of();
    }
    for (OptionSpec option : options()) {
      String name = option.longestName();
      if (!option.originalStringValues().isEmpty()
          && !List.of("--master", "--conf", "--properties-file").contains(name)) {
        throw new InputException(
            name + " needs a cluster's --master; locally use --master 'local[N]' and SEINE_MEMORY");
      }
    }
    Map<String, String> settings = shipped("local.conf");
    settings.putAll(given());
    return settings;
  }

  /** What the user set: the options, over --conf, over --properties-file. */
  Map<String, String> given() throws IOException {
    Map<String, String> settings = new TreeMap<>();
    if (propertiesFile != null) {
      settings.putAll(SettingsFile.read(Path.of(propertiesFile)));
    }
    settings.putAll(conf);
    for (OptionSpec option : options()) {
      String key = SETTING_OF_OPTION.get(option.longestName());
      Object value = option.getValue();
      if (key != null && value != null) {
        boolean word = value instanceof DeployMode;
        settings.put(key, word ? value.toString().toLowerCase(Locale.ROOT) : value.toString());
      }
    }
    SETTING_OF_OPTION.forEach((option, key) -> check(option, settings.get(key)));
    return settings;
  }

  private static void check(String option, @Nullable String value) {
    if (value == null) {
      return;
    }
    String count = "[1-9][0-9]{0,5}";
    String fault = null;
    if (option.equals("--master")) {
      String local = "local(\\[(\\*|" + count + ")(, *" + count + ")?])?";
      if (!value.matches(local + "|yarn|local-cluster\\[.*]|[a-z0-9]+://.+")) {
        fault = "local, local[N], local[*], yarn, or a URL such as spark://host:7077";
      }
    } else if (option.endsWith("-memory") && !value.matches("(?i)" + count + "[mgt]b?")) {
      fault = "a whole number with its unit, such as 1500m or 12g";
    } else if ((option.endsWith("-cores") || option.endsWith("-executors"))
        && !value.matches(count)) {
      fault = "a whole number from 1";
    }
    if (fault != null) {
      throw new InputException(option + " must be " + fault + ", not '" + value + "'");
    }
  }

  /** A file of conf/; empty without the launcher. */
  static Map<String, String> shipped(String name) throws IOException {
    return System.getProperty("seine.home") == null
        ? new TreeMap<>()
        : SettingsFile.read(Invocation.home().resolve("conf").resolve(name));
  }

  /** The arguments without these options, which may hold secrets and do not affect the records. */
  List<String> strip(List<String> args) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
      String word = words.next();
      int equals = word.indexOf('=');
      String name = equals < 0 ? word : word.substring(0, equals);
      OptionSpec option = name.startsWith("--") ? requireNonNull(spec).findOption(name) : null;
      if (option == null) {
        kept.add(word);
      } else if (equals < 0 && option.arity().min() > 0) {
        words.next();
      }
    }
    return kept;
  }

  private List<OptionSpec> options() {
    return requireNonNull(spec).options();
  }
}
