package dev.seine.reads.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.ReadBatch;
import dev.seine.reads.Read;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BoundaryTest {
  private static final int WINDOW = 64 << 10;

  @Property(seed = "2", tries = 15)
  void aBoundaryIsTrueEvenWhereQualitiesImitateRecords(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> records = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      records.add(impostor(random));
      Read.random(random, random.nextInt(3) * 150, 100).forEach(r -> records.add(r.fastq()));
    }
    assertThat(countTrueBoundaries(records, false, 997)).isPositive();
  }

  @Test
  void aBoundaryIsFoundFromAnyByteOfFourLineRecords() {
    Random random = new Random(3);
    List<String> records =
        Read.random(random, 700, 150).stream().map(r -> r.messyFastq(random, false)).toList();
    int bytes = String.join("", records).length();
    assertThat(countTrueBoundaries(records, false, 37)).isGreaterThan((bytes - 15_000) / 37);
  }

  @Test
  void aBoundaryNeverPartsInterleavedMates() {
    // With SRA's names, the second mate of spot 1 and the first of spot 2 could pass for mates.
    List<String> pairs =
        Read.random(new Random(4), 600, 60).stream()
            .map(r -> r.named(r.name() + ".1").fastq() + r.named(r.name() + ".1").fastq())
            .map(pair -> pair + pair.replace(".1\n", ".2\n"))
            .flatMap(four -> List.of(half(four, 0), half(four, 1)).stream())
            .collect(Collectors.toList());
    assertThat(countTrueBoundaries(pairs, true, 211)).isGreaterThan(500);
  }

  private static String half(String text, int which) {
    return text.substring(which * text.length() / 2, (which + 1) * text.length() / 2);
  }

  /** A valid record of the greatest length whose quality lines are valid records themselves. */
  private static String impostor(Random random) {
    StringBuilder qualities = new StringBuilder();
    int length = 0;
    for (Read read : Read.random(random, 2000, 1 + random.nextInt(60))) {
      int more = read.fastq().replace("\n", "").length();
      if (length + more <= ReadBatch.MAX_READ_LENGTH && !read.bases().isEmpty()) {
        qualities.append(read.fastq());
        length += more;
      }
    }
    return new Read("outer", "A".repeat(length), qualities.toString().stripTrailing()).fastq();
  }

  /** Probes at every {@code step}th byte, and checks that each cut lies between two pieces. */
  private static int countTrueBoundaries(List<String> pieces, boolean interleaved, int step) {
    byte[] text = String.join("", pieces).getBytes(ISO_8859_1);
    boolean[] isBoundary = new boolean[text.length + 1];
    int at = 0;
    for (String piece : pieces) {
      int blanks = piece.length() - piece.stripLeading().length();
      Arrays.fill(isBoundary, at, at + blanks + 1, true);
      at += piece.length();
      // The blank quality line of an empty read may go to either side.
      Arrays.fill(isBoundary, at - piece.length() + piece.stripTrailing().length() + 1, at, true);
    }
    int found = 0;
    for (int from = 0; from < text.length; from += step) {
      byte[] window = Arrays.copyOfRange(text, from, Math.min(text.length, from + WINDOW));
      int boundary =
          Boundary.find(window, Syntax.FASTQ, new Decoding(interleaved, false, false, null));
      if (boundary != Boundary.NONE) {
        assertThat(isBoundary[from + boundary]).as("cut found from %d", from).isTrue();
        found++;
      }
    }
    return found;
  }
}
