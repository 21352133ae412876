package dev.seine.io.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seine.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputPathsTest {
  private static final Configuration CONF = new Configuration(false);

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {"a b.fq", "a[1].fq", "{a}.fq", "_a.fq", ".a", "10:30.fq", "a%20#?.fq", "[a"})
  void aNameIsTakenAsItIsWritten(String name) throws IOException {
    create("a1.fq", name);
    assertThat(expand(directory + "/" + name)).containsExactly(name);
    assertThat(expand("file://" + directory + "/" + name)).containsExactly(name);
  }

  @Test
  void aDirectoryGivesItsDataFilesInNameOrder() throws IOException {
    create("b.fq", "_a.fq", "c/x:y.fq", "_SUCCESS", ".b.fq.crc", "b.fq.md5", "b.fq.fai");
    assertThat(expand(directory.toString())).containsExactly("_a.fq", "b.fq", "c/x:y.fq");
  }

  @Test
  void aGlobMayLieBelowADirectoryWithBrackets() throws IOException {
    create("run [1]/L2/b_R1.fq", "run [1]/L1/_a_R1.fq", "run [1]/L1/a_R2.fq", "run [1]/L:x");
    assertThat(expand(directory + "/run [1]/L*/*_R1.{fq,fastq}"))
        .containsExactly("run [1]/L1/_a_R1.fq", "run [1]/L2/b_R1.fq");
  }

  @Test
  void aPathThatGivesNoFileIsRefused() throws IOException {
    Files.createDirectory(directory.resolve("empty"));
    assertRefused(directory + "/absent", "no such file");
    assertRefused(directory + "/*.fq", "no file matches");
    assertRefused(directory + "/[a", "not a valid pattern");
    assertRefused(directory + "/empty", "holds no files");
    assertRefused("nosuch://host/a", "nosuch");
    Files.createSymbolicLink(directory.resolve("link"), directory.resolve("absent"));
    assertRefused(directory.toString(), "broken link");
  }

  private static void assertRefused(String path, String cause) {
    assertThatThrownBy(() -> expand(path))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(path)
        .hasMessageContaining(cause);
  }

  /** Each file holds its own name. */
  private void create(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(directory.resolve(name).getParent());
      Files.writeString(directory.resolve(name), name);
    }
  }

  private static List<String> expand(String path) throws IOException {
    List<String> contents = new ArrayList<>();
    for (InputFile file : InputPaths.expand(List.of(path), CONF)) {
      try (InputStream in = file.open(CONF)) {
        contents.add(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return contents;
  }
}
