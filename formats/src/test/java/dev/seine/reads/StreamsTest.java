package dev.seine.reads;

import static dev.seine.reads.Scratch.single;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.reads.split.Split;
import dev.seine.reads.split.SplitFeed;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamsTest {
  private static final List<Read> READS = Read.random(new Random(7), 8000, 200);
  private static final String TEXT = Read.fastq(READS);

  @AutoClose private final Scratch files = new Scratch();

  @ParameterizedTest
  @EnumSource(names = "PLAIN", mode = EnumSource.Mode.EXCLUDE)
  void damagedCompressionIsRefusedWithFileAndRecord(Packing packing) throws IOException {
    byte[] whole = packing.pack(Read.fastq(READS.subList(0, 3000)));
    for (int length : new int[] {20, whole.length / 2, whole.length - 1}) {
      assertThat(files.refusal(single(files.write("cut", Arrays.copyOf(whole, length)), 100_000)))
          .matches("cut: record \\d+.*truncated.*");
    }
    byte[] longer = Arrays.copyOf(whole, whole.length + 20);
    longer[longer.length - 10] = 1;
    assertThat(files.refusal(single(files.write("more", longer), 100_000)))
        .startsWith("more: record ");
    whole[whole.length * 2 / 3] ^= 4;
    assertThat(files.refusal(single(files.write("flip", whole), 100_000)))
        .startsWith("flip: record ");
  }

  @Test
  void bgzfCutBetweenBlocksAndRecordsIsRefused() throws IOException {
    byte[] whole = Packing.BGZF.pack(TEXT);
    String file = files.write("in", Arrays.copyOf(whole, whole.length - 28));
    assertThat(files.refusal(single(file, 100_000)))
        .isEqualTo("in: record 8001: the file is truncated: it lacks BGZF's end-of-file block");
  }

  @Test
  void stagingIsBoundedRereadableAndRemoved() throws IOException {
    ReadInput input = files.open(single(files.write("in", Packing.GZIP.pack(TEXT)), 10_000));
    try (SplitFeed feed = files.feed(input)) {
      List<Split> held = new ArrayList<>();
      while (held.size() < 12) {
        held.addAll(feed.take());
      }
      List<Read> first = files.read(held.get(0), false);
      assertThat(files.read(held.get(0), false)).isEqualTo(first).startsWith(READS.get(0));
      assertThat(files.staging().toFile().list()).hasSize(12);
      feed.release(held.get(0));
      assertThat(feed.take()).extracting(Split::number).containsExactly(12);
    }
    assertThat(files.staging()).isEmptyDirectory();
  }

  @Test
  void standardInputCanBeSampledAndThenRead() throws IOException {
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(Packing.GZIP.pack(TEXT)));
    try {
      ReadInput input = files.open(single("-", 0));
      List<Read> sample = new ArrayList<>();
      input.sample(0, batch -> sample.addAll(Read.of(batch)) && sample.size() < 3000);
      assertThat(sample).hasSizeBetween(3000, 6000).isEqualTo(READS.subList(0, sample.size()));
      assertThat(files.read(input)).isEqualTo(READS);
      assertThat(files.splits).hasSizeGreaterThan(2);
      assertThat(input.files()).isEmpty();
    } finally {
      System.setIn(original);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void oneProgramMayWriteBothMatesToPipes() throws Exception {
    Path first = files.directory.resolve("1");
    Path second = files.directory.resolve("2");
    assertThat(new ProcessBuilder("mkfifo", first.toString(), second.toString()).start().waitFor())
        .isZero();
    FutureTask<Boolean> writer =
        new FutureTask<>(
            () -> {
              try (OutputStream mates = Files.newOutputStream(second);
                  OutputStream reads = Files.newOutputStream(first)) {
                for (Read read : READS) {
                  byte[] record = Packing.PLAIN.pack(read.fastq());
                  mates.write(record);
                  reads.write(record);
                }
              }
              return true;
            });
    Thread thread = new Thread(writer);
    thread.setDaemon(true);
    thread.start();
    assertThat(files.read(Scratch.paired(first.toString(), second.toString(), 0)))
        .isEqualTo(Read.interleave(READS, READS));
    assertThat(writer.get()).isTrue();
  }
}
