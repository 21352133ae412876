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
    "x/1, x/3, x",
    "x_1, x_2, x",
    "x-R1, x-R2, x",
    "x.f, x.r, x",
    "x:forward, x:reverse, x",
    "x.1, x.2, x",
    "x_1/1, x_2/2, x",
    "SRR1.7.1, SRR1.7.3, SRR1.7",
    "x/1_ACGT, x/2_ACGT, x_ACGT",
    "x/1#0, x/2#0, x#0",
    "SRR1.7.1_ACGT+TTGA, SRR1.7.2_ACGT+TTGA, SRR1.7_ACGT+TTGA",
    "/1, /1, /1"
  })
  void matesGetOneName(String first, String second, String name) throws IOException {
    try (Scratch files = new Scratch()) {
      ReadOptions options =
          paired(files.write("1", fastq(first)), files.write("2", fastq(second)), 0);
      assertThat(files.read(options)).extracting(Read::name).containsExactly(name, name);
      assertThat(files.read(interleaved(files.write("12", fastq(first, second)), 0)))
          .extracting(Read::name)
          .containsExactly(name, name);
      assertThat(files.singles).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "r_1 r_2 r_3, r_2 r_3 r_4",
    "r_1 r_3 r_4, r_2 r_3 r_4",
    "S.1 S.3 S.4, S.2 S.3 S.4",
    "a_1 b_1 d_1, a_2 b_2 c_2",
    "r1, r2",
    "r_11, r_12",
    "lane:1:7:9, lane:2:7:9",
    "x/1_AC, x/2_GT",
  })
  void namesThatOnlyResembleMatesAreOutOfStep(String first, String second) throws IOException {
    try (Scratch files = new Scratch()) {
      String reads = files.write("1", fastq(first.split(" ", -1)));
      String mates = files.write("2", fastq(second.split(" ", -1)));
      assertThat(files.refusal(paired(reads, mates, 0))).contains("out of step");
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

  @Property(seed = "4", tries = 20)
  void aReadThatLostItsMateIsSingleAtAnySplitSize(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String[] suffixes =
        List.of(",", "/1,/2", "_1,_2", "/1_AC,/3_AC").get(random.nextInt(4)).split(",", -1);
    int oneIn = 3 + random.nextInt(random.nextBoolean() ? 5 : 500);
    StringBuilder text = new StringBuilder();
    List<String> bases = new ArrayList<>();
    List<String> singles = new ArrayList<>();
    for (int pair = 0; pair < 1500; pair++) {
      int lost = pair == 0 || random.nextInt(oneIn) == 0 ? random.nextInt(2) : -1;
      for (int mate = 0; mate < 2; mate++) {
        Read read = SECOND.get(2 * pair + mate).named("r_" + (pair + 1) + suffixes[mate]);
        if (mate != lost) {
          text.append(read.fastq());
          bases.add(read.bases());
          if (lost >= 0) {
            singles.add(read.bases());
          }
        }
      }
    }
    try (Scratch files = new Scratch()) {
      String file = files.write("12", text.toString());
      for (long size : new long[] {20_000, 70_000, 1 << 30}) {
        assertThat(files.read(interleaved(file, size))).extracting(Read::bases).isEqualTo(bases);
        assertThat(files.singles).extracting(Read::bases).isEqualTo(singles);
      }
    }
  }

  @Test
  void aFileWithoutPairsIsNotInterleaved() throws IOException {
    try (Scratch files = new Scratch()) {
      String file = files.write("se", fastq("S.1", "S.2", "S.3", "S.4", "S.5"));
      assertThat(files.refusal(interleaved(file, 0)))
          .startsWith("se: the mates are out of step: none of its first 5 records")
          .endsWith("leave out --interleaved");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "s_R1.fq, x, s_R2.fq, x, true",
    "s_1.fq, x.1, s_2.fq, x.2, true",
    "left.fq, x/1, other.fq, x/2, true",
    "one.fq, x 1:N:0:AC, two.fq, x 2:N:0:AC, true",
    "lane1.fq, x, lane2.fq, x, false",
    "part_1.fq, x, part_2.fq, y, false",
  })
  void matesGivenAsReadsGiveAWarning(
      String first, String title, String second, String mateTitle, boolean warns)
      throws IOException {
    try (Scratch files = new Scratch()) {
      files.write(first, fastq(title));
      files.write(second, fastq(mateTitle));
      assertThat(files.read(Scratch.single(files.directory.toString(), 0))).hasSize(2);
      assertThat(files.warnings).hasSize(warns ? 1 : 0).allMatch(text -> text.contains("--mates"));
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
