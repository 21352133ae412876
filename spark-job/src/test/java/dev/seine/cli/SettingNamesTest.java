package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Below the command line, a message names a setting as {@code {name}} and never spells it. */
class SettingNamesTest {
  private static final Pattern TEXT = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"");

  /** SparkAccess names the options of spark-submit, and ReportPage has CSS variables. */
  private static final Pattern EXEMPT = Pattern.compile("/cli/|SparkAccess|ReportPage");

  private static List<String> found(String regex) throws IOException {
    Pattern wanted = Pattern.compile(regex);
    List<String> found = new ArrayList<>();
    for (String module : List.of("io", "index-builder", "aligner", "formats", "spark-job")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (!EXEMPT.matcher(file.toString()).find()) {
            TEXT.matcher(Files.readString(file))
                .results()
                .flatMap(text -> wanted.matcher(text.group()).results())
                .forEach(match -> found.add(match.group(1)));
          }
        }
      }
    }
    return found;
  }

  @Test
  void noOptionIsSpeltBelowTheCommandLine() throws IOException {
    assertThat(found("(--[a-z]+)")).isEmpty();
  }

  @Test
  void everySettingInAMessageIsAnOption() throws IOException {
    StringBuilder help = new StringBuilder();
    for (String command : List.of("index", "align")) {
      help.append(Run.inProcess(command, "--help").succeeds().out());
    }
    assertThat(found("\\{([a-z][a-z0-9-]+)}"))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(help).contains(Invocation.option(name)));
  }
}
