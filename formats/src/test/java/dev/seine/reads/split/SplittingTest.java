package dev.seine.reads.split;

import static dev.seine.reads.Scratch.single;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.reads.Packing;
import dev.seine.reads.Read;
import dev.seine.reads.ReadInput;
import dev.seine.reads.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplittingTest {
  private static final int PROBED = 64 << 10;
  private static final List<Read> MANY = Read.random(new Random(1), 6000, 200);

  @Property(seed = "1", tries = 120)
  void everyReadComesOutOnceAtAnySplitSize(
      @ForAll long seed, @ForAll Packing packing, @ForAll @IntRange(min = 1, max = 900) int size)
      throws IOException {
    Random random = new Random(seed);
    List<Read> reads = Read.random(random, 1 + random.nextInt(12), 40);
    String text = reads.stream().map(r -> r.messyFastq(random, true)).collect(Collectors.joining());
    String saved = (random.nextBoolean() ? "\u00ef\u00bb\u00bf" : "") + text.stripTrailing();
    try (Scratch files = new Scratch()) {
      assertThat(files.read(single(files.write("in", packing.pack(saved)), size))).isEqualTo(reads);
      assertThat(files.splits).hasSizeLessThanOrEqualTo(reads.size());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLargeFileGivesManySplitsThatAddUpToIt(Packing packing) throws IOException {
    byte[] bytes = packing.pack(Read.fastq(MANY));
    try (Scratch files = new Scratch()) {
      assertThat(files.read(single(files.write("in", bytes), PROBED))).isEqualTo(MANY);
      assertThat(files.splits).hasSizeGreaterThan(5);
      assertThat(files.splits.stream().mapToLong(Split::bytes).sum()).isEqualTo(bytes.length);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BGZF"})
  void aSplittableFileIsNeitherScannedNorStaged(Packing packing) throws IOException {
    try (Scratch files = new Scratch()) {
      files.read(single(files.write("in", packing.pack(Read.fastq(MANY))), PROBED));
      assertThat(((FileRange) files.splits.get(1).ranges().get(0)).recordsBefore())
          .isEqualTo(FileRange.UNCOUNTED);
      assertThat(files.staging()).doesNotExist();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BGZF"})
  void aFileMayTurnWrappedAfterItsHead(Packing packing) throws IOException {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < MANY.size(); i++) {
      text.append(MANY.get(i).messyFastq(random, i > 2000 && i < 4000));
    }
    try (Scratch files = new Scratch()) {
      String file = files.write("in", packing.pack(text.toString()));
      assertThat(files.read(single(file, PROBED))).isEqualTo(MANY);
      assertThat(files.splits).hasSizeGreaterThan(2);
    }
  }

  @Test
  void bgzfMayBeFollowedByPlainGzip() throws IOException {
    byte[] head = Packing.BGZF.pack(Read.fastq(MANY.subList(0, 3000)));
    byte[] tail = Packing.GZIP.pack(Read.fastq(MANY.subList(3000, MANY.size())));
    byte[] joined = Arrays.copyOf(head, head.length + tail.length);
    System.arraycopy(tail, 0, joined, head.length, tail.length);
    try (Scratch files = new Scratch()) {
      for (int size : new int[] {PROBED / 2, PROBED}) {
        assertThat(files.read(single(files.write("in", joined), size))).isEqualTo(MANY);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BGZF", "GZIP"})
  void wrappedFastaIsSplitToo(Packing packing) throws IOException {
    String text =
        MANY.stream()
            .map(read -> ">" + read.name() + " x\n" + Read.wrap(read.bases(), 60, "\n"))
            .collect(Collectors.joining());
    try (Scratch files = new Scratch()) {
      assertThat(files.read(single(files.write("in", packing.pack(text)), PROBED)))
          .isEqualTo(MANY.stream().map(Read::withoutQualities).toList());
      assertThat(files.splits).hasSizeGreaterThan(2);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BGZF", "GZIP"})
  void aFaultDeepInAFileHasItsTrueNumberAtAnySplitSize(Packing packing) throws IOException {
    List<Read> badLetter = new ArrayList<>(MANY);
    badLetter.set(5000, new Read("bad", "AC-T", "IIII"));
    List<Read> shortQuality = new ArrayList<>(MANY);
    shortQuality.set(5000, new Read("bad", "ACGT", "III"));
    try (Scratch files = new Scratch()) {
      String first = files.write("a", packing.pack(Read.fastq(badLetter)));
      String second = files.write("b", packing.pack(Read.fastq(shortQuality)));
      for (long size : new long[] {0, 30_000, PROBED, 1 << 30}) {
        assertThat(files.refusal(single(first, size)))
            .isEqualTo("a: record 5001 (bad): illegal character '-' at base 3");
        assertThat(files.refusal(single(second, size)))
            .startsWith("b: record 5001 (bad): ")
            .endsWith("4 bases but 3 qualities");
      }
    }
  }

  @Test
  void splitsFollowTheInputsInOrderAndSkipEmptyOnes() throws IOException {
    try (Scratch files = new Scratch()) {
      files.write("_lane [1].fq", Packing.GZIP.pack(Read.fastq(MANY.subList(0, 3))));
      files.write("lane 2.fq", "\n");
      files.write("lane 3.fq", Read.fastq(MANY.subList(3, 5)));
      assertThat(files.read(single(files.directory.toString(), 0))).isEqualTo(MANY.subList(0, 5));
      assertThat(files.splits).extracting(Split::input).containsExactly(0, 2);
      assertThat(files.warnings).singleElement().asString().endsWith("lane 2.fq holds no reads");
    }
  }

  @Test
  void filesAndStagingMayLieOnAnyHadoopFileSystem() throws IOException {
    try (Scratch files = new Scratch()) {
      files.write("_a [1].fq", Read.fastq(MANY.subList(0, 3000)));
      files.write("b.fq", Packing.GZIP.pack(Read.fastq(MANY.subList(3000, MANY.size()))));
      files.mount();
      ReadInput input = files.open(single(files.directory + "/*.fq", PROBED));
      assertThat(input.files()).allMatch(path -> path.toString().startsWith("viewfs:"));
      assertThat(files.read(input)).isEqualTo(MANY);
      assertThat(files.staging()).isEmptyDirectory();
    }
  }

  @Test
  void chosenSizesShrinkTowardsTheEnd() {
    long total = 700 << 20;
    SplitSizes sizes = new SplitSizes(0, 2, total);
    List<Long> chosen = new ArrayList<>();
    for (long done = 0; done < total; done += chosen.get(chosen.size() - 1)) {
      chosen.add(sizes.next());
      sizes.advance(sizes.next());
    }
    assertThat(chosen).startsWith(32L << 20).endsWith(4L << 20).hasSizeBetween(22, 40);
    assertThat(new SplitSizes(0, 2, 20 << 20).next()).isLessThan(4 << 20);
    assertThat(new SplitSizes(0, 64, 100_000).next()).isGreaterThan(100_000);
  }
}
