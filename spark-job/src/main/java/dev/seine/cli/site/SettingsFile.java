package dev.seine.cli.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.io.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** A file in the format of {@code spark-defaults.conf}. */
public final class SettingsFile {
  private SettingsFile() {}

  public static Map<String, String> read(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new InputException(file + ": no such file of Spark settings");
    }
    Properties properties = new Properties();
    try {
      properties.load(
          new StringReader(new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "")));
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
    Map<String, String> settings = new TreeMap<>();
    properties.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
    return settings;
  }
}
