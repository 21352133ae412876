package dev.seine.reads;

import dev.seine.io.path.InputFile;
import dev.seine.reads.parse.MateMarks;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Names a sample after its files. Only what cannot tell samples apart is taken off: in a file of
 * single reads, the 1 of {@code mouse_1.fq} stays.
 */
public final class SampleName {
  private static final Pattern EXTENSIONS =
      Pattern.compile(
          "(?i)(\\.(f(ast)?[aq]|fn?a|fas|fsa|txt|u?bam|sam|cram|parquet|b?gz|bgzf|gzip|bz2|zstd?))+$");
  private static final Pattern BCL2FASTQ =
      Pattern.compile("_S[0-9]+(_L[0-9]{3})?(_R[1-4])?_[0-9]{3}$");

  /** A last word that names a mate, a lane or a part. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(^|[._-])(R[12](_[0-9]{3})?|L[0-9]{3}(_[0-9]{3})?|(?i:lane|part|chunk)[._-]?[0-9]+)$");

  private static final Pattern DESCRIPTORS = Pattern.compile("/dev(/fd)?|/proc/[^/]+/fd");

  private SampleName() {}

  /** The sample of a file or a pair of files; null for a pipe without a name. */
  static @Nullable String of(List<InputFile> files) {
    Path path = files.get(0).path();
    Path directory = path.getParent();
    if (files.get(0).equals(InputFile.STANDARD_INPUT)
        || DESCRIPTORS.matcher(directory.toUri().getPath()).matches()) {
      return null;
    }
    String name = withoutExtensions(path.getName());
    if (files.size() == 2) {
      name = withoutMark(name, withoutExtensions(files.get(1).path().getName()));
    }
    for (name = withoutPieces(name); name.isEmpty() && !directory.isRoot(); ) {
      name = withoutPieces(directory.getName());
      directory = directory.getParent();
    }
    return name.isEmpty() ? null : name;
  }

  /** A file's name without those of its format and compression. */
  public static String withoutExtensions(String name) {
    return EXTENSIONS.matcher(name).replaceFirst("");
  }

  private static String withoutMark(String name, String mate) {
    MateMarks marks = MateMarks.betweenFiles(name, mate);
    if (marks == null) {
      return name;
    }
    int start = MateMarks.wordOfDifference(name, mate);
    int end = start + marks.first().length();
    if (marks.first().equals("R1") && name.substring(end).matches("_[0-9]{3}")) {
      // As bcl2fastq names its files, which is known by this mark.
      return name;
    }
    return start > 0
        ? name.substring(0, start - 1) + name.substring(end)
        : name.substring(Math.min(end + 1, name.length()));
  }

  private static String withoutPieces(String name) {
    String rest = BCL2FASTQ.matcher(name).replaceFirst("");
    while (PIECE.matcher(rest).find()) {
      rest = PIECE.matcher(rest).replaceFirst("");
    }
    return rest;
  }
}
