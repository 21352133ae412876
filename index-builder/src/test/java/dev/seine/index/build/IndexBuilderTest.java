package dev.seine.index.build;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seine.index.Bases;
import dev.seine.index.Contig;
import dev.seine.index.FmIndex;
import dev.seine.index.Locator;
import dev.seine.index.Reference;
import dev.seine.io.InputException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

public class IndexBuilderTest {
  public static Reference reference(String... contigs) {
    Reference.Builder builder = new Reference.Builder();
    for (int i = 0; i < contigs.length; i++) {
      builder.startContig("c" + i);
      builder.append(contigs[i].getBytes(US_ASCII), 0, contigs[i].length());
    }
    return builder.build();
  }

  private static String random(Random random, int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append("ACGT".charAt(random.nextInt(4)));
    }
    return text.toString();
  }

  /** Random stretches, tandem repeats, N runs and copies, some longer than the cover's period. */
  private static String repetitive(Random random) {
    StringBuilder text = new StringBuilder(random(random, 1 + random.nextInt(50)));
    for (int piece = random.nextInt(6); piece > 0; piece--) {
      int length = 1 + random.nextInt(random.nextBoolean() ? 100 : 3000);
      switch (random.nextInt(4)) {
        case 0 -> text.append(random(random, length));
        case 1 -> text.append("N".repeat(length));
        case 2 -> text.append(random(random, 1 + random.nextInt(3)).repeat(length));
        default -> text.append(text.substring(random.nextInt(text.length())));
      }
    }
    return text.toString();
  }

  /** The circle twice over, so that every rotation is a range. */
  private static byte[] circleTwice(Reference reference) {
    int rows = (int) (2 * reference.length());
    byte[] circle = new byte[2 * rows];
    for (int i = 0; i < rows / 2; i++) {
      circle[i] = (byte) Bases.get(reference.words(), i);
      circle[rows - 1 - i] = (byte) (3 - circle[i]);
    }
    System.arraycopy(circle, 0, circle, rows, rows);
    return circle;
  }

  private static long[] locateAll(FmIndex index) {
    long[] rows = LongStream.range(0, index.bwt().rows()).toArray();
    new Locator(index, rows.length).locate(rows, rows.length);
    return rows;
  }

  @Property(tries = 40, seed = "1")
  void rowsAreTheSortedRotations(
      @ForAll long seed,
      @ForAll @IntRange(max = 5) int samplingBits,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    Random random = new Random(seed);
    Reference reference = reference(repetitive(random), repetitive(random));
    int rows = (int) (2 * reference.length());
    FmIndex index =
        IndexBuilder.build(
            reference, 1 << samplingBits, threads, 1 + random.nextInt(rows), (stage, done) -> {});

    byte[] circle = circleTwice(reference);
    long[] expected =
        IntStream.range(0, rows)
            .boxed()
            .sorted((a, b) -> Arrays.compare(circle, a, a + rows, circle, b, b + rows))
            .mapToLong(position -> position)
            .toArray();
    assertThat(Arrays.mismatch(locateAll(index), expected)).isEqualTo(-1);
  }

  @Test
  void stepsAndTheTableAgreeWithCountingAcrossSuperblocks() {
    Reference reference = reference(random(new Random(2), 40_000), "A".repeat(140_000));
    FmIndex index = IndexBuilder.build(reference, 4, 2, (stage, done) -> {});
    byte[] circle = circleTwice(reference);
    int q = index.qmers().length();
    int[] counts = new int[1 << (2 * q)];
    for (int position = 0; position < index.bwt().rows(); position++) {
      int code = 0;
      for (int i = 0; i < q; i++) {
        code = 4 * code + circle[position + i];
      }
      counts[code]++;
    }
    long smaller = 0;
    for (int code = 0; code < counts.length; smaller += counts[code++]) {
      long row = 0;
      for (int i = 0; i < q; i++) {
        row = index.bwt().step((code >> (2 * i)) & 3, row);
      }
      assertThat(row).isEqualTo(smaller).isEqualTo(index.qmers().firstRow(code, q));
    }
    assertThat(index.qmers().firstRow(counts.length, q)).isEqualTo(index.bwt().rows());
    long[] positions = locateAll(index);
    Arrays.sort(positions);
    assertThat(Arrays.mismatch(positions, LongStream.range(0, smaller).toArray())).isEqualTo(-1);
  }

  @Test
  void anyTwoPositionsReachTheCoverTogether() {
    int[] residues = DifferenceCover.residues();
    for (int second = 0; second < DifferenceCover.PERIOD; second++) {
      int steps = DifferenceCover.steps(77, second);
      assertThat(residues)
          .contains(
              (77 + steps) % DifferenceCover.PERIOD, (second + steps) % DifferenceCover.PERIOD);
    }
  }

  @Test
  void theReferenceKeepsItsLettersAndDigests() {
    Reference reference = reference("ACGTNNRYU", "N");
    StringBuilder letters = new StringBuilder();
    for (long at = reference.start(0); at < reference.end(0); at++) {
      letters.append((char) reference.letter(at));
    }
    assertThat(letters).hasToString("ACGTNNRYT");
    assertThat(reference.contigs().get(1))
        .isEqualTo(new Contig("c1", 1, "8d9c307cb7f3c4a32822a51922d1ceaa"));
  }

  @Test
  void aSamplingThatIsNoPowerOfTwoIsRefused() {
    assertThatThrownBy(() -> IndexBuilder.build(reference("ACGT"), 3, 1, (stage, done) -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("power of two");
  }
}
