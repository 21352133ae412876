package dev.seine.io.stream;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.io.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds once its compression and text encoding, both told by content, are undone.
 *
 * @param stream the content; it throws {@link DamagedDataException} where it meets damage. A UTF-8
 *     byte-order mark is left in, so that offsets in a plain file hold.
 * @param storage how the content is stored
 */
public record Content(InputStream stream, Storage storage, Kind kind) implements Closeable {
  /** A download that was compressed once more on its way has two layers. */
  private static final int MAX_LAYERS = 2;

  private static final String GZIP_MAGIC = "\u001f\u008b";
  private static final int TAR_HEADER = 512;

  /** What the content is. */
  public enum Kind {
    TEXT,
    BAM,
    CRAM
  }

  /** How content is stored, which decides where reading can start. */
  public enum Storage {
    /** As it is: reading can start at any byte. */
    PLAIN,
    /** In BGZF blocks: reading can start at any of them. */
    BGZF,
    /** In gzip: reading can start inside only once the file is mapped. */
    GZIP,
    /** In some other way: reading must start at the beginning. */
    STREAM
  }

  /** Takes over {@code stored}, the bytes of the file that messages call {@code name}. */
  public static Content of(InputStream stored, String name) throws IOException {
    PeekedStream in = new PeekedStream(stored);
    Storage storage = Storage.PLAIN;
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
      InputStream decoded = decompress(in);
      if (decoded == null) {
        break;
      }
      storage = layer == 0 ? storageOf(in) : Storage.STREAM;
      in = new PeekedStream(decoded);
    }
    String foreign = foreignFormat(in);
    if (foreign != null) {
      in.close();
      throw new InputException(name + ": this is " + foreign);
    }
    if (in.startsWith("BAM\1")) {
      return new Content(in, storage, Kind.BAM);
    }
    if (in.startsWith("CRAM")) {
      return new Content(in, storage, Kind.CRAM);
    }
    Charset charset = charsetToUndo(in);
    return charset == null
        ? new Content(in, storage, Kind.TEXT)
        : new Content(new TranscodedStream(in, charset), Storage.STREAM, Kind.TEXT);
  }

  private static Storage storageOf(PeekedStream compressed) {
    if (GzipStream.isBgzfBlock(compressed.head(), 0)) {
      return Storage.BGZF;
    }
    return compressed.startsWith(GZIP_MAGIC) ? Storage.GZIP : Storage.STREAM;
  }

  private static @Nullable InputStream decompress(PeekedStream in) {
    if (in.startsWith(GZIP_MAGIC)) {
      return GzipStream.of(in);
    }
    if (in.startsWith("BZh")) {
      return LibraryDecoder.bzip2(in);
    }
    if (in.startsWith("(\u00b5/\u00fd") || startsWithSkippableFrame(in.head())) {
      return LibraryDecoder.zstd(in);
    }
    return null;
  }

  /** Such frames hold what pzstd and others add to zstd. Their magic numbers are 0x184D2A5?. */
  private static boolean startsWithSkippableFrame(byte[] head) {
    return head.length >= 4
        && (head[0] & 0xf0) == 0x50
        && head[1] == 0x2a
        && head[2] == 0x4d
        && head[3] == 0x18;
  }

  /** By its header's checksum, as the oldest kind has no magic number. */
  private static boolean isTar(byte[] head) {
    try {
      return head.length >= TAR_HEADER
          && head[TAR_HEADER - 1] == 0
          && TarUtils.verifyCheckSum(Arrays.copyOf(head, TAR_HEADER));
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  private static @Nullable String foreignFormat(PeekedStream in) {
    if (isTar(in.head())) {
      return "a tar archive; unpack it first";
    }
    if (in.startsWith("7z\u00bc\u00af") || in.startsWith("Rar!\u001a")) {
      return "a 7z or RAR archive; unpack it first";
    }
    if (in.startsWith("\u00fd7zXZ")) {
      return "xz data; unpack it, or use gzip, BGZF, bzip2 or zstd";
    }
    if (in.startsWith("PK\3\4")) {
      return "a zip archive; unpack it first";
    }
    if (in.startsWith("@HD\tVN:") || in.startsWith("@SQ\tSN:")) {
      return "SAM; convert it with samtools fastq";
    }
    if (in.startsWith("NCBI.sra")) {
      return "an SRA archive; convert it with fasterq-dump";
    }
    return null;
  }

  /** Null for the ordinary case: ASCII or a superset of it, with line feeds. */
  private static @Nullable Charset charsetToUndo(PeekedStream in) {
    if (in.startsWith("\u00ff\u00fe") || in.startsWith("@\0") || in.startsWith(">\0")) {
      return UTF_16LE;
    }
    if (in.startsWith("\u00fe\u00ff") || in.startsWith("\0@") || in.startsWith("\0>")) {
      return UTF_16BE;
    }
    byte[] head = in.head();
    for (int i = 0; i + 1 < head.length && head[i] != '\n'; i++) {
      if (head[i] == '\r' && head[i + 1] != '\n' && head[i + 1] != '\r') {
        return UTF_8;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
