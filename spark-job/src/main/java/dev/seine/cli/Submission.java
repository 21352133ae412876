package dev.seine.cli;

import static dev.seine.cli.ClusterOptions.DEPLOY_MODE;
import static dev.seine.cli.ClusterOptions.DRIVER_MEMORY;
import static dev.seine.cli.ClusterOptions.KEYTAB;
import static dev.seine.cli.ClusterOptions.MASTER;
import static dev.seine.cli.ClusterOptions.PRINCIPAL;

import dev.seine.cli.site.BundledSubmit;
import dev.seine.cli.site.RemoteArguments;
import dev.seine.cli.site.SparkInstallation;
import dev.seine.io.InputException;
import dev.seine.io.path.Connectors;
import dev.seine.job.spark.SecureFileSystems;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Runs the same command under {@code spark-submit}: that of SPARK_HOME or the PATH, or else the
 * same class from Seine's own Spark jars.
 */
final class Submission {
  /** The options of this JVM that the bundled spark-submit needs too: access, and scratch space. */
  private static final String INHERITED =
      "--(add-opens|enable-native|sun-misc).*|-Djava.(io.tmpdir|security.krb5.conf)=.*|"
          + "-XX:.IgnoreUnrecognized.*";

  private static final String WAIT = "spark.yarn.submit.waitAppCompletion";
  private static final String HADOOP = "spark.hadoop.";

  private final ClusterOptions options;
  private final Path jar = Path.of(System.getProperty("seine.jar", "seine.jar"));
  private final Path lib = jar.resolveSibling("lib");
  private final SparkInstallation site = SparkInstallation.find();
  private final List<String> words;
  private final Map<String, String> given;
  private final Map<String, String> settings = new TreeMap<>();

  Submission(Invocation invocation, ClusterOptions options) throws IOException {
    words = options.strip(invocation.args());
    this.options = options;
    given = options.given();
    given.putIfAbsent(MASTER, "local[*]");
    if (isYarn() && site.hadoopDirectories().isEmpty() && site.submit() == null) {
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
    // Always stated, so that spark-submit cannot choose another mode than Seine expects.
    boolean siteIsRemote = isYarn() && "cluster".equals(site.defaults().get(DEPLOY_MODE));
    suggest(Map.of(DEPLOY_MODE, siteIsRemote ? "cluster" : "client"));
    suggest(isYarn() ? ClusterOptions.shipped("yarn.conf") : Map.of());
    Connectors.s3Address()
        .forEach(
            (key, value) -> {
              if (!site.defaults().containsKey(HADOOP + key)) {
                suggest(Map.of(HADOOP + key, value));
              }
            });
    Map<String, String> all = new TreeMap<>(site.defaults());
    all.putAll(settings);
    given.putAll(SecureFileSystems.setting(words, all));
    if (isYarn() && "false".equalsIgnoreCase(given.put(WAIT, "true"))) {
      System.err.println(
          "seine: warning: " + WAIT + " is ignored, since the exit status must be the job's");
    }
    settings.putAll(given);
  }

  boolean isYarn() {
    return "yarn".equals(given.get(MASTER));
  }

  /** Adds settings, which give way to the user's. */
  void suggest(Map<String, String> more) {
    settings.putAll(more);
    settings.putAll(given);
  }

  /** The settings so far, over those of the site's that bear on reading files and sizing heaps. */
  Map<String, String> settings() {
    Map<String, String> all = new TreeMap<>(site.defaults());
    all.keySet().removeIf(key -> !key.startsWith(HADOOP) && !key.equals("spark.executor.cores"));
    all.putAll(settings);
    return all;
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
      boolean sameJars =
          site.submit() == null
              && settings.keySet().stream().noneMatch(key -> key.contains("jars"));
      if (ownFault || (sameJars && Connectors.isMissing(e))) {
        throw (InputException) e;
      }
      System.err.println("seine: warning: " + Exit.of(e).message() + "; " + otherwise);
    }
  }

  /** Submits the job and waits for it, or prints the line. Returns the exit status. */
  int run() throws IOException, InterruptedException {
    Path installed = site.submit();
    if (installed == null
        && isYarn()
        && !isSet("spark.yarn.archive")
        && !isSet("spark.yarn.jars")) {
      settings.put("spark.yarn.jars", lib.toUri() + "*.jar");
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

  private boolean isSet(String key) {
    return settings.containsKey(key) || site.defaults().containsKey(key);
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
    Map<String, String> carried = isRemote() ? RemoteArguments.asSettings(words) : Map.of();
    rest.putAll(carried);
    rest.forEach((key, value) -> arguments.addAll(List.of("--conf", key + "=" + value)));
    arguments.addAll(List.of("--class", Main.class.getName(), jar.toUri().toString()));
    arguments.addAll(carried.isEmpty() ? words : List.of());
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
    List<String> classPath = new ArrayList<>(site.hadoopDirectories());
    classPath.add(lib + File.separator + "*");
    classPath.add(jar.toString());
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    command.add(BundledSubmit.class.getName());
    return command;
  }
}
