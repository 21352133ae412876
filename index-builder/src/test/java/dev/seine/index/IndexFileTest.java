package dev.seine.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seine.index.build.IndexBuilder;
import dev.seine.index.build.IndexBuilderTest;
import dev.seine.io.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class IndexFileTest {
  /** The contigs of version-1.seine. That file stands for every index in use: never rewrite it. */
  private static final String[] CONTIGS = {
    "GATTACAGGCTTCAGTCCGANNNNNTCGGATACCTGAAGTCATGCRACACACACACACGT", "TTGACCATGCAAGGCTTCAGTC"
  };

  private static byte[] released() throws IOException {
    try (InputStream in = IndexFileTest.class.getResourceAsStream("version-1.seine")) {
      return in.readAllBytes();
    }
  }

  private static FmIndex read(byte[] file) throws IOException {
    return IndexFile.read(new ByteArrayInputStream(file), "genome.seine");
  }

  private static byte[] bytes(FmIndex index) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    IndexFile.write(index, out);
    return out.toByteArray();
  }

  @Test
  void anIndexOfVersion1OpensWholeAndAnswersSearches() throws IOException {
    FmIndex index = read(released());

    Reference reference = index.reference();
    assertThat(index.contigs()).isEqualTo(IndexBuilderTest.reference(CONTIGS).contigs());
    for (int contig = 0; contig < CONTIGS.length; contig++) {
      StringBuilder letters = new StringBuilder();
      for (long at = reference.start(contig); at < reference.end(contig); at++) {
        letters.append((char) reference.letter(at));
      }
      assertThat(letters).hasToString(CONTIGS[contig]);
    }
    String word = "AGGCTTCAGTC";
    long low = 0;
    long high = index.bwt().rows();
    for (int i = word.length() - 1; i >= 0; i--) {
      low = index.bwt().step("ACGT".indexOf(word.charAt(i)), low);
      high = index.bwt().step("ACGT".indexOf(word.charAt(i)), high);
    }
    long[] rows = {low, low + 1};
    new Locator(index, 2).locate(rows, 2);
    assertThat(high - low).isEqualTo(2);
    assertThat(rows).containsExactlyInAnyOrder(reference.start(0) + 6, reference.start(1) + 11);
  }

  @Test
  void theReferenceCanBeReadWithoutTheRest() throws IOException {
    Reference expected = IndexBuilderTest.reference(CONTIGS);
    InputStream in = new ByteArrayInputStream(released());

    Reference reference = IndexFile.readReference(in, "genome.seine");

    assertThat(reference.contigs()).isEqualTo(expected.contigs());
    assertThat(reference.words()).isEqualTo(expected.words());
    assertThat(reference.ambiguous().words()).isEqualTo(expected.ambiguous().words());
    assertThat(in.available()).isGreaterThan(8 * Bwt.words(2 * reference.length()));
  }

  @Test
  void theBuilderStillWritesVersion1() throws IOException {
    FmIndex index = IndexBuilder.build(IndexBuilderTest.reference(CONTIGS), 4, 2, (s, done) -> {});
    assertThat(bytes(index)).isEqualTo(released());
  }

  @Test
  void theHeaderGivesTheSizes() throws IOException {
    IndexHeader header = IndexFile.readHeader(new ByteArrayInputStream(released()), "genome.seine");
    assertThat(header.fileSize()).isEqualTo(released().length);
    assertThat(header.sizeInBytes()).isEqualTo(read(released()).sizeInBytes());
  }

  @Test
  void everyFlippedBitIsRefusedByName() throws IOException {
    byte[] file = released();
    for (int bit = 0; bit < 8 * file.length; bit++) {
      byte[] flipped = file.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> read(flipped))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(
              bit < 64 ? "genome.seine: not a Seine index" : "genome.seine: the index is damaged");
    }
  }

  @Test
  void everyTruncationIsRefusedByName() throws IOException {
    byte[] file = released();
    for (int length = 1; length < file.length; length++) {
      byte[] cut = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("genome.seine: the index is truncated");
    }
  }

  @Test
  void aNewerVersionIsRefusedAsSuch() throws IOException {
    byte[] bytes = released();
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 2);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, 16);
    file.putInt(16, (int) checksum.getValue());

    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("genome.seine", "version 2", "upgrade");
  }
}
