package dev.seine.output;

import static htsjdk.samtools.util.BlockCompressedStreamConstants.EMPTY_GZIP_BLOCK;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.io.path.OutputFiles;
import dev.seine.output.bam.BamHeader;
import dev.seine.output.bam.BamIndex;
import dev.seine.output.cram.CramFile;
import dev.seine.output.cram.CramIndex;
import dev.seine.output.encode.FileIndex;
import dev.seine.output.header.OutputHeader;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Joins pieces into one SAM, BAM or CRAM file by plain concatenation. It never closes its stream,
 * and a file gets its end marker only from {@link #finish}, so a failed run's does not look whole.
 */
public final class Merger {
  private final Format format;
  private final OutputStream out;
  private final @Nullable FileIndex index;
  private long size;

  /** Writes the header. Local pieces are copied by the kernel if this is a FileOutputStream. */
  public Merger(OutputOptions options, OutputStream out) throws IOException {
    OutputHeader header = options.header();
    format = options.format();
    this.out = out;
    index = header.sorted() ? newIndex(header) : null;
    byte[] opening =
        switch (format) {
          case SAM -> header.text().getBytes(UTF_8);
          case BAM -> BamHeader.blocks(header);
          case CRAM -> CramFile.opening(header);
          case PARQUET -> throw new IllegalArgumentException("Parquet files cannot be joined");
        };
    out.write(opening);
    size = opening.length;
  }

  private @Nullable FileIndex newIndex(OutputHeader header) {
    return switch (format) {
      case BAM -> new BamIndex(header.contigs());
      case CRAM -> new CramIndex();
      case SAM, PARQUET -> null;
    };
  }

  /** Appends a piece that a {@link ShardWriter} wrote. */
  public void append(Path piece, Configuration conf) throws IOException {
    try (InputStream in = OutputFiles.open(piece, conf)) {
      size +=
          in instanceof FileInputStream source && out instanceof FileOutputStream target
              ? transfer(source.getChannel(), target.getChannel())
              : in.transferTo(out);
    }
  }

  /** Appends a sorted piece, with what {@code RangeSorter#write} returned for it. */
  public void append(Path piece, long[] pieceIndex, Configuration conf) throws IOException {
    pass(0, pieceIndex);
    append(piece, conf);
  }

  /** Notes a piece of so many bytes that the caller puts in its place by other means. */
  public void pass(long pieceSize, long[] pieceIndex) {
    if (index != null) {
      index.append(pieceIndex, size);
    }
    size += pieceSize;
  }

  private static long transfer(FileChannel source, FileChannel target) throws IOException {
    long done = 0;
    while (done < source.size()) {
      done += source.transferTo(done, source.size() - done, target);
    }
    return done;
  }

  /** Ends the file and flushes the stream. */
  public void finish() throws IOException {
    if (format == Format.BAM) {
      out.write(EMPTY_GZIP_BLOCK);
    } else if (format == Format.CRAM) {
      out.write(CramFile.ending());
    }
    out.flush();
  }

  /** What to add to the file's name for its index, if it has one. */
  public Optional<String> indexExtension() {
    return Optional.ofNullable(index).map(FileIndex::extension);
  }

  /** Writes the index of a sorted file, after its last piece, and leaves the stream open. */
  public void writeIndex(OutputStream indexOut) throws IOException {
    if (index == null) {
      throw new IllegalStateException("only a sorted BAM or CRAM file has an index");
    }
    index.write(indexOut);
  }
}
