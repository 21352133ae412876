package dev.seine.cli;

import static dev.seine.cli.Installed.HOME;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scripts' locks, where flock works, fails, or is as strict as on NFS. */
@EnabledOnOs(OS.LINUX)
class LockingIT {
  /** Fails on a descriptor that is not open for writing, and otherwise notes that it locked. */
  private static final String AS_ON_NFS =
      "for fd; do :; done; grep -q '^flags:.*[12]$' /proc/$$/fdinfo/$fd || exit 65; touch locked";

  @TempDir Path dir;

  private void program(String name, String body) throws IOException {
    Path file = Files.createDirectories(dir.resolve("bin")).resolve(name);
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Run run(Object... command) throws Exception {
    return Installed.run(dir, Map.of("PATH", dir + "/bin:" + System.getenv("PATH")), command);
  }

  /** Its one sample is done already, which it says only if it goes through the sheet. */
  private Object[] pipeline() throws IOException {
    Files.writeString(dir.resolve("sheet"), "liver\tliver.fq\n");
    Files.createFile(dir.resolve("liver.bam"));
    return new Object[] {HOME.resolve("submit-scripts/nightly-pipeline"), "sheet", "index", "."};
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 65, 71, 127})
  void thePipelineWorksWithAWarningWhereFlockFails(int status) throws Exception {
    program("flock", "exit " + status);
    Run run = run(pipeline()).succeeds();
    assertThat(run.out()).isEqualTo("liver: done already\n");
    assertThat(run.err()).contains("warning: flock");
  }

  @Test
  void thePipelineLeavesASheetThatAnEarlierRunHolds() throws Exception {
    Run run = run("flock", "sheet", pipeline()).succeeds();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("an earlier run");
  }

  @Test
  void thePipelineLocksOnNfs() throws Exception {
    program("flock", AS_ON_NFS);
    assertThat(run(pipeline())).isEqualTo(new Run(0, "liver: done already\n", ""));
    assertThat(dir.resolve("locked")).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {AS_ON_NFS, "touch locked; exit 71"})
  void theLauncherBuildsOnNfsAndWhereFlockFails(String flock) throws Exception {
    program("flock", flock);
    program("mvn", "echo building the checkout; exit 1");
    Files.createFile(Files.createDirectory(dir.resolve("spark-job")).resolve("pom.xml"));
    Files.copy(Installed.SEINE, dir.resolve("bin/seine"));

    assertThat(run("bash", "bin/seine", "--version").err()).contains("building the checkout");
    assertThat(dir.resolve("locked")).exists();
  }
}
