package dev.seine.reads;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommentTagsTest {
  @AutoClose private final Scratch files = new Scratch();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r|''",
        "r 1:N:0:ACGT|''",
        "r/1 BC:Z:ACGT RX:Z:AA-CC length=1|BC:Z:ACGT\tRX:Z:AA-CC",
        "r\tCO:Z:two words\txi:i:-5|CO:Z:two words\txi:i:-5",
        "r 1:N:0:A  BC:Z:A\tBC:Z:C\tSA:Z:old|BC:Z:A",
        "r a1:A:! xf:f:-1.5e3 xh:H:1AE3 xb:B:c,1,-128|a1:A:!\txf:f:-1.5e3\txh:H:1AE3\txb:B:c,1,-128"
      })
  void onlyTagsAreKept(String title, String tags) throws IOException {
    Read expected = new Read("r", "A", "I", tags);
    assertThat(files.read(options(title))).containsExactly(expected, expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "xi:i:1.5",
        "xi:i:",
        "xi:i:4294967296",
        "xi:i:99999999999999999999999",
        "xf:f:1.",
        "xf:f:1e99",
        "xa:A:ab",
        "xh:H:1",
        "xb:B:c,128",
        "xb:B:c,",
        "xb:B:Z,1",
        "xz:Z:\u00e9"
      })
  void aTagWithAnInvalidValueIsRefused(String tag) throws IOException {
    assertThat(files.refusal(options("r " + tag)))
        .startsWith("in.fq: record 1 (r): the comment holds an invalid SAM tag");
  }

  @Test
  void commentsAreIgnoredUnlessAskedFor() throws IOException {
    assertThat(files.read("@r BC:Z:A xi:i:x\nA\n+\nI\n")).containsExactly(new Read("r", "A", "I"));
  }

  private ReadOptions options(String title) throws IOException {
    String file = files.write("in.fq", new Read(title, "A", "I").fastq().repeat(2));
    return new ReadOptions(List.of(file), List.of(), false, false, true, 0);
  }
}
