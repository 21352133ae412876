package dev.seine.cli;

import static dev.seine.cli.Installed.SEINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.luben.zstd.Zstd;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher on machines that are set up in ordinary but awkward ways. */
class MachineIT extends Indexed {
  private Run alignWith(Map<String, String> environment, Object... more) throws Exception {
    return Installed.run(dir, environment, SEINE, aligning(sample.reads(), "out.sam", more));
  }

  private void assertAllMapped(String output) throws Exception {
    assertThat(Written.summary(dir.resolve(output)).findValue("mapped").asInt())
        .isEqualTo(Sample.MAPPED_PAIRS);
  }

  private void assumeWorks(String command) throws Exception {
    assumeTrue(Installed.run(dir, Map.of(), "sh", "-c", command).status() == 0, "needs " + command);
  }

  @Test
  void aUserWithNoNameAndNoHomeAligns() throws Exception {
    String asNobody = "setpriv --reuid=54321 --regid=54321 --clear-groups ";
    assumeWorks(asNobody + "true");
    Files.setPosixFilePermissions(dir, PosixFilePermissions.fromString("rwxrwxrwx"));
    Path seine = Installed.unpack(dir.resolve("package")).resolve("submit-scripts/seine");

    Installed.run(dir, Map.of("HOME", "/"), asNobody.split(" ", 0), seine, "demo").succeeds();

    assertThat(Written.records(dir.resolve("seine-demo/demo.sam"))).hasSizeGreaterThan(500);
    assertThat(Written.names(dir)).containsExactly("package", "seine-demo");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC, Parallel",
    "JDK_JAVA_OPTIONS, -XX:+UseZGC, The Z Garbage Collector",
    "_JAVA_OPTIONS, -XX:+UseSerialGC, Serial",
    "JAVA_TOOL_OPTIONS, -XX:ActiveProcessorCount=1, G1"
  })
  void theSitesCollectorIsUsedAndOtherwiseG1(String variable, String option, String collector)
      throws Exception {
    alignWith(Map.of(variable, option, "SEINE_JAVA_OPTS", "-Xlog:gc:gc.log", "SEINE_CACHE", "off"))
        .succeeds();
    assertAllMapped("out.sam");
    assertThat(dir.resolve("gc.log")).content().contains("Using " + collector);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LANG=xx_XX.UTF-8",
        "LC_ALL=xx_XX.UTF-8",
        "LC_CTYPE=UTF-8",
        "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8",
        "LANG=POSIX"
      })
  void aNameWithAnAccentOpensInAnyLocale(String locale) throws Exception {
    String script =
        """
        name=$(printf '\\303\\251'); cp "$2" "$name.fa"; unset LANG LC_ALL LC_CTYPE
        env $3 "$1" index --reference "$name.fa" -o "$name.seine" && mv "$name.seine" index
        rm "$name.fa"
        """;
    Installed.run(dir, Map.of(), "sh", "-c", script, "sh", SEINE, sample.reference(), locale);
    assertThat(dir.resolve("index")).hasSameBinaryContentAs(index);
  }

  @Test
  void zstdAndParquetWorkWhereTmpdirIsMountedNoexec() throws Exception {
    Path tmp = Files.createDirectory(dir.resolve("tmp"));
    String mount = "mount -t tmpfs -o noexec none tmp";
    assumeWorks("unshare -rm " + mount);
    Files.write(dir.resolve("reads.zst"), Zstd.compress(Files.readAllBytes(sample.reads())));

    Installed.run(
            dir,
            Map.of("TMPDIR", tmp.toString()),
            new Object[] {"unshare", "-rm", "sh", "-c", mount + " && exec \"$@\"", "sh", SEINE},
            aligning("reads.zst", "out.parquet"))
        .succeeds();

    assertAllMapped("out.parquet");
  }

  @Test
  void aTmpdirThatIsGoneGetsAWarning() throws Exception {
    Run run = alignWith(Map.of("TMPDIR", "/dev/null/gone"), "--sort").succeeds();
    assertThat(run.err()).containsOnlyOnce("warning: TMPDIR is /dev/null/gone");
    assertAllMapped("out.sam");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1m", "64m", "440m"})
  void aHeapThatSparkCannotStartInIsRefused(String heap) throws Exception {
    alignWith(Map.of("SEINE_MEMORY", heap), "--master", "local")
        .isRefused("too little memory", "SEINE_MEMORY=1g");
  }

  @Test
  void theLeastHeapIsEnoughAndGoesOverTheSitesCap() throws Exception {
    alignWith(Map.of("SEINE_MEMORY", "450m", "_JAVA_OPTIONS", "-Xmx200m"), "--master", "local")
        .succeeds();
    assertAllMapped("out.sam");
  }

  @Test
  void aLimitOnAddressSpaceLeavesRoomToAlign() throws Exception {
    Object[] limited = {"sh", "-c", "ulimit -v 4000000; exec \"$@\"", "sh", SEINE};
    Installed.run(dir, Map.of(), limited, aligning(sample.reads(), "out.sam", "--master=local[2]"))
        .succeeds();
    assertAllMapped("out.sam");
  }

  @Test
  void anOldJavaIsNamed() throws Exception {
    Path java = Files.createDirectory(dir.resolve("bin")).resolve("java");
    assertThat(Files.createFile(java).toFile().setExecutable(true)).isTrue();
    Files.writeString(dir.resolve("release"), "JAVA_VERSION=\"1.8.0_402\"\n");
    alignWith(Map.of("JAVA_HOME", dir.toString())).fails("is Java 8", "17 or later");
  }

  @Test
  void theNewestJavaInstalledGivesTheSameRecordsAndNoWarnings() throws Exception {
    Path installed = Path.of(System.getProperty("java.home")).getParent();
    List<Path> newer;
    try (Stream<Path> homes = Files.list(installed)) {
      newer =
          homes
              .filter(home -> home.getFileName().toString().matches(".*\\D(2[3-9]|3\\d)(\\D.*)?"))
              .filter(home -> Files.isExecutable(home.resolve("bin/java")))
              .toList();
    }
    assumeTrue(!newer.isEmpty(), "needs Java 23 or later in " + installed);
    Object[] options = {"--mates", sample.mates(), "--sort", "--quiet"};
    align(dir.resolve("expected.sam"), options).succeeds();

    Run run =
        alignWith(Map.of("JAVA_HOME", newer.get(0).toString(), "SEINE_CACHE", "off"), options);

    assertThat(run.succeeds().err()).isEmpty();
    assertThat(Written.lines(dir.resolve("out.sam")))
        .isEqualTo(Written.lines(dir.resolve("expected.sam")));
  }
}
