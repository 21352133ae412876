package dev.seine.io.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;

class GzipStreamTest {
  @Test
  void membersWithNamesAndCommentsAreJoined() throws IOException {
    assertThat(read(members("one ", "", "two"))).isEqualTo("one two");
  }

  @Test
  void aFileCutAnywhereButBetweenMembersIsDamaged() throws IOException {
    byte[] whole = members("one ", "two");
    int between = members("one ").length;
    for (int length = 1; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (length != between) {
        assertThatThrownBy(() -> read(cut))
            .isInstanceOf(DamagedDataException.class)
            .hasMessageContaining("truncated");
      }
    }
  }

  @Test
  void aWrongChecksumOrLengthIsDamage() throws IOException {
    for (int fromEnd = 1; fromEnd <= 8; fromEnd++) {
      byte[] bytes = members("one");
      bytes[bytes.length - fromEnd] ^= 1;
      assertThatThrownBy(() -> read(bytes)).hasMessageContaining("checksum");
    }
  }

  private static byte[] members(String... texts) throws IOException {
    GzipParameters parameters = new GzipParameters();
    parameters.setFileName("reads.fq");
    parameters.setComment("lane 1");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String text : texts) {
      try (OutputStream out = new GzipCompressorOutputStream(bytes, parameters)) {
        out.write(text.getBytes(US_ASCII));
      }
    }
    return bytes.toByteArray();
  }

  /** A byte at a time, as a slow pipe might give them. */
  private static String read(byte[] bytes) throws IOException {
    InputStream whole = new ByteArrayInputStream(bytes);
    InputStream trickle =
        new BlockStream() {
          @Override
          protected int readBlock(byte[] into, int offset, int length) throws IOException {
            return whole.read(into, offset, 1);
          }
        };
    try (InputStream in = GzipStream.of(trickle)) {
      return new String(in.readAllBytes(), US_ASCII);
    }
  }
}
