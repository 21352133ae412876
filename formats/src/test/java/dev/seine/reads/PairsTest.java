package dev.seine.reads;

import static dev.seine.reads.Scratch.interleaved;
import static dev.seine.reads.Scratch.paired;
import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PairsTest {
  private static final List<Read> FIRST = Read.random(new Random(5), 7000, 30);
  private static final List<Read> SECOND = Read.random(new Random(6), 7000, 300);

  @Property(seed = "3", tries = 60)
  void matesStayTogetherAtAnySplitSize(
      @ForAll long seed,
      @ForAll Packing firstPacking,
      @ForAll Packing secondPacking,
      @ForAll @IntRange(min = 1, max = 2000) int size)
      throws IOException {
    Random random = new Random(seed);
    List<Read> first = Read.random(random, 1 + random.nextInt(10), 10);
    List<Read> second = Read.random(random, first.size(), 100);
    List<Read> both = Read.interleave(first, second);
    try (Scratch files = new Scratch()) {
      String reads = files.write("1", firstPacking.pack(messy(first, random)));
      String mates = files.write("2", secondPacking.pack(messy(second, random)));
      assertThat(files.read(paired(reads, mates, size))).isEqualTo(both);
      String mixed = files.write("12", firstPacking.pack(messy(both, random)));
      assertThat(files.read(interleaved(mixed, size))).isEqualTo(both);
    }
  }

  private static String messy(List<Read> reads, Random random) {
    return reads.stream().map(r -> r.messyFastq(random, true)).collect(Collectors.joining());
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "GZIP", "BGZF"})
  void matesStayTogetherPastTheBuffer(Packing packing) throws IOException {
    List<Read> both = Read.interleave(FIRST, SECOND);
    try (Scratch files = new Scratch()) {
      String reads = files.write("1", packing.pack(Read.fastq(FIRST)));
      String mates = files.write("2", packing.pack(Read.fastq(SECOND)));
      String mixed = files.write("12", packing.pack(Read.fastq(both)));
      for (long size : new long[] {100_000, 1 << 30}) {
        assertThat(files.read(paired(reads, mates, size))).isEqualTo(both);
        assertThat(files.read(interleaved(mixed, size))).isEqualTo(both);
        assertThat(files.splits.size() > 5).isEqualTo(size == 100_000);
      }
      assertThat(files.staging().toFile().exists()).isEqualTo(packing == Packing.GZIP);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x/1, x/2, x",
    "x 1:N:0:ACGT, x 2:N:0:ACGT, x",
    "SRR1.7.1 7 length=1, SRR1.7.2 7 length=1, SRR1.7",
    "SRR1.1, SRR1.1, SRR1.1",
    "SRR1.2/1, SRR1.2/2, SRR1.2",
    "/1, /1, /1"
  })
  void matesGetOneName(String first, String second, String name) throws IOException {
    try (Scratch files = new Scratch()) {
      ReadOptions options =
          paired(files.write("1", fastq(first)), files.write("2", fastq(second)), 0);
      assertThat(files.read(options)).extracting(Read::name).containsExactly(name, name);
    }
  }

  @Test
  void filesOutOfStepAreRefusedAtTheRecord() throws IOException {
    try (Scratch files = new Scratch()) {
      String abc = files.write("abc", fastq("a", "b", "c"));
      String ab = files.write("ab", Packing.GZIP.pack(fastq("a", "b")));
      String ac = files.write("ac", fastq("a", "c"));
      String none = files.write("none", "");
      for (long size : new long[] {0, 1}) {
        assertThat(files.refusal(paired(abc, ac, size)))
            .isEqualTo("abc: record 2 (b): the files are out of step: ac has record 2 (c)");
        for (ReadOptions options : List.of(paired(abc, ab, size), paired(ab, abc, size))) {
          assertThat(files.refusal(options))
              .startsWith("abc: record 3 (c): it has no mate")
              .endsWith("ab ends after 2 records");
        }
        assertThat(files.refusal(paired(none, ac, size))).startsWith("ac: record 1 (a)");
      }
    }
  }

  @Test
  void anInterleavedFileThatLacksAMateIsRefusedAtTheRecord() throws IOException {
    List<Read> gap = new ArrayList<>(Read.interleave(FIRST, FIRST));
    gap.remove(12_001);
    try (Scratch files = new Scratch()) {
      String file = files.write("gap", Read.fastq(gap));
      for (long size : new long[] {50_000, 70_000, 1 << 30}) {
        assertThat(files.refusal(interleaved(file, size)))
            .startsWith("gap: record 12001 (r6001): the mates are out of step")
            .endsWith("record 12002 (r6002)");
      }
      assertThat(files.refusal(interleaved(files.write("odd", fastq("a", "a", "b")), 0)))
          .startsWith("odd: record 3 (b): it has no mate");
    }
  }

  @Test
  void eachFileNeedsAFileOfMates() throws IOException {
    try (Scratch files = new Scratch()) {
      files.write("a1", fastq("a"));
      files.write("b1", fastq("b"));
      assertThat(files.refusal(paired(files.directory + "/?1", files.write("a2", fastq("a")), 0)))
          .startsWith("--reads gives 2 files but --mates gives 1");
    }
  }

  @Test
  void pairsReadAsSingleReadsGiveAWarning() throws IOException {
    try (Scratch files = new Scratch()) {
      assertThat(files.read(fastq("a/1", "a/2"))).extracting(Read::name).containsExactly("a", "a");
      assertThat(files.warnings).singleElement().asString().contains("--interleaved");
    }
  }

  private static String fastq(String... titles) {
    return Read.fastq(Arrays.stream(titles).map(title -> new Read(title, "A", "I")).toList());
  }
}
