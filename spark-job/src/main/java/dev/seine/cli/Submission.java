package dev.seine.cli;

import static dev.seine.cli.ClusterOptions.DEPLOY_MODE;
import static dev.seine.cli.ClusterOptions.DRIVER_MEMORY;
import static dev.seine.cli.ClusterOptions.KEYTAB;
import static dev.seine.cli.ClusterOptions.MASTER;
import static dev.seine.cli.ClusterOptions.PRINCIPAL;

import dev.seine.io.InputException;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/**
 * Runs the same command under {@code spark-submit}: that of SPARK_HOME or the PATH, or else the
 * same class from Seine's own Spark jars.
 */
final class Submission {
  /** The options of this JVM that the bundled spark-submit needs too: access, and scratch space. */
  private static final String INHERITED =
      "--(add-opens|enable-native|sun-misc).*|-Djava.io.tmpdir=.*|-XX:.IgnoreUnrecognized.*";

  private final Invocation invocation;
  private final ClusterOptions options;
  private final Path jar = Path.of(System.getProperty("seine.jar", "seine.jar"));
  private final Path lib = jar.resolveSibling("lib");
  private final Map<String, String> given;
  private final Map<String, String> settings = new TreeMap<>();

  Submission(Invocation invocation, ClusterOptions options) throws IOException {
    this.invocation = invocation;
    this.options = options;
    given = options.given();
    given.putIfAbsent(MASTER, "local[*]");
    if (isYarn() && hadoopDirectories().isEmpty() && installedSubmit() == null) {
      throw new InputException(
          "--master yarn needs HADOOP_CONF_DIR: the directory with the cluster's yarn-site.xml");
    }
    if (!isYarn() && "cluster".equals(given.get(DEPLOY_MODE))) {
      throw new InputException("--deploy-mode cluster needs --master yarn");
    }
    if (given.containsKey(PRINCIPAL) != given.containsKey(KEYTAB)) {
      throw new InputException("--principal and --keytab must be given together");
    }
    if (given.containsKey(KEYTAB) && !options.dryRun && !new File(given.get(KEYTAB)).canRead()) {
      throw new InputException(given.get(KEYTAB) + ": the keytab cannot be read");
    }
    suggest(isYarn() ? ClusterOptions.shipped("yarn.conf") : Map.of());
  }

  boolean isYarn() {
    return "yarn".equals(given.get(MASTER));
  }

  /** Adds settings, which give way to the user's. */
  void suggest(Map<String, String> more) {
    settings.putAll(more);
    settings.putAll(given);
  }

  Map<String, String> settings() {
    return settings;
  }

  /** Works out settings from files on the cluster. */
  interface Sizing {
    void run() throws IOException;
  }

  /** Only the cluster's own Spark may have what it takes to read its files, so this may fail. */
  void size(Sizing sizing, String otherwise) {
    try {
      if (given.containsKey(KEYTAB) && UserGroupInformation.isSecurityEnabled()) {
        UserGroupInformation.loginUserFromKeytab(given.get(PRINCIPAL), given.get(KEYTAB));
      }
      sizing.run();
    } catch (IOException | RuntimeException e) {
      boolean ownFault = e instanceof InputException && !(e.getCause() instanceof IOException);
      if (ownFault) {
        throw (InputException) e;
      }
      System.err.println("seine: warning: " + Exit.of(e).message() + "; " + otherwise);
    }
  }

  /** Submits the job and waits for it, or prints the line. Returns the exit status. */
  int run() throws IOException, InterruptedException {
    Path installed = installedSubmit();
    if (installed == null && isYarn() && !settings.containsKey("spark.yarn.archive")) {
      settings.putIfAbsent("spark.yarn.jars", lib.toUri() + "*.jar");
    }
    if (options.dryRun) {
      String program = installed == null ? "spark-submit" : installed.toString();
      System.out.println(Invocation.quote(List.of(program)) + " " + Invocation.quote(arguments()));
      return 0;
    }
    String logging =
        "-Dlog4j2.configurationFile="
            + Invocation.home().resolve("conf").resolve("log4j2.properties").toUri();
    List<String> command = new ArrayList<>();
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    if (Boolean.getBoolean("seine.loopback")) {
      builder.environment().keySet().removeAll(List.of("SPARK_LOCAL_IP", "SPARK_LOCAL_HOSTNAME"));
    }
    if (installed != null) {
      command.add(installed.toString());
      builder.environment().merge("SPARK_SUBMIT_OPTS", logging, (own, ours) -> ours + " " + own);
    } else {
      command.addAll(bundledSubmit(logging));
    }
    command.addAll(arguments());
    if (isRemote()) {
      builder.redirectError(ProcessBuilder.Redirect.PIPE);
    }
    Process submit = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(submit)));
    int reported = isRemote() ? relay(submit.errorReader()) : 0;
    int status = submit.waitFor();
    if (reported != 0) {
      return reported;
    }
    return status == 0 || status == Exit.BAD_INPUT ? status : Exit.FAILED;
  }

  /** Whether the driver runs on the cluster. */
  boolean isRemote() {
    return "cluster".equals(settings.get(DEPLOY_MODE));
  }

  private static void stop(Process submit) {
    submit.destroy();
    submit.onExit().join();
  }

  /**
   * Passes on what spark-submit says, until YARN's diagnostics hold the driver's own message: what
   * follows that is only Spark's stack trace. Returns the driver's exit status, if it is found.
   */
  private static int relay(BufferedReader err) throws IOException {
    int status = 0;
    for (String line = err.readLine(); line != null; line = err.readLine()) {
      if (status == 0) {
        int badInput = line.indexOf(Exit.BAD_INPUT_PREFIX);
        int failed = line.indexOf(Exit.FAILED_PREFIX);
        status = badInput >= 0 ? Exit.BAD_INPUT : failed >= 0 ? Exit.FAILED : 0;
        System.err.println(line.substring(Math.max(0, badInput >= 0 ? badInput : failed)));
      }
    }
    return status;
  }

  private List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    Map<String, String> rest = new TreeMap<>(settings);
    ClusterOptions.SETTING_OF_OPTION.forEach(
        (option, key) -> {
          String value = rest.remove(key);
          if (value != null) {
            arguments.addAll(List.of(option, value));
          }
        });
    if (options.proxyUser != null) {
      arguments.addAll(List.of("--proxy-user", options.proxyUser));
    }
    rest.forEach((key, value) -> arguments.addAll(List.of("--conf", key + "=" + value)));
    arguments.addAll(List.of("--class", Main.class.getName(), jar.toUri().toString()));
    arguments.addAll(options.strip(invocation.args()));
    return arguments;
  }

  private List<String> bundledSubmit(String logging) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.matches(INHERITED)) {
        command.add(option);
      }
    }
    command.add(logging);
    command.add("-Dseine.terminal=" + Boolean.getBoolean("seine.terminal"));
    if (isRemote()) {
      command.add("-XX:TieredStopAtLevel=1");
    } else {
      command.add("-Xmx" + settings.getOrDefault(DRIVER_MEMORY, "1g").replaceFirst("[bB]$", ""));
    }
    List<String> classPath = new ArrayList<>(hadoopDirectories());
    classPath.add(lib + File.separator + "*");
    classPath.add(jar.toString());
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    command.add(BundledSubmit.class.getName());
    return command;
  }

  private static List<String> hadoopDirectories() {
    return Stream.of("HADOOP_CONF_DIR", "YARN_CONF_DIR")
        .map(name -> System.getenv().getOrDefault(name, ""))
        .filter(directory -> !directory.isEmpty())
        .toList();
  }

  private static @Nullable Path installedSubmit() {
    String home = System.getenv().getOrDefault("SPARK_HOME", "");
    Stream<String> directories =
        home.isEmpty()
            ? Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            : Stream.of(home + File.separator + "bin");
    return directories
        .filter(directory -> !directory.isEmpty())
        .map(directory -> Path.of(directory, "spark-submit"))
        .filter(Files::isExecutable)
        .findFirst()
        .orElse(null);
  }
}
