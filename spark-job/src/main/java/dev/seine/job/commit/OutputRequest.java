package dev.seine.job.commit;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.StreamTarget;
import dev.seine.output.Format;
import dev.seine.output.header.ReadGroup;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to write, and where.
 *
 * @param path a directory of shards, a file that ends in .sam, .bam or .cram, or a stream such as
 *     {@code -}
 * @param readGroups none, one for all inputs, or one for each
 */
public record OutputRequest(
    String path,
    Format format,
    boolean sort,
    List<ReadGroup> readGroups,
    boolean omitUnmapped,
    boolean overwrite) {
  /** Names that promise a file Seine does not write; a directory of that name would mislead. */
  private static final List<String> FOREIGN = List.of(".gz", ".bz2", ".zst", ".xz");

  public OutputRequest {
    readGroups = List.copyOf(readGroups);
    Optional<Format> named = Format.ofPath(path);
    if (named.isPresent() && named.get() != format) {
      throw new InputException(
          Message.of(
              "%s: the name does not fit {format} %s",
              path, format.name().toLowerCase(Locale.ROOT)));
    }
    if (format == Format.PARQUET && StreamTarget.of(path) != null) {
      throw new InputException(
          Message.of("{output} %s: Parquet needs a directory, not a stream", path));
    }
    if (FOREIGN.stream().anyMatch(path.toLowerCase(Locale.ROOT)::endsWith)) {
      throw new InputException(
          path
              + ": Seine writes .sam, .bam, .cram or a directory of shards; use .bam for compression");
    }
  }

  /** The format that was asked for, else the one that the path names, else SAM. */
  public static Format formatOf(String path, @Nullable Format asked) {
    return asked != null ? asked : Format.ofPath(path).orElse(Format.SAM);
  }

  /** Whether the records go to standard output, another pipe or a device. */
  public boolean streamed() {
    return StreamTarget.of(path) != null;
  }

  /** Where the summary goes, unless the output is {@link #streamed}. */
  public String summary() {
    return beside(Destination.SUMMARY);
  }

  /** Where the report goes, unless the output is {@link #streamed}. */
  public String report() {
    return beside(Destination.REPORT);
  }

  private String beside(String name) {
    return path + (merged() || path.endsWith("/") ? "" : "/") + name;
  }

  /** Whether the tasks' files are joined into one. */
  public boolean merged() {
    return streamed() || (format != Format.PARQUET && Format.ofPath(path).isPresent());
  }
}
