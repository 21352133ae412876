package dev.seine.output;

import static java.util.Objects.requireNonNull;

import dev.seine.index.fasta.FastaLetters;
import dev.seine.output.bam.BamEncoder;
import dev.seine.output.bam.SortedBamFile;
import dev.seine.output.bam.UnsortedBamFile;
import dev.seine.output.cram.CramFile;
import dev.seine.output.encode.RecordEncoder;
import dev.seine.output.encode.RecordFile;
import dev.seine.output.header.OutputHeader;
import dev.seine.output.header.ReadGroup;
import dev.seine.output.parquet.CellEncoder;
import dev.seine.output.parquet.ParquetFile;
import dev.seine.output.sam.SamEncoder;
import dev.seine.output.sam.SamFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every task needs to know to write its records.
 *
 * @param omitUnmapped leave out unmapped reads. The unmapped mate of a mapped read stays, because a
 *     pair with one record missing is not valid.
 * @param scored whether the records carry scores
 */
public record OutputOptions(
    Format format, OutputHeader header, boolean omitUnmapped, boolean scored)
    implements Serializable {
  /** For records without scores. */
  public OutputOptions(Format format, OutputHeader header, boolean omitUnmapped) {
    this(format, header, omitUnmapped, false);
  }

  /** An encoder for the records of this input. */
  public RecordEncoder encoder(int input) {
    List<ReadGroup> groups = header.readGroups().of(input);
    return switch (format) {
      case SAM -> new SamEncoder(groups, header.contigs());
      case BAM, CRAM -> new BamEncoder(groups);
      case PARQUET -> new CellEncoder(groups);
    };
  }

  /** Writes a complete file without records. */
  public void writeEmpty(OutputStream out) throws IOException {
    if (format == Format.PARQUET) {
      open(out, false, null).close();
    } else {
      new Merger(this, out).finish();
    }
  }

  /**
   * Starts a complete file on a stream, or a piece of one for a {@link Merger}.
   *
   * @param reference needed for CRAM only
   */
  public RecordFile open(OutputStream out, boolean piece, @Nullable FastaLetters reference)
      throws IOException {
    if (piece && format == Format.PARQUET) {
      throw new IllegalArgumentException("Parquet files cannot be joined from pieces");
    }
    return switch (format) {
      case SAM -> new SamFile(header, out, piece);
      case BAM ->
          header.sorted()
              ? new SortedBamFile(header, out, piece)
              : new UnsortedBamFile(header, out, piece);
      case CRAM -> new CramFile(header, requireNonNull(reference), out, piece);
      case PARQUET -> new ParquetFile(header, scored, out);
    };
  }
}
