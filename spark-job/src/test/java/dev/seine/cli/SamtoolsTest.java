package dev.seine.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Seine writes BAM and its index with code of its own, so the tool that users have reads them. */
class SamtoolsTest extends Indexed {
  @BeforeEach
  void needSamtools() {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, "samtools")));
    if (!found) {
      System.err.println("SamtoolsTest is skipped: samtools is not on the PATH");
    }
    assumeTrue(found, "samtools is not on the PATH");
  }

  @Test
  void unsortedBamHoldsTheLinesOfSam() throws Exception {
    Path bam = alignPairs("out.bam");

    samtools("quickcheck", bam);
    assertThat(samtools("view", bam)).isEqualTo(samLines(alignPairs("out.sam")));
    assertThat(samtools("view", "-H", bam)).anyMatch(line -> line.startsWith("@SQ\tSN:c1\tLN:"));
  }

  @Test
  void queriesThroughTheIndexFindWhatAScanOfSamFinds() throws Exception {
    Path bam = alignPairs("out.bam", "--sort");
    List<String> lines = samLines(alignPairs("out.sam", "--sort"));

    samtools("quickcheck", bam);
    assertThat(samtools("view", bam)).isEqualTo(lines);
    Random random = new Random(1);
    // The first windows end and start at 16,384, where the index's bins and intervals meet.
    List<Integer> starts = new ArrayList<>(List.of(16_384, 16_385, 1));
    random.ints(20, 1, 30_000).forEach(starts::add);
    for (int i = 0; i < starts.size(); i++) {
      String contig = "c" + i % 2;
      int from = starts.get(i);
      int to = from + (i < 2 ? 0 : random.nextInt(1 << random.nextInt(16)));
      assertThat(samtools("view", bam, contig + ":" + from + "-" + to))
          .isEqualTo(lines.stream().filter(line -> overlaps(line, contig, from, to)).toList());
    }
    assertThat(samtools("view", bam, "*"))
        .isNotEmpty()
        .isEqualTo(lines.stream().filter(line -> line.split("\t", -1)[2].equals("*")).toList());

    List<String> counts = samtools("idxstats", bam);
    Files.delete(dir.resolve("out.bam.bai"));
    samtools("index", bam);
    assertThat(counts).isEqualTo(samtools("idxstats", bam));
  }

  private Path alignPairs(String name, Object... more) {
    Path out = dir.resolve(name);
    align(out, "--mates", sample.mates(), "--split-size", "128k", more).succeeds();
    return out;
  }

  private static List<String> samLines(Path sam) throws IOException {
    List<String> lines =
        Files.readAllLines(sam).stream().filter(line -> !line.startsWith("@")).toList();
    assertThat(lines).hasSizeGreaterThan(2 * Sample.PAIRS);
    return lines;
  }

  private static boolean overlaps(String line, String contig, int from, int to) {
    String[] fields = line.split("\t", -1);
    int start = Integer.parseInt(fields[3]);
    int length = 0;
    for (String operation : fields[5].split("(?<=[MID])", -1)) {
      length +=
          operation.matches("\\d+[MD]") ? Integer.parseInt(operation.replaceAll("\\D", "")) : 0;
    }
    return fields[2].equals(contig) && start <= to && start + Math.max(1, length) > from;
  }

  /** The lines that samtools prints. It must succeed, and warn of nothing. */
  private List<String> samtools(Object... args) throws IOException, InterruptedException {
    Path errors = dir.resolve("samtools.log");
    Process process =
        new ProcessBuilder(Run.words("samtools", args)).redirectError(errors.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.waitFor();
    assertThat(errors).isEmptyFile();
    assertThat(status).isZero();
    return out.lines().toList();
  }
}
