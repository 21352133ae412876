package dev.seine.index;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;

/** The index's file format, which docs/index-format.md specifies. */
public final class IndexFile {
  private static final byte[] MAGIC = "SEINEIDX".getBytes(US_ASCII);
  private static final int VERSION = 1;
  private static final int PREAMBLE_BYTES = 16;
  private static final int CHECKSUM_BYTES = 4;
  private static final int MD5_BYTES = 16;
  private static final int CHUNK_WORDS = 1 << 15;

  private IndexFile() {}

  public static void write(FmIndex index, OutputStream out) throws IOException {
    Reference reference = index.reference();
    byte[] header = header(index);
    byte[] preamble = new byte[PREAMBLE_BYTES];
    view(preamble).put(MAGIC).putInt(VERSION).putInt(header.length);
    writeChecked(out, preamble);
    writeChecked(out, header);
    writeWords(out, reference.ambiguous().words(), 0);
    writeWords(out, reference.words(), 0);
    writeWords(out, index.bwt().blocks(), Bwt.PADDING);
    writeWords(out, index.samples().words(), 0);
  }

  /** Reads an index, and no byte past its end. {@code name} is the file's, for errors. */
  public static FmIndex read(InputStream in, String name) throws IOException {
    IndexHeader header = readHeader(in, name);
    long rows = 2 * Reference.textLength(header.contigs());
    int sampling = header.sampling();
    // All at once: G1 never moves a huge array, so what the stream allocated in between would leave
    // holes, and the last array might not fit.
    long[] runs = new long[2 * header.ambiguousRuns()];
    long[] text = new long[Math.toIntExact(rows / 64)];
    long[] blocks = new long[Bwt.words(rows)];
    long[] samples = new long[Math.toIntExact(SuffixSamples.words(rows, sampling))];
    int[] qmers = QmerTable.allocate(rows);
    Reference reference = readReference(in, name, header, runs, text);
    readWords(in, name, "BWT", blocks, Bwt.PADDING);
    readWords(in, name, "suffix array", samples, 0);
    Bwt bwt = new Bwt(rows, blocks);
    return new FmIndex(
        reference, bwt, new SuffixSamples(rows, sampling, samples), new QmerTable(bwt, qmers));
  }

  /** Reads the reference alone, which comes first, and no byte past it. */
  public static Reference readReference(InputStream in, String name) throws IOException {
    IndexHeader header = readHeader(in, name);
    long[] text =
        new long[Math.toIntExact(Reference.textLength(header.contigs()) / Bases.PER_WORD)];
    return readReference(in, name, header, new long[2 * header.ambiguousRuns()], text);
  }

  private static Reference readReference(
      InputStream in, String name, IndexHeader header, long[] runs, long[] text)
      throws IOException {
    readWords(in, name, "list of N runs", runs, 0);
    readWords(in, name, "text", text, 0);
    return new Reference(header.contigs(), text, new AmbiguousRuns(runs));
  }

  /** Reads and checks the header alone. */
  public static IndexHeader readHeader(InputStream in, String name) throws IOException {
    byte[] start = in.readNBytes(PREAMBLE_BYTES);
    int seen = Math.min(start.length, MAGIC.length);
    if (seen == 0 || !Arrays.equals(start, 0, seen, MAGIC, 0, seen)) {
      throw new InputException(name + ": not a Seine index; make one with `seine index`");
    }
    ByteBuffer preamble = checked(in, name, "header", start, PREAMBLE_BYTES);
    int version = preamble.getInt(MAGIC.length);
    if (version != VERSION) {
      throw new InputException(
          name
              + ": the index has format version "
              + Integer.toUnsignedString(version)
              + ", newer than this Seine reads ("
              + VERSION
              + "); upgrade Seine or build the index again");
    }
    int length = preamble.getInt(MAGIC.length + 4);
    byte[] bytes = in.readNBytes(Math.max(0, length));
    ByteBuffer header = checked(in, name, "header", bytes, length);
    int sampling = header.getInt();
    int runs = header.getInt();
    List<Contig> contigs = new ArrayList<>();
    for (int left = header.getInt(); left > 0; left--) {
      String contig = new String(take(header, header.getInt()), UTF_8);
      int bases = header.getInt();
      contigs.add(new Contig(contig, bases, HexFormat.of().formatHex(take(header, MD5_BYTES))));
    }
    long rows = 2 * Reference.textLength(contigs);
    long words =
        2L * runs + rows / 64 + Bwt.words(rows) - Bwt.PADDING + SuffixSamples.words(rows, sampling);
    long fingerprint = 0;
    for (byte b : bytes) {
      fingerprint = Bases.mix(fingerprint + b + 1);
    }
    long fileSize = PREAMBLE_BYTES + 6 * CHECKSUM_BYTES + 8 * words + length;
    return new IndexHeader(List.copyOf(contigs), sampling, runs, fileSize, fingerprint);
  }

  private static byte[] header(FmIndex index) {
    int length = 12;
    for (Contig contig : index.contigs()) {
      length += 8 + MD5_BYTES + contig.name().getBytes(UTF_8).length;
    }
    byte[] bytes = new byte[length];
    ByteBuffer header = view(bytes);
    header.putInt(index.sampling()).putInt(index.reference().ambiguous().size());
    header.putInt(index.contigs().size());
    for (Contig contig : index.contigs()) {
      byte[] name = contig.name().getBytes(UTF_8);
      header.putInt(name.length).put(name).putInt(contig.length());
      header.put(HexFormat.of().parseHex(contig.md5()));
    }
    return bytes;
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] take(ByteBuffer from, int count) {
    byte[] bytes = new byte[count];
    from.get(bytes);
    return bytes;
  }

  private static void writeChecked(OutputStream out, byte[] section) throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(section);
    out.write(section);
    out.write(encode(checksum));
  }

  private static void writeWords(OutputStream out, long[] words, int from) throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] chunk = new byte[8 * CHUNK_WORDS];
    for (int at = from; at < words.length; ) {
      int count = Math.min(CHUNK_WORDS, words.length - at);
      view(chunk).asLongBuffer().put(words, at, count);
      checksum.update(chunk, 0, 8 * count);
      out.write(chunk, 0, 8 * count);
      at += count;
    }
    out.write(encode(checksum));
  }

  private static byte[] encode(CRC32C checksum) {
    byte[] bytes = new byte[CHECKSUM_BYTES];
    view(bytes).putInt((int) checksum.getValue());
    return bytes;
  }

  private static ByteBuffer checked(
      InputStream in, String name, String section, byte[] bytes, int expected) throws IOException {
    if (bytes.length != expected) {
      throw truncated(name, section);
    }
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    verify(in, name, section, checksum);
    return view(bytes);
  }

  private static void readWords(InputStream in, String name, String section, long[] words, int from)
      throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] chunk = new byte[8 * CHUNK_WORDS];
    for (int at = from; at < words.length; ) {
      int count = Math.min(CHUNK_WORDS, words.length - at);
      if (in.readNBytes(chunk, 0, 8 * count) < 8 * count) {
        throw truncated(name, section);
      }
      checksum.update(chunk, 0, 8 * count);
      view(chunk).asLongBuffer().get(words, at, count);
      at += count;
    }
    verify(in, name, section, checksum);
  }

  private static void verify(InputStream in, String name, String section, CRC32C checksum)
      throws IOException {
    byte[] stored = in.readNBytes(CHECKSUM_BYTES);
    if (stored.length < CHECKSUM_BYTES) {
      throw truncated(name, section);
    }
    if (!Arrays.equals(stored, encode(checksum))) {
      throw new InputException(
          name
              + ": the index is damaged: its "
              + section
              + " fails its checksum; copy or build it again");
    }
  }

  private static InputException truncated(String name, String section) {
    return new InputException(
        name + ": the index is truncated: it ends in its " + section + "; copy or build it again");
  }
}
