package dev.seine.cli.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.seine.io.InputException;
import dev.seine.schemes.Catalogue;
import dev.seine.schemes.SchemeException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SchemeCommandTest {
  @TempDir Path directory;

  private static String run(String words, Object... more) {
    StringWriter out = new StringWriter();
    CommandLine command = new CommandLine(new SchemeCommand()).setOut(new PrintWriter(out));
    String[] arguments =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(more).map(Object::toString))
            .toArray(String[]::new);
    try {
      new CommandLine.RunLast().execute(command.parseArgs(arguments));
    } catch (CommandLine.ExecutionException e) {
      throw (RuntimeException) e.getCause();
    }
    return out.toString();
  }

  private static JsonNode json(String words, Object... more) throws IOException {
    return new ObjectMapper().readTree(run(words.replaceFirst(" ", " --json "), more));
  }

  @Test
  void listsEveryFamilyThatServesK() throws IOException {
    assertThat(run("list")).contains(Catalogue.labels());
    assertThat(json("list -k 3").findValuesAsText("name"))
        .contains("designed")
        .doesNotContain("lam");
  }

  @Test
  void showsAGridThatIsItselfASchemeFile() throws IOException {
    assertThat(run("show --scheme lam -k 2")).contains("search 3   | <3 1-2 | 1* 0   | 2> 0-1");
    String shown = run("show --scheme kucherov-k+2 -k 50");
    assertThat(shown.lines().filter(line -> line.contains("|"))).allMatch(l -> l.length() <= 100);
    Path file = Files.writeString(directory.resolve("my \"50\".txt"), shown);
    assertThat(run("check --scheme", file)).contains("0 to 50 errors");
    assertThat(json("check --scheme", file).get("scheme").asText()).isEqualTo(file.toString());
  }

  @Test
  void checkNamesAMissedDistribution() throws IOException {
    Path file = Files.writeString(directory.resolve("lossy.txt"), "123 000 022\n321 000 012\n");
    assertThatThrownBy(() -> run("check --scheme", file))
        .isInstanceOf(SchemeException.class)
        .hasMessageContainingAll("lossy.txt", "1,0,1");
    assertThat(run("check -k 1 --scheme", file.toUri())).contains("0 to 1 errors");
  }

  @Test
  void costsAndPartitionsAsThePaperDoes() throws IOException {
    JsonNode cost = json("cost --scheme lam -k 2 --partition 9,7,8 --text-length 4294967296");
    assertThat(cost.get("strings").asDouble()).isCloseTo(1077, within(0.5));
    assertThat(cost.get("searches").get(2).asText()).isEqualTo("231 001 012");
    JsonNode best =
        json("partition --scheme kucherov-k+1 -k 2 --length 15 --alphabet 30 --text-length 30^7");
    assertThat(best.get("strings").asDouble()).isCloseTo(286, within(0.5));
    assertThat(best.get("partition").toString()).isEqualTo("[6,4,5]");
    assertThat(best.get("proven_optimal").asBoolean()).isTrue();
  }

  @Test
  void saysWhenAnEstimateIsSampled() throws IOException {
    String cost = "cost --scheme pigeonhole --metric edit --length 30 --text-length 1e4 -k";
    assertThat(json(cost, 1).get("sampled").asBoolean()).isFalse();
    assertThat(run(cost, 5)).contains("by seeded sampling");
  }

  @Test
  void aDesignIsAFileThatCostsWhatItSaysAndNamesItsCommand() throws IOException {
    Path file = directory.resolve("new/design.txt");
    JsonNode design = json("design -k 2 --length 20 --parts 4 --effort 0.01 --output", file);
    String sizes = design.get("partition").toString().replaceAll("[\\[\\]]", "");
    assertThat(json("cost --partition", sizes, "--scheme", file).get("strings"))
        .isEqualTo(design.get("strings"));
    String text = Files.readString(file);
    assertThat(run(text.substring("# seine scheme ".length(), text.indexOf('\n')))).isEqualTo(text);
  }

  @Test
  void replacesOnlyASchemeFileAndOnlyWhenAsked() throws IOException {
    String design = "design -k 2 --length 24 --parts 5 --greedy --output";
    Path scheme = Files.writeString(directory.resolve("old.txt"), "1 0 2\n");
    Path reads = Files.writeString(directory.resolve("reads.fa"), ">r\nACGT\n");
    assertThatThrownBy(() -> run(design, scheme)).hasMessageContaining("--overwrite");
    assertThatThrownBy(() -> run(design, reads, "--overwrite"))
        .hasMessageContaining("not a scheme");
    assertThat(reads).hasContent(">r\nACGT\n");
    assertThat(run(design, scheme, "--overwrite")).isEqualTo(Files.readString(scheme));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "show -k 2|give --scheme",
        "show --scheme lam|give -k",
        "show --scheme lamm -k 2|lamm: no such scheme file",
        "show --scheme . -k 2|cannot read the scheme file",
        "show --scheme lam -k -1|-k must be from 0",
        "cost --scheme lam -k 2|give --length",
        "cost --scheme lam -k 2 --length 2|must be above k = 2",
        "cost --scheme kucherov-k+2 -k 2 --length 3|cannot cut 3 letters into 4 parts",
        "cost --scheme lam -k 2 --length 24 --parts 4|lam has 3 parts",
        "cost --scheme lam -k 2 --length 24 --metric euclid|--metric must be edit or hamming",
        "cost --scheme lam -k 2 --length 24 --alphabet 1|2 to 256 letters",
        "cost --scheme lam -k 2 --length 24 --text-length 4^40|--text-length must be",
        "cost --scheme lam -k 2 --length 24 --frequencies 1,-1|frequencies must be",
        "cost --scheme pigeonhole -k 40 --length 900 --metric edit|at most 31 errors",
        "design -k 2|needs -k and --length",
        "design -k 50 --length 1000|k from 0 to 20",
        "design -k 12 --length 150 --greedy|cannot list"
      })
  void explainsBadOptions(String words, String cause) {
    assertThatThrownBy(() -> run(words))
        .isInstanceOfAny(SchemeException.class, InputException.class)
        .hasMessageContaining(cause);
  }
}
