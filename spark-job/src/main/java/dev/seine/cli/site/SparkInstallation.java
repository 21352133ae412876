package dev.seine.cli.site;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the site has installed.
 *
 * @param submit the {@code spark-submit} of SPARK_HOME or the PATH, if there is one
 * @param defaults the {@code spark-defaults.conf} that it will read
 * @param hadoopDirectories those of Hadoop's configuration files
 */
public record SparkInstallation(
    @Nullable Path submit, Map<String, String> defaults, List<String> hadoopDirectories) {

  public static SparkInstallation find() throws IOException {
    Path submit = findSubmit();
    List<String> hadoop =
        Stream.of(variable("HADOOP_CONF_DIR"), variable("YARN_CONF_DIR"))
            .filter(directory -> !directory.isEmpty())
            .toList();
    Path conf = confDirectory(submit);
    Path defaults = conf == null ? null : conf.resolve("spark-defaults.conf");
    boolean readable = defaults != null && Files.isReadable(defaults);
    return new SparkInstallation(
        submit, defaults != null && readable ? SettingsFile.read(defaults) : Map.of(), hadoop);
  }

  private static @Nullable Path findSubmit() {
    String home = variable("SPARK_HOME");
    Stream<String> directories =
        home.isEmpty()
            ? Stream.of(variable("PATH").split(File.pathSeparator, -1))
            : Stream.of(home + File.separator + "bin");
    return directories
        .filter(directory -> !directory.isEmpty())
        .map(directory -> Path.of(directory, "spark-submit"))
        .filter(Files::isExecutable)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Path confDirectory(@Nullable Path submit) throws IOException {
    if (!variable("SPARK_CONF_DIR").isEmpty()) {
      return Path.of(variable("SPARK_CONF_DIR"));
    }
    if (!variable("SPARK_HOME").isEmpty()) {
      return Path.of(variable("SPARK_HOME"), "conf");
    }
    return submit == null ? null : submit.toRealPath().resolveSibling("../conf").normalize();
  }

  private static String variable(String name) {
    return System.getenv().getOrDefault(name, "");
  }
}
