package dev.seine.reads;

import static dev.seine.reads.Scratch.interleaved;
import static dev.seine.reads.Scratch.paired;
import static dev.seine.reads.Scratch.single;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs whose records tasks find. Nothing is staged unless the driver had to pass over them. */
class SurveyTest {
  private static final int SPLIT = 200_000;
  private static final List<Read> FIRST = Read.random(new Random(1), 12_000, 200);
  private static final List<Read> SECOND = Read.random(new Random(2), 12_000, 320);
  private static final List<Read> BOTH = Read.interleave(FIRST, SECOND);

  @AutoClose private final Scratch files = surveying();

  private static Scratch surveying() {
    Scratch files = new Scratch();
    files.surveying = true;
    return files;
  }

  private static void assertSurveyed(Scratch files, ReadOptions options, List<Read> reads)
      throws IOException {
    assertThat(files.read(options)).isEqualTo(reads);
    assertThat(files.splits).hasSizeGreaterThan(3);
    assertThat(files.staging()).doesNotExist();
  }

  @Property(seed = "1", tries = 12)
  void gzipOfAnyMakeGivesItsReads(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String messy =
        FIRST.stream().map(r -> r.messyFastq(random, false)).collect(Collectors.joining());
    try (Scratch own = surveying()) {
      String reads = own.write("1", patchwork(messy, random));
      String mates = own.write("2", patchwork(Read.fastq(SECOND), random));
      assertSurveyed(own, paired(reads, mates, 70_000 + random.nextInt(400_000)), BOTH);
    }
  }

  /** Members of any size, with padding, flushes, and changes of level down to stored blocks. */
  private static byte[] patchwork(String text, Random random) throws IOException {
    byte[] bytes = text.getBytes(ISO_8859_1);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int membersEvery = 1 << random.nextInt(12);
    for (int at = 0; at < bytes.length; ) {
      try (Levels out = new Levels(packed)) {
        do {
          int length = Math.min(bytes.length - at, random.nextInt(1 << random.nextInt(17)));
          out.level(random.nextInt(10));
          out.write(bytes, at, length);
          out.flush();
          at += length;
        } while (at < bytes.length && random.nextInt(membersEvery) > 0);
      }
      packed.write(new byte[random.nextInt(3)]);
    }
    return packed.toByteArray();
  }

  private static final class Levels extends GZIPOutputStream {
    Levels(ByteArrayOutputStream out) throws IOException {
      super(out, 1 << 17, true);
    }

    void level(int level) {
      def.setLevel(level);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip -1", "gzip -9", "pigz", "pigz -i", "libdeflate-gzip", "igzip -3"})
  void gzipFromOtherProgramsGivesItsReads(String program) throws Exception {
    File packed = files.directory.resolve("in.gz").toFile();
    List<String> command = new ArrayList<>(List.of(program.split(" ", -1)));
    command.addAll(List.of("-c", files.write("in", Read.fastq(BOTH))));
    try {
      assertThat(new ProcessBuilder(command).redirectOutput(packed).start().waitFor()).isZero();
    } catch (IOException e) {
      abort(program + " is not installed");
    }
    assertSurveyed(files, interleaved(packed.toString(), SPLIT), BOTH);
    assertThat(files.singles).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BGZF", "GZIP_MEMBERS"})
  void matesMayBeStoredDifferently(Packing packing) throws IOException {
    String reads = files.write("1", packing.pack(Read.fastq(FIRST)));
    String mates = files.write("2", Packing.GZIP.pack(Read.fastq(SECOND)));
    assertSurveyed(files, paired(reads, mates, SPLIT), BOTH);
    assertSurveyed(
        files,
        paired(mates, reads, SPLIT),
        Read.interleave(/* first= */ SECOND, /* second= */ FIRST));
  }

  @Test
  void bamIsCutBetweenPairs() throws IOException {
    List<String> lines = new ArrayList<>();
    List<Read> reads = new ArrayList<>();
    for (int i = 0; i < FIRST.size(); i++) {
      Read first = FIRST.get(i);
      Read second = SECOND.get(i);
      if (first.bases().length() > 1 && second.bases().length() > 1) {
        lines.add(BamInputTest.unaligned(second.name(), 141, second.bases(), second.qualities()));
        lines.add("other\t256\tc\t1\t0\t1M\t*\t0\t0\tA\tI");
        lines.add(BamInputTest.unaligned(first.name(), 77, first.bases(), first.qualities()));
        reads.addAll(List.of(first, second));
      }
    }
    String bam = files.write("in", BamInputTest.bam(lines.toArray(String[]::new)));
    assertSurveyed(files, interleaved(bam, SPLIT), reads);
    assertThat(files.singles).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aSmallInputIsReadWholeByOneTask(Packing packing) throws IOException {
    String reads = files.write("1", packing.pack(Read.fastq(FIRST.subList(0, 50))));
    String mates = files.write("2", packing.pack(Read.fastq(SECOND.subList(0, 50))));
    assertThat(files.read(paired(reads, mates, 0))).isEqualTo(BOTH.subList(0, 100));
    assertThat(files.staging()).doesNotExist();
  }

  @Test
  void whatTasksCannotCutTheDriverReads() throws IOException {
    Random random = new Random(3);
    String wrappedLater =
        Read.fastq(FIRST.subList(0, 2000))
            + FIRST.stream()
                .skip(2000)
                .map(r -> r.messyFastq(random, true))
                .collect(Collectors.joining());
    assertThat(files.read(single(files.write("w", Packing.GZIP.pack(wrappedLater)), SPLIT)))
        .isEqualTo(FIRST);

    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (Levels out = new Levels(stored)) {
      out.level(0);
      out.write(Read.fastq(BOTH).getBytes(ISO_8859_1));
    }
    assertThat(files.read(single(files.write("s", stored.toByteArray()), SPLIT))).isEqualTo(BOTH);
    assertThat(files.staging()).exists();
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "GZIP_MEMBERS", "BGZF"})
  void damageIsRefusedAsOnTheDriver(Packing packing) throws IOException {
    byte[] whole = packing.pack(Read.fastq(SECOND));
    String reads = files.write("1", Read.fastq(FIRST));
    List<byte[]> damaged = new ArrayList<>();
    damaged.add(Arrays.copyOf(whole, whole.length - 9));
    damaged.add(packing.pack(Read.fastq(SECOND.subList(0, 11_000))));
    // The last two are in the trailer of gzip, and that of BGZF's last text.
    int trailer = whole.length - (packing == Packing.BGZF ? 36 : 8);
    for (int at : new int[] {whole.length / 2, whole.length * 4 / 5, trailer, trailer + 4}) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      damaged.add(flipped);
    }
    for (byte[] bytes : damaged) {
      ReadOptions options = paired(reads, files.write("2", bytes), 2 * SPLIT);
      files.surveying = false;
      String expected = files.refusal(options);
      files.surveying = true;
      assertThat(files.refusal(options)).isEqualTo(expected);
    }
  }
}
