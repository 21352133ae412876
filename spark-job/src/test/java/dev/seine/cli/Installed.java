package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.launcher.JavaModuleOptions;

/** The package, unpacked once, and the processes started from it. */
final class Installed {
  /** Only so that a hang ends. */
  private static final int PATIENCE_MINUTES = 3;

  private static final Path SCRATCH = Path.of("target", "it").toAbsolutePath();

  static final Path HOME = unpack();
  static final Path SEINE = HOME.resolve("submit-scripts/seine");
  static final Path JAR = HOME.resolve("seine.jar");
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** A process that has been started. Closing it kills it, if it still runs. */
  record Started(Process process, Path out, Path err) implements AutoCloseable {
    Run finish() throws IOException, InterruptedException {
      try (Started self = this) {
        process.getOutputStream().close();
        boolean ended = self.process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
        assertThat(ended).as(Files.readString(err)).isTrue();
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
      }
    }

    /** Waits for something that the process does. */
    void await(Callable<Boolean> condition) throws Exception {
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
      while (!condition.call()) {
        assertThat(process.isAlive() && System.nanoTime() < deadline)
            .as(Files.readString(err))
            .isTrue();
        Thread.sleep(50);
      }
    }

    @Override
    public void close() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private Installed() {}

  private static Path unpack() {
    try {
      FileUtil.fullyDelete(SCRATCH.toFile());
      return unpack(SCRATCH.resolve("package"));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Unpacks it into a new directory, and returns its home there. */
  static Path unpack(Path into) throws IOException, InterruptedException {
    Files.createDirectories(into);
    run(into, Map.of(), "tar", "xzf", System.getProperty("seine.package")).succeeds();
    return into.resolve(Written.names(into).get(0));
  }

  /** Starts a command with none of the user's Spark, Hadoop or Seine settings. */
  static Started start(Path directory, Map<String, String> environment, Object... command)
      throws IOException {
    Path out = Files.createTempFile(SCRATCH, "out", ".txt");
    Path err = Files.createTempFile(SCRATCH, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(Run.words(command)).directory(directory.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(SPARK|HADOOP|YARN|SEINE|AWS)_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SEINE_CACHE", SCRATCH.resolve("cache").toString());
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    return new Started(process, out, err);
  }

  static Run run(Path directory, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    return start(directory, environment, command).finish();
  }

  /** The command that runs one of Spark's main classes from these jars. */
  static Object[] spark(Path jars, String main) {
    String[] opens = JavaModuleOptions.defaultModuleOptions().split(" ", -1);
    return new Object[] {JAVA, opens, "-cp", jars + "/*", "org.apache.spark.deploy." + main};
  }

  /** The environment in which a standalone worker starts executors from these jars. */
  static Map<String, String> sparkHome(Path directory, Path jars, String scala) throws IOException {
    Files.createSymbolicLink(directory.resolve("jars"), jars);
    return new HashMap<>(
        Map.of(
            "SPARK_HOME",
            directory.toString(),
            "SPARK_SCALA_VERSION",
            scala,
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_DIRS",
            directory.resolve("local").toString(),
            // Short-lived JVMs start sooner so.
            "JAVA_TOOL_OPTIONS",
            "-XX:TieredStopAtLevel=1"));
  }
}
