package dev.seine.output.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seine.io.InputException;
import dev.seine.output.Format;
import dev.seine.output.OutputOptions;
import dev.seine.output.Sample;
import dev.seine.output.Written;
import htsjdk.samtools.SAMFileHeader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputHeaderTest {
  private static OutputHeader header(String commandLine, String... groups) {
    List<ReadGroup> parsed = Arrays.stream(groups).map(ReadGroup::parse).toList();
    return new OutputHeader(List.of(Sample.contig("c", 9)), parsed, "1.0", commandLine, false);
  }

  @Test
  void theHeaderNamesContigsGroupAndProgram() {
    assertThat(header("seine a\tb\né").text())
        .isEqualTo(
            """
            @HD\tVN:1.6\tSO:unsorted\tGO:query
            @SQ\tSN:c\tLN:9\tM5:0123456789abcdef0123456789abcdef
            @RG\tID:1\tSM:unknown\tPL:OTHER
            @PG\tID:seine\tPN:seine\tVN:1.0\tCL:seine a\\tb\\n\\u00e9
            """);
  }

  @Property(seed = "1", tries = 100)
  void anyCommandLineStaysOnePrintableField(@ForAll String text) throws IOException {
    OutputOptions options = new OutputOptions(Format.BAM, header(text + "\t\n@CO\tx"), false);
    SAMFileHeader read = Written.open(Written.shard(options, List.of(), false)).getFileHeader();
    assertThat(read.getComments()).isEmpty();
    assertThat(read.getProgramRecord("seine").getCommandLine()).matches("[ -~]+").endsWith("x");
  }

  @Test
  void aReadGroupTakesEscapedAndRealTabs() {
    assertThat(ReadGroup.parse("@RG\\tID:x\tSM:y z\\tDS:é a\\\\t\\t"))
        .isEqualTo(new ReadGroup("x", "@RG\tID:x\tSM:y z\tDS:é a\\t"));
  }

  @Test
  void aMissingSampleIsNamedAfterTheGroup() {
    assertThat(ReadGroup.parse("@RG\\tID:x").line()).isEqualTo("@RG\tID:x\tSM:x");
  }

  @ParameterizedTest
  @CsvSource({
    "ID:x, must start with @RG",
    "@RG ID:x SM:y, must start with @RG",
    "@RG\\tSM:y, has no ID",
    "@RG\\tID:, field 1 is not",
    "@RG\\tID:x\\tsample, field 2 is not",
    "@RG\\tID:x\\tID:y, ID is given twice",
    "'@RG\\tID:x\n@CO', control character",
    "@RG\\tID:é, must be ASCII",
  })
  void aBadReadGroupIsRefusedInOneLine(String text, String cause) {
    assertThatThrownBy(() -> ReadGroup.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }

  @Test
  void inputsMayShareAGroupButNotJustItsId() {
    assertThat(header("", "@RG\tID:x", "@RG\tID:x").text()).containsOnlyOnce("@RG");
    assertThatThrownBy(() -> header("", "@RG\tID:x\tSM:a", "@RG\tID:x\tSM:b"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ID x");
  }
}
