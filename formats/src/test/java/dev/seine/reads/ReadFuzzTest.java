package dev.seine.reads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.io.InputException;
import dev.seine.testing.Seeds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Mutates valid files. {@code -Dfuzz.rounds=N} and {@code -Dseine.seed=S} give a longer run. */
class ReadFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);

  private final Random random = new Random(Seeds.orElse(9));
  @AutoClose private final Scratch files = new Scratch();

  @Test
  void mutatedTextGivesWhatAPlainParserGivesOrIsRefusedAsItRefuses() throws IOException {
    int accepted = 0;
    for (int round = 0; round < 2 * ROUNDS; round++) {
      boolean fasta = round % 4 == 0;
      String text =
          Read.random(random, 1 + random.nextInt(4), 20).stream()
              .map(
                  r ->
                      fasta ? ">" + r.name() + "\n" + r.bases() + "\n" : r.messyFastq(random, true))
              .collect(Collectors.joining());
      // The first line stays, as the format and the encoding are told from it.
      String mutant = (fasta ? ">a\nA\n" : "@a\nA\n+\nI\n") + mutate(text);
      Optional<List<Read>> result = attempt(Packing.PLAIN.pack(mutant), false);
      assertThat(result).as(mutant).isEqualTo(parsePlainly(mutant, fasta));
      accepted += result.isPresent() ? 1 : 0;
    }
    assertThat(accepted).isBetween(ROUNDS / 5, 2 * ROUNDS - ROUNDS / 5);
  }

  @Test
  void mutatedCompressionGivesTheSameReadsOrIsRefused() throws IOException {
    List<Read> reads = Read.random(random, 5, 50);
    for (int round = 0; round < ROUNDS; round++) {
      Packing packing =
          List.of(Packing.GZIP, Packing.BGZF, Packing.BZIP2, Packing.ZSTD).get(round % 4);
      String packed = new String(packing.pack(Read.fastq(reads)), ISO_8859_1);
      String mutant = packed.substring(0, 4) + mutate(packed.substring(4));
      attempt(mutant.getBytes(ISO_8859_1), false).ifPresent(r -> assertThat(r).isEqualTo(reads));
    }
  }

  @Test
  void mutatedBamGivesCleanReadsOrIsRefused() throws IOException {
    byte[] bam =
        BamInputTest.bam(
            BamInputTest.unaligned("a", 141, "ACGTN", "IIIII\tRX:Z:AC\txb:B:f,1.5\txi:i:300"),
            BamInputTest.unaligned("a", 77, "GG", "*\txa:A:c"));
    String raw =
        new String(new GZIPInputStream(new ByteArrayInputStream(bam)).readAllBytes(), ISO_8859_1);
    for (int round = 0; round < ROUNDS; round++) {
      for (Read read : attempt(Packing.GZIP.pack(mutate(raw)), true).orElse(List.of())) {
        assertThat(read.name()).matches("[!-?A-~]{1,254}");
        assertThat(read.bases()).matches("[ACGTRYSWKMBDHVN]*");
        assertThat(read.tags()).matches("([A-Za-z][A-Za-z0-9]:[AifZHB]:[ -~]*\t?)*");
      }
    }
  }

  /** Empty if the file is refused, which must be with a line that names it. */
  private Optional<List<Read>> attempt(byte[] bytes, boolean copyTags) throws IOException {
    String file = files.write("in", bytes);
    long size = random.nextInt(3) * random.nextLong(100);
    try {
      return Optional.of(
          files.read(new ReadOptions(List.of(file), List.of(), false, false, copyTags, size)));
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith(file + ": ").matches("[ -~]*");
      return Optional.empty();
    }
  }

  private String mutate(String text) {
    StringBuilder mutant = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(2); edits > 0 && !mutant.isEmpty(); edits--) {
      int at = random.nextInt(mutant.length());
      int end = Math.min(mutant.length(), at + 1 + random.nextInt(30));
      char c =
          random.nextBoolean()
              ? "@+>\n\r \tA/\0".charAt(random.nextInt(10))
              : (char) random.nextInt(256);
      switch (random.nextInt(7)) {
        case 0 -> mutant.insert(at, c);
        case 1 -> mutant.deleteCharAt(at);
        case 2 -> mutant.delete(at, end);
        case 3 -> mutant.insert(at, mutant.substring(at, end));
        case 4 -> mutant.setLength(at);
        default -> mutant.setCharAt(at, c);
      }
    }
    return mutant.toString();
  }

  /** The rules of docs/input.md, on whole lines. */
  private static Optional<List<Read>> parsePlainly(String text, boolean fasta) {
    Deque<String> lines =
        Stream.of(text.split("\n", -1))
            .map(line -> line.replaceAll("[ \t\r]+\\z", ""))
            .filter(line -> !line.isEmpty())
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<Read> reads = new ArrayList<>();
    while (!lines.isEmpty()) {
      String title = lines.remove().replaceFirst("^[ \t\r]+", "");
      String word = firstWord(fasta ? title.replaceFirst("^>[ \t\r]+", ">") : title);
      StringBuilder bases = new StringBuilder();
      while (!lines.isEmpty() && !lines.peek().startsWith(fasta ? ">" : "+")) {
        bases.append(lines.remove());
      }
      String plus = fasta ? "+" : lines.poll();
      StringBuilder qualities = new StringBuilder();
      while (!fasta && !lines.isEmpty() && qualities.length() < bases.length()) {
        qualities.append(lines.remove());
      }
      if (!title.startsWith(fasta ? ">" : "@")
          || !word.matches("[!-?A-~]+")
          || !bases.toString().matches("(?i)[ACGTURYSWKMBDHVN.]*")
          || plus == null
          || !(fasta || qualities.toString().matches("[!-~]{" + bases.length() + "}"))) {
        return Optional.empty();
      }
      reads.add(
          new Read(
              word.replaceFirst("(.)/[12]$", "$1"),
              bases.toString().toUpperCase(Locale.ROOT).replace('U', 'T').replace('.', 'N'),
              fasta ? null : qualities.toString()));
    }
    return Optional.of(reads);
  }

  private static String firstWord(String line) {
    return line.substring(1).split("[ \t]", -1)[0];
  }
}
