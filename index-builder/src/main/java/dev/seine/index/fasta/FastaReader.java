package dev.seine.index.fasta;

import dev.seine.index.Reference;
import dev.seine.io.InputException;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.InputPaths;
import dev.seine.io.stream.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** Reads a reference from FASTA files. */
public final class FastaReader {
  private static final int SAMPLES = 256;
  private static final int SAMPLE_BYTES = 4096;

  /** An estimate must pass the limit by this factor; closer cases are settled by reading. */
  private static final double ESTIMATE_MARGIN = 1.05;

  private FastaReader() {}

  /**
   * The contigs of these files, directories or globs, in order.
   *
   * @throws InputException with the file, the line and the cause, if they are not a valid reference
   */
  public static Reference read(List<String> paths, Configuration conf, Consumer<String> warnings) {
    List<InputFile> files = InputPaths.expand(paths, conf);
    Reference.Builder builder = new Reference.Builder();
    Map<String, String> placeOfContig = new HashMap<>();
    Oddities oddities = new Oddities();
    try {
      refuseIfTooLarge(files, conf, Reference.MAX_BASES);
      for (InputFile file : files) {
        int before = placeOfContig.size();
        try (Content content = Content.of(file.open(conf), file.name())) {
          if (content.kind() != Content.Kind.TEXT) {
            throw new InputException(
                file.name() + ": this is " + content.kind() + "; the reference must be FASTA");
          }
          new FastaParser(file.name(), builder, placeOfContig, oddities).parse(content.stream());
        }
        if (placeOfContig.size() == before && files.size() > 1) {
          warnings.accept(file.name() + " holds no contigs");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (placeOfContig.isEmpty()) {
      throw new InputException(String.join(", ", paths) + ": the reference holds no contigs");
    }
    oddities.report(warnings);
    return builder.build();
  }

  /** Refuses, without reading them through, plain files that clearly hold too many bases. */
  static void refuseIfTooLarge(List<InputFile> files, Configuration conf, long maxBases)
      throws IOException {
    if (files.stream().mapToLong(InputFile::size).sum() <= maxBases) {
      return;
    }
    long bases = 0;
    for (InputFile file : files) {
      bases += estimateBases(file, conf);
      if (bases > ESTIMATE_MARGIN * maxBases) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s: the reference has about %,d bases or more; the limit is %,d",
                file.name(),
                bases,
                maxBases));
      }
    }
  }

  /** From evenly spaced samples of a plain file; 0 for any other. */
  private static long estimateBases(InputFile file, Configuration conf) throws IOException {
    if (file.pipe()) {
      return 0;
    }
    try (Content content = Content.of(file.open(conf), file.name())) {
      if (content.storage() != Content.Storage.PLAIN) {
        return 0;
      }
    }
    long samples = Math.min(SAMPLES, 1 + file.size() / SAMPLE_BYTES);
    long bytes = 0;
    long bases = 0;
    for (int i = 0; i < samples; i++) {
      try (InputStream in = file.open(conf, file.size() / samples * i)) {
        boolean title = false;
        for (byte b : in.readNBytes(SAMPLE_BYTES)) {
          title = b == '>' || (title && b != '\n');
          bases += !title && FastaParser.isBase(b) ? 1 : 0;
          bytes++;
        }
      }
    }
    return (long) ((double) file.size() * bases / Math.max(1, bytes));
  }
}
