package dev.seine.output.bam;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.index.Contig;
import dev.seine.output.encode.Bytes;
import dev.seine.output.header.OutputHeader;
import java.io.IOException;

/** Spells the header as a BAM file begins. */
public final class BamHeader {
  private BamHeader() {}

  /** The header in BGZF blocks of its own. */
  public static byte[] blocks(OutputHeader header) throws IOException {
    return UnsortedBamFile.blocks(encode(header));
  }

  static byte[] encode(OutputHeader header) {
    byte[] text = header.text().getBytes(UTF_8);
    Bytes bam = new Bytes(2 * text.length + 16);
    bam.put("BAM\1".getBytes(UTF_8));
    bam.putInt(text.length);
    bam.put(text);
    bam.putInt(header.contigs().size());
    for (Contig contig : header.contigs()) {
      byte[] name = contig.name().getBytes(UTF_8);
      bam.putInt(name.length + 1);
      bam.put(name);
      bam.put(0);
      bam.putInt(contig.length());
    }
    return bam.toArray();
  }
}
