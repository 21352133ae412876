package dev.seine.reads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdOutputStream;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** The ways in which tests store a text. */
public enum Packing {
  PLAIN,
  GZIP,
  GZIP_MEMBERS,
  BGZF,
  BZIP2,
  ZSTD;

  public byte[] pack(String text) throws IOException {
    byte[] bytes = text.getBytes(ISO_8859_1);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int member = this == GZIP_MEMBERS ? 1 + bytes.length / 7 : bytes.length;
    int at = 0;
    do {
      try (OutputStream out = open(packed)) {
        out.write(bytes, at, Math.min(member, bytes.length - at));
      }
      at += member;
    } while (at < bytes.length);
    return packed.toByteArray();
  }

  private OutputStream open(OutputStream out) throws IOException {
    return switch (this) {
      case PLAIN -> out;
      case GZIP, GZIP_MEMBERS -> new GZIPOutputStream(out);
      case BGZF -> new BlockCompressedOutputStream(out, (Path) null, 1);
      case BZIP2 -> new BZip2CompressorOutputStream(out, 1);
      case ZSTD -> new ZstdOutputStream(out).setChecksum(true);
    };
  }
}
