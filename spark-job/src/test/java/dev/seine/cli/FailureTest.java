package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.cli.FaultyFileSystem.Fault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTest extends Indexed {
  @TempDir Path marks;

  private Run alignWith(Fault fault, String file, Path output, Object... more) {
    Run run =
        align(
            "faulty:" + output,
            FaultyFileSystem.marking(marks),
            fault.at(file),
            more,
            "--split-size",
            Sample.SPLIT_SIZE);
    assertThat(marks.resolve(fault.name())).as("the fault's mark; %s", run).exists();
    return run;
  }

  @ParameterizedTest
  @CsvSource({"out, align-3-,", "out.sam, align-3-,", "out.bam, sort-1-, --sort"})
  void aTaskThatFailsHalfwayLeavesTheSameRecordsAndCounts(String name, String file, String option)
      throws IOException {
    Object[] more = option == null ? new Object[0] : new Object[] {option};
    Path clean = dir.resolve("clean-" + name);
    align(clean, more).succeeds();

    alignWith(Fault.ERROR, file, dir.resolve(name), more, "--master", "local[2,2]").succeeds();

    assertThat(Written.lines(dir.resolve(name))).isEqualTo(Written.lines(clean));
    assertThat(Written.counts(dir.resolve(name))).isEqualTo(Written.counts(clean));
  }

  @ParameterizedTest
  @CsvSource({"out, align-3-", "out, _report", "out.sam, whole"})
  void aFullDiskLeavesNothing(String name, String file) throws IOException {
    alignWith(Fault.DISK_FULL, file, dir.resolve(name)).fails("No space left on device");
    assertThat(Written.names(dir)).isEmpty();
  }

  @Test
  void aFullDiskLeavesTheOldIndex() throws IOException {
    Path old = Files.writeString(dir.resolve("old.seine"), "old");
    Run.inProcess(
            "index",
            "--reference",
            sample.reference(),
            "--output",
            "faulty:" + old,
            "--overwrite",
            FaultyFileSystem.marking(marks),
            Fault.DISK_FULL.at("index"))
        .fails("No space left on device");
    assertThat(Written.names(dir)).containsExactly("old.seine");
    assertThat(old).hasContent("old");
  }

  @Test
  void aFailureWhilePublishingPutsTheEarlierOutputBack() throws IOException {
    align(dir, "-k", 0).succeeds();
    List<String> names = Written.names(dir);
    List<String> records = Written.lines(dir);

    alignWith(Fault.RENAME, "part-00004", dir, "--overwrite").fails("cannot rename");

    assertThat(Written.names(dir)).isEqualTo(names);
    assertThat(Written.lines(dir)).isEqualTo(records);
  }

  @Test
  void aBadIndexIsRefusedByName() throws IOException {
    byte[] good = Files.readAllBytes(index);
    assertRefused(Arrays.copyOf(good, good.length - 1), "truncated");
    assertRefused(Arrays.copyOf(good, 30), "truncated");
    assertRefused(Arrays.copyOf(good, good.length + 1), "damaged");
    assertRefused(Files.readAllBytes(sample.reference()), "not a Seine index");
    assertRefused(new byte[0], "not a Seine index");
    for (int at : new int[] {25, good.length / 2, good.length - 1}) {
      byte[] flipped = good.clone();
      flipped[at] ^= 4;
      assertRefused(flipped, "damaged");
    }

    ByteBuffer newer = ByteBuffer.wrap(good).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 1000);
    CRC32C checksum = new CRC32C();
    checksum.update(good, 0, 16);
    assertRefused(newer.putInt(16, (int) checksum.getValue()).array(), "newer");
  }

  private void assertRefused(byte[] content, String saying) throws IOException {
    Path bad = Files.write(dir.resolve("bad.seine"), content);
    Run.inProcess("align", "--index", bad, "--reads", sample.reads(), "-o", dir.resolve("out"))
        .isRefused(bad.toString(), saying);
    assertThat(Written.names(dir)).containsExactly("bad.seine");
  }
}
