package dev.seine.output.bam;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.output.encode.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HintedDeflaterTest {
  /** One for all tries: nothing may carry over from block to block. */
  private final HintedDeflater deflater = new HintedDeflater();

  @Property(seed = "1", tries = 400)
  void zlibInflatesAnyBlockWhateverTheHints(@ForAll long seed) throws DataFormatException {
    Random random = new Random(seed);
    int most = HintedDeflater.MAX_INPUT;
    byte[] input =
        new byte[random.nextBoolean() ? most : random.nextInt(most >> random.nextInt(14))];
    double skew = random.nextDouble() * (random.nextBoolean() ? 3 : 300);
    for (int at = 0; at < input.length; ) {
      int end = Math.min(input.length, at + 1 + random.nextInt(1 << random.nextInt(11)));
      int distance = 1 + random.nextInt(1 << random.nextInt(17));
      boolean copy = distance <= at && random.nextBoolean();
      deflater.hint(at, random.nextInt(10) == 0 ? random.nextInt(100) - 10 : distance);
      for (; at < end; at++) {
        // Geometric frequencies make the deepest Huffman trees.
        input[at] = copy ? input[at - distance] : (byte) (int) (skew * random.nextExponential());
      }
    }
    assertThat(deflateAndCheck(input)).isLessThanOrEqualTo(input.length + 5);
  }

  @Test
  void runsAndHintedRepeatsTakeLittleRoom() throws DataFormatException {
    assertThat(deflateAndCheck(new byte[HintedDeflater.MAX_INPUT])).isLessThan(400);
    byte[] input = new byte[60_000];
    new Random(1).nextBytes(input);
    assertThat(deflateAndCheck(input)).isEqualTo(input.length + 5);
    System.arraycopy(input, 0, input, 30_000, 30_000);
    deflater.hint(30_000, 30_000);
    assertThat(deflateAndCheck(input)).isLessThan(31_000);
  }

  @Test
  void contentLargerThanABlockIsCutIntoGzipMembers() throws IOException {
    byte[] content = new byte[300_000];
    new Random(1).nextBytes(content);
    byte[] blocks = UnsortedBamFile.blocks(content);
    assertThat(new GZIPInputStream(new ByteArrayInputStream(blocks))).hasBinaryContent(content);
  }

  private int deflateAndCheck(byte[] input) throws DataFormatException {
    Bytes out = new Bytes(HintedDeflater.ROOM);
    deflater.deflate(input, input.length, out);
    Inflater inflater = new Inflater(true);
    inflater.setInput(out.toArray());
    byte[] inflated = new byte[input.length + 1];
    int length = inflater.inflate(inflated);
    assertThat(inflater.finished()).isTrue();
    assertThat(inflater.getRemaining()).isZero();
    inflater.end();
    assertThat(Arrays.copyOf(inflated, length)).isEqualTo(input);
    return out.size;
  }
}
