package dev.seine.reads.parse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ByteScanTest {
  @Test
  void everyByteIsJudgedRightlyAtEveryPlace() {
    for (int value = 0; value < 256; value++) {
      boolean graphic = value > 32 && value < 127;
      for (int at = 0; at < 19; at++) {
        byte[] bytes = "ACGTTGCATAGCTTACGGA".getBytes(StandardCharsets.US_ASCII);
        bytes[at] = (byte) value;
        assertThat(ByteScan.lineEnd(bytes, 0, 19)).isEqualTo(value == '\n' ? at : 19);
        assertThat(ByteScan.nameEnd(bytes, 0, 19)).isEqualTo(graphic && value != '@' ? 19 : at);
        assertThat(ByteScan.allGraphic(bytes, 0, 19)).isEqualTo(graphic);
        assertThat(ByteScan.allAcgt(bytes, 0, 19)).isEqualTo("ACGT".indexOf(value) >= 0);
      }
    }
  }
}
