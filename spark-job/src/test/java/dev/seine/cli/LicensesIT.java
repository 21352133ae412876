package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The package names every library that it ships, and carries its notice. */
class LicensesIT {
  private static final Path LICENSES = Installed.HOME.resolve("licenses");

  private record Library(String name, String license) {}

  private static List<Library> listed(String list) throws IOException {
    return Files.readAllLines(LICENSES.resolve(list)).stream()
        .map(line -> line.split(" \\| ", -1))
        .filter(cells -> cells[0].contains(":"))
        .map(cells -> new Library(cells[0].substring(cells[0].indexOf(':') + 1), cells[2]))
        .toList();
  }

  @Test
  void theListOfLibIsWhatLibHolds() throws IOException {
    List<String> jars;
    try (Stream<Path> files = Files.list(Installed.HOME.resolve("lib"))) {
      jars =
          files
              .filter(Files::isRegularFile)
              .map(
                  file ->
                      file.getFileName()
                          .toString()
                          .replaceAll("software.*\\.(?!jar)|(-(linux|osx)-.*)?\\.jar", ""))
              .toList();
    }
    assertThat(listed("in-lib.txt")).extracting(Library::name).hasSameElementsAs(jars);
  }

  /** A new library that fails this needs a line in src/assembly/licenses.txt. */
  @Test
  void everyLibraryInLibHasItsNotice() throws IOException {
    String others = Files.readString(LICENSES.resolve("README.txt"));
    assertThat(listed("in-lib.txt"))
        .filteredOn(library -> !library.license().matches("[^;]*Apache[^;]*"))
        .filteredOn(library -> !Files.isDirectory(LICENSES.resolve(library.name())))
        .isNotEmpty()
        .allSatisfy(library -> assertThat(others).contains("\n" + library.name() + " "));
    assertThat(LICENSES.resolve("spark-core_2.12/META-INF/LICENSE")).content().contains("Apache");
    assertThat(LICENSES.resolve("jakarta.annotation-api/META-INF/LICENSE.md")).exists();
    assertThat(LICENSES.resolve("hadoop-client-api/META-INF/NOTICE.txt")).exists();
  }

  @Test
  void everyLibraryInTheJarHasItsNoticeThere() throws IOException {
    String notice = Files.readString(LICENSES.resolve("seine.jar/NOTICE"));
    assertThat(listed("in-seine-jar.txt"))
        .isNotEmpty()
        .allSatisfy(library -> assertThat(notice).contains("\n" + library.name() + " "));
    try (ZipFile jar = new ZipFile(Installed.JAR.toFile())) {
      assertThat(jar.getInputStream(jar.getEntry("META-INF/NOTICE"))).hasContent(notice);
    }
  }
}
