package dev.seine.reads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What tapes, archivers and compressors put around reads. */
class WrappingsTest {
  private static final List<Read> READS = Read.random(new Random(1), 3000, 100);
  private static final String TEXT = Read.fastq(READS);

  @AutoClose private final Scratch files = new Scratch();

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BGZF", "BZIP2"})
  void zerosAfterAStreamArePadding(Packing packing) throws IOException {
    for (int zeros : new int[] {1, 700, 300_000}) {
      byte[] padded = ArrayUtils.addAll(packing.pack(TEXT), new byte[zeros]);
      assertThat(files.read(Scratch.single(files.write("once", padded), 0))).isEqualTo(READS);
      String joined = files.write("twice", ArrayUtils.addAll(padded, padded));
      assertThat(files.read(Scratch.single(joined, 0))).hasSize(2 * READS.size());
      String junk = files.write("junk", ArrayUtils.add(padded, (byte) 7));
      assertThat(files.refusal(Scratch.single(junk, 0))).startsWith("junk: record ");
    }
  }

  @Test
  void zstdMayStartWithAnySkippableFrame() throws IOException {
    for (int magic = 0x50; magic <= 0x5f; magic++) {
      byte[] frame = {(byte) magic, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 'h', 'i'};
      String file = files.write("in", ArrayUtils.addAll(frame, Packing.ZSTD.pack("@r\nA\n+\nI\n")));
      assertThat(files.read(Scratch.single(file, 0))).containsExactly(new Read("r", "A", "I"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTarArchiveIsCalledOne(Packing packing) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      tar.putArchiveEntry(new TarArchiveEntry("CRAMs/"));
      tar.closeArchiveEntry();
    }
    String file = files.write("in", packing.pack(bytes.toString(ISO_8859_1)));
    assertThat(files.refusal(Scratch.single(file, 0)))
        .isEqualTo("in: this is a tar archive; unpack it first");
  }

  @Test
  void anOldTitleAfterThePlusGetsOneWarning() throws IOException {
    String file = files.write("in", "@a\nA\n+a\nI\n@b\nC\n+SRR1.2 length=1\nI\n@c\nG\n+x\nI\n");
    String mates = files.write("mates", "@a\nA\n+x\nI\n@b\nC\n+\nI\n@c\nG\n+\nI\n");
    assertThat(files.read(Scratch.paired(file, mates, 0))).hasSize(6);
    assertThat(files.warnings).singleElement().asString().contains("in: record 2: the '+' line");
  }
}
