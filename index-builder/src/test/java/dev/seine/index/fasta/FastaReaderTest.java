package dev.seine.index.fasta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.github.luben.zstd.Zstd;
import dev.seine.index.Contig;
import dev.seine.index.Reference;
import dev.seine.io.InputException;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.InputPaths;
import dev.seine.testing.Seeds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FastaReaderTest {
  private static final Configuration CONF = new Configuration(false);
  private static final String CLEAN = ">a first\nACGTN\nRYK\n>b\nTT\n";

  private final List<String> warnings = new ArrayList<>();

  @Property(seed = "4", tries = 40)
  void contigsComeBackHoweverTheyAreSaved(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Map<String, String> contigs = new LinkedHashMap<>();
    byte[][] files = new byte[1 + random.nextInt(3)][];
    for (int file = 0; file < files.length; file++) {
      String end = List.of("\n", "\r\n", "\r", " \n\n").get(random.nextInt(4));
      StringBuilder text = new StringBuilder();
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        StringBuilder bases = new StringBuilder();
        random
            .ints(1 + random.nextInt(random.nextBoolean() ? 20 : 100_000), 0, 14)
            .forEach(i -> bases.append("ACGTacgtNnRywU".charAt(i)));
        String name = "chr" + contigs.size() + "|x*:1";
        contigs.put(name, normal(bases.toString()));
        text.append('>').append(name).append("\tabout (it) >").append(end);
        int width = 1 + random.nextInt(random.nextBoolean() ? 80 : 200_000);
        for (int at = 0; at < bases.length(); at += width) {
          text.append(bases, at, Math.min(bases.length(), at + width)).append(end);
        }
      }
      files[file] = save(text.toString().strip(), random.nextInt(6));
    }
    assertThat(read(files)).containsExactlyEntriesOf(contigs);
  }

  private static byte[] save(String text, int way) throws IOException {
    byte[] plain = text.getBytes(ISO_8859_1);
    return switch (way) {
      case 0 -> gzip(plain);
      case 1 -> gzip(Zstd.compress(plain));
      case 2 -> text.getBytes(UTF_16);
      case 3 -> ("\u00ef\u00bb\u00bf" + text).getBytes(ISO_8859_1);
      default -> plain;
    };
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(CLEAN + ">a\nA\n", "line 6: duplicate contig name a (first in "),
        arguments(
            CLEAN + ">c\u00e9\nA\n", "line 6: illegal contig name c?: SAM does not allow 0xE9"),
        arguments(CLEAN + ">*c\nA\n", "'*' at the start of a name"),
        arguments(CLEAN + ">\nA\n", "line 6: the contig has no name"),
        arguments(">" + "c".repeat(1001) + "\nA\n", "longer than 1000 characters"),
        arguments(">c\n\n>d", "holds no contigs"),
        arguments(CLEAN + "MEEP\n", "line 6 (contig b): illegal character 'E'"),
        arguments(CLEAN.strip() + CLEAN, "line 5 (contig b): '>' inside a line"),
        arguments("@r\nACGT\n+\nIIII\n", "line 1: this looks like FASTQ"),
        arguments("ACGT\n", "line 1: not FASTA"),
        arguments("\n", "holds no contigs"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsReportedWithFileLineAndCause(String text, String cause) {
    assertThatThrownBy(() -> read(text.getBytes(ISO_8859_1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(".fa: ", cause);
  }

  @Test
  void masksAndGapsKeepTheirPlacesAndTheDigestThatOtherToolsCompute() throws IOException {
    Path file = Files.createTempFile("seine", ".fa");
    try {
      Files.writeString(file, ">a\n-Ax\n.*~?XC\n");
      Reference reference = FastaReader.read(List.of(file.toString()), CONF, warnings::add);
      assertThat(reference.contigs())
          .containsExactly(new Contig("a", 9, "2af98bef2c8c529e2abbb41a84c064b2"));
      assertThat(reference.isPlain(reference.start(0), reference.start(0) + 1)).isFalse();
      assertThat(warnings).singleElement().asString().contains("count as N", "line 2, and 6 more");
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void emptyContigsAreLeftOutAndOddNamesKept() throws IOException {
    String text = ">none\n\n>chr7:1-2(+)\nAC\n>b\n>aac(6')-Ib,[x]\nG\n>b\nT\n>last";
    assertThat(read(text.getBytes(ISO_8859_1)).keySet())
        .containsExactly("chr7:1-2(+)", "aac(6')-Ib,[x]", "b");
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("left out", "none in ", "line 1; b in ", "last in ");
    assertThat(warnings.get(1)).contains("Picard and GATK", "chr7:1-2(+) in ", "and 1 more");
  }

  @Test
  void faultsAreFoundAcrossFilesAndInsideCompression() throws IOException {
    byte[] packed = gzip(CLEAN.getBytes(ISO_8859_1));
    assertThatThrownBy(() -> read(packed, packed)).hasMessageContaining("duplicate contig name a");
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 3)))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("(contig b): the gzip data is truncated");
    assertThat(read(new byte[0], packed)).containsOnlyKeys("a", "b");
    assertThat(warnings).singleElement().asString().endsWith("holds no contigs");
  }

  @Test
  void aFileClearlyPastTheLimitIsRefusedFromSamples() throws IOException {
    Path file = Files.createTempFile("seine", ".fa");
    try {
      Files.writeString(file, ">a\n" + "ACGTACGT\r\n".repeat(200_000));
      List<InputFile> files = InputPaths.expand(List.of(file.toString()), CONF);
      FastaReader.refuseIfTooLarge(files, CONF, 1_600_000);
      assertThatThrownBy(() -> FastaReader.refuseIfTooLarge(files, CONF, 1_400_000))
          .isInstanceOf(InputException.class)
          .hasMessageEndingWith("the limit is 1,400,000");
    } finally {
      Files.delete(file);
    }
  }

  /** {@code -Dfuzz.rounds=N} and {@code -Dseine.seed=S} give a longer run. */
  @Test
  void mutatedTextGivesWhatAPlainParserGivesOrIsRefusedAsItRefuses() throws IOException {
    Random random = new Random(Seeds.orElse(5));
    for (int round = 3 * Integer.getInteger("fuzz.rounds", 300); round > 0; round--) {
      StringBuilder mutant = new StringBuilder(CLEAN);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(mutant.length() + 1);
        char c =
            random.nextInt(4) > 0
                ? ">\n\r ;ab*".charAt(random.nextInt(8))
                : (char) random.nextInt(256);
        mutant.replace(at, at + random.nextInt(3), random.nextInt(4) > 0 ? String.valueOf(c) : "");
      }
      String text = ">z\nA\n" + mutant;
      Optional<Map<String, String>> result;
      try {
        result = Optional.of(read(text.getBytes(ISO_8859_1)));
      } catch (InputException e) {
        assertThat(e.getMessage()).matches(".*\\.fa: line \\d+[ -~]*");
        result = Optional.empty();
      }
      assertThat(result).as(text).isEqualTo(parsePlainly(text));
    }
  }

  private static Optional<Map<String, String>> parsePlainly(String text) {
    Map<String, String> contigs = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    List<StringBuilder> bases = new ArrayList<>();
    for (String line : text.split("\n", -1)) {
      String letters = line.replaceAll("[ \t\r]", "");
      if (letters.startsWith(">")) {
        names.add(line.replaceFirst("^[ \t\r]*>[ \t\r]*", "").split("[ \t\r]", -1)[0]);
        bases.add(new StringBuilder());
      } else if (!letters.startsWith(";")) {
        bases.get(bases.size() - 1).append(letters);
      }
    }
    for (int i = 0; i < names.size(); i++) {
      String letters = bases.get(i).toString();
      if (!names.get(i).matches("(?![*=])[!-~]+")
          || !letters.matches("(?i)[ACGTURYSWKMBDHVNX.*~?-]*")
          || (!letters.isEmpty() && contigs.put(names.get(i), letters) != null)) {
        return Optional.empty();
      }
    }
    contigs.replaceAll((contig, letters) -> normal(letters));
    return Optional.of(contigs);
  }

  private static String normal(String bases) {
    return bases.toUpperCase(Locale.ROOT).replace('U', 'T');
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private Map<String, String> read(byte[]... files) throws IOException {
    List<String> paths = new ArrayList<>();
    try {
      for (byte[] bytes : files) {
        paths.add(Files.write(Files.createTempFile("seine", ".fa"), bytes).toString());
      }
      return contigs(FastaReader.read(paths, CONF, warnings::add));
    } finally {
      for (String path : paths) {
        Files.delete(Path.of(path));
      }
    }
  }

  private static Map<String, String> contigs(Reference reference) {
    Map<String, String> contigs = new LinkedHashMap<>();
    for (Contig contig : reference.contigs()) {
      long start = reference.start(contigs.size());
      StringBuilder letters = new StringBuilder();
      for (int i = 0; i < contig.length(); i++) {
        letters.append((char) reference.letter(start + i));
      }
      contigs.put(contig.name(), letters.toString());
    }
    return contigs;
  }
}
