package dev.seine.reads;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.seine.align.model.ReadBatch;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordSyntaxTest {
  private static final String GOOD = "@a\nACGTN\n+\n@+II!\n";
  private static final String CLEAN = GOOD + "@b\n\n+\n\n@c\nTT\n+\n+@\n";
  private static final List<Read> READS =
      List.of(new Read("a", "ACGTN", "@+II!"), new Read("b", "", ""), new Read("c", "TT", "+@"));

  @AutoClose private final Scratch files = new Scratch();

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", " \t\n"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.strip(),
        "\u00ef\u00bb\u00bf" + CLEAN.replace("@c", "\u00ef\u00bb\u00bf@c"),
        CLEAN.replace("ACGTN", "acgu.").replace("TT", "Ut"),
        CLEAN.replace("ACGTN", "AC\nGT\nN").replace("@+II!", "@\n+II\n!"),
        CLEAN.replace("@a\nACGTN\n+", "@a/1 caf\u00e9 @\nACGTN\n+a/1 caf\u00e9 @"),
        CLEAN.replace("@b\n\n+\n\n", "@b\tx\n+\n"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameReads(String text) throws IOException {
    assertThat(files.read(text)).isEqualTo(READS);
    assertThat(files.warnings).isEmpty();
  }

  @Test
  void utf16GivesTheSameReads() throws IOException {
    String windows = "\ufeff" + CLEAN.replace("\n", "\r\n");
    for (byte[] bytes : List.of(CLEAN.getBytes(UTF_16), windows.getBytes(UTF_16LE))) {
      assertThat(files.read(Scratch.single(files.write("in", bytes), 1))).isEqualTo(READS);
    }
  }

  static Stream<Arguments> faults() {
    String tooLong = "A".repeat(ReadBatch.MAX_READ_LENGTH + 1);
    return Stream.of(
        arguments("@x", "(x): the file is truncated"),
        arguments("@x\nAC\n", "(x): the file is truncated"),
        arguments("@xyz\nAC\n+x", "(xyz): the file is truncated"),
        arguments("@x\nAC\n+\nI", "(x): the file is truncated: 2 bases but 1 qualities"),
        arguments("@x\nAC\n+\nIII\n", "2 bases but 3 qualities"),
        arguments("@x\nAC\n+\nI\n" + GOOD, "2 bases but 1 qualities"),
        arguments("@x\nACG\n+\nI\n" + GOOD, "3 bases but 1 qualities"),
        arguments("@x\nAC\n" + GOOD, "the '+' line is missing"),
        arguments("@x\nACGTACGTA*\n+\nIIIIIIIIII\n", "illegal character '*' at base 10"),
        arguments("@x\nACGTACGTAC\n+\nIIII\u007fIIIII\n", "illegal character 0x7F at quality 5"),
        arguments("@\nAC\n+\nII\n", "the read has no name"),
        arguments("@x@y\nAC\n+\nII\n", "(x@y): SAM does not allow '@' in a read's name"),
        arguments("@x\u001b\nAC\n+\nII\n", "(x?): SAM does not allow 0x1B"),
        arguments("@" + "x".repeat(255) + "\nAC\n+\nII\n", "longer than the 254 characters"),
        arguments("@x\n" + tooLong + "\n+\n" + tooLong, "longer than the limit of 10000 bases"),
        arguments("@x\n" + tooLong.repeat(300), "longer than the limit of 10000 bases"),
        arguments("@x " + tooLong.repeat(300), "longer than the limit of 131072 bytes"),
        arguments(">x\nAC\n", "expected a title line that starts with '@', found '>'"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsReportedWithFileRecordAndCause(String record, String cause) throws IOException {
    assertThat(files.refusal(GOOD + record)).startsWith("in.fq: record 2").contains(cause);
  }

  @Test
  void theLongestNameAndReadAreAccepted() throws IOException {
    String bases = "C".repeat(ReadBatch.MAX_READ_LENGTH);
    Read read = new Read("n".repeat(254), bases, bases);
    String lines = Read.wrap(bases, 1, "\r\n");
    assertThat(files.read("@" + read.name() + "/1\n" + lines + "+\n" + lines))
        .containsExactly(read);
  }

  @Test
  void otherFormatsAreRefusedByName() throws IOException {
    assertThat(files.refusal("name,sequence\n")).contains("not FASTQ, FASTA, BAM or CRAM");
    assertThat(files.refusal("@HD\tVN:1.6\n")).startsWith("in.fq: this is SAM");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\r\n\n", "\u00ef\u00bb\u00bf"})
  void anEmptyFileGivesNoReadsAndAWarning(String text) throws IOException {
    for (Packing packing : Packing.values()) {
      assertThat(files.read(Scratch.single(files.write("in", packing.pack(text)), 0))).isEmpty();
      assertThat(files.warnings).singleElement().asString().endsWith("in holds no reads");
    }
  }

  @Test
  void phred64IsSuspectedButConvertedOnlyOnRequest() throws IOException {
    assertThat(files.read("@a\nACG\n+\n@Bh\n")).containsExactly(new Read("a", "ACG", "@Bh"));
    assertThat(files.warnings).singleElement().asString().contains("--phred64");
    assertThat(files.read(phred64("@Bh"))).containsExactly(new Read("a", "ACG", "!#I"));
    assertThat(files.warnings).isEmpty();
    assertThat(files.refusal(phred64("5Bh"))).contains("record 1 (a): the quality '5' is not");
  }

  @Test
  void solexaScoresFollowTheirFormula() throws IOException {
    for (int solexa = -5; solexa < 15; solexa++) {
      long phred = Math.round(10 * Math.log10(Math.pow(10, solexa / 10.0) + 1));
      assertThat(files.read(phred64(";h" + (char) ('@' + solexa))))
          .containsExactly(new Read("a", "ACG", "\"I" + (char) ('!' + phred)));
    }
  }

  private ReadOptions phred64(String qualities) throws IOException {
    String file = files.write("in.fq", new Read("a", "ACG", qualities).fastq());
    return new ReadOptions(List.of(file), List.of(), false, true, false, 0);
  }
}
