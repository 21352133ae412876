package dev.seine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seine.io.InputException;
import dev.seine.schemes.Metric;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
  private static final Path EXAMPLES = Path.of("..", "examples").toAbsolutePath().normalize();
  private static final Path FASTA = EXAMPLES.resolve("demo/reference.fa");
  private static final Path FASTQ = EXAMPLES.resolve("demo/reads.fastq");
  private static final GenomeIndex INDEX = GenomeIndex.build(List.of(FASTA.toString()));

  @Test
  void theExampleCompilesAndRuns(@TempDir Path dir) throws Exception {
    String source = EXAMPLES.resolve("api/Example.java").toString();
    int compiled =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", dir.toString(), source);
    assertThat(compiled).isZero();

    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {dir.toUri().toURL()})) {
      Object args = new String[] {FASTA.toString(), FASTQ.toString(), dir.toString()};
      loader.loadClass("Example").getMethod("main", String[].class).invoke(null, args);
    } finally {
      System.setOut(out);
    }

    String[] origin = Files.readAllLines(FASTQ).get(0).split("_", -1);
    assertThat(printed.toString(UTF_8))
        .contains("contig=" + origin[1] + ", position=" + origin[2] + ",")
        .contains("490 of 500 reads mapped");
    assertThat(dir.resolve("example.bam.bai")).exists();
  }

  @Test
  void everyReadOfALongListGetsItsOwnHits() throws IOException {
    List<String> lines = Files.readAllLines(FASTA);
    String contig = String.join("", lines.subList(1, 80));
    List<String> reads = new ArrayList<>();
    for (int start = 0; start < 5000; start++) {
      reads.add(contig.substring(start, start + 40).toLowerCase(Locale.ROOT).replace('t', 'u'));
    }
    SearchSettings exact = SearchSettings.DEFAULTS.withMetric(Metric.HAMMING).withMaxErrors(0);

    List<List<Hit>> hits = INDEX.newAligner(exact).align(reads);

    assertThat(hits).hasSameSizeAs(reads);
    for (int start = 0; start < reads.size(); start++) {
      assertThat(hits.get(start))
          .extracting(hit -> hit.contig() + ":" + hit.position() + " " + hit.cigar())
          .contains("chrA:" + (start + 1) + " 40M");
    }
  }

  @Test
  void anUnmappedReadHasNoHitsAndABadOneIsRefused() {
    ReadAligner aligner = INDEX.newAligner(SearchSettings.DEFAULTS);
    assertThat(aligner.align(List.of("", "N".repeat(50)))).containsExactly(List.of(), List.of());
    assertThatThrownBy(() -> aligner.align(List.of("ACGT", "AC-T")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("read 2: base 3");
    assertThatThrownBy(() -> aligner.align("A".repeat(10_001))).hasMessageContaining("limit");
  }
}
