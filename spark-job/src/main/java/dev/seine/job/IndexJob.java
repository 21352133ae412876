package dev.seine.job;

import dev.seine.index.FmIndex;
import dev.seine.index.Reference;
import dev.seine.index.build.IndexBuilder;
import dev.seine.index.fasta.FastaReader;
import dev.seine.index.store.IndexStore;
import dev.seine.io.InputException;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.InputPaths;
import dev.seine.io.path.Location;
import dev.seine.io.stream.Content;
import dev.seine.job.spark.Footprint;
import dev.seine.job.spark.SparkAccess;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * Builds an index and stores it, all in the driver's JVM.
 *
 * @param reference FASTA files, directories or globs
 * @param sampling one suffix position in this many is kept; 0 chooses by the reference's size
 */
public record IndexJob(List<String> reference, String output, int sampling, boolean overwrite) {
  /** Packing takes two bits a base at the least, and FASTA compresses nearly that far. */
  private static final int BASES_PER_COMPRESSED_BYTE = 4;

  /** A generous guess at the heap that the build needs, from the sizes of the files. */
  public long guessMemory(Configuration conf) throws IOException {
    long bases = 0;
    for (InputFile file : InputPaths.expand(reference, conf)) {
      try (Content content = Content.of(file.open(conf), file.name())) {
        boolean plain = content.storage() == Content.Storage.PLAIN;
        bases += plain ? file.size() : BASES_PER_COMPRESSED_BYTE * file.size();
      }
    }
    return advised(IndexBuilder.memoryNeeded(bases, sampling));
  }

  private static long advised(long needed) {
    return needed + needed / 16 + (256 << 20);
  }

  /** Builds and stores the index, and returns it. */
  public FmIndex run(SparkAccess spark, Progress progress) throws IOException {
    Configuration conf = spark.hadoop();
    // Refuses a bad sampling before anything is read.
    IndexBuilder.memoryNeeded(1, sampling);
    spark.reportToYarn();
    Location target = Location.of(output, conf);
    List<InputFile> files = InputPaths.expand(reference, conf);
    IndexStore.checkTarget(target, overwrite, files.stream().map(InputFile::path).toList());

    progress.show("reading the reference", Double.NaN);
    Reference bases;
    try {
      bases = FastaReader.read(reference, conf, progress::warn);
    } catch (OutOfMemoryError e) {
      throw tooLittle(guessMemory(conf), spark);
    }
    long needed = IndexBuilder.memoryNeeded(bases.bases(), sampling);
    if (Runtime.getRuntime().maxMemory() < needed) {
      throw tooLittle(needed, spark);
    }
    // Reading left outgrown arrays of three times the text's size, which would stay resident.
    System.gc();
    FmIndex index = IndexBuilder.build(bases, sampling, spark.driverCores(), progress::show);
    progress.show("writing the index", Double.NaN);
    IndexStore.write(index, target);
    return index;
  }

  private static InputException tooLittle(long needed, SparkAccess spark) {
    return Footprint.tooLittle(
        "indexing this reference",
        Runtime.getRuntime().maxMemory(),
        needed,
        spark.heapOption() + Footprint.gigabytes(advised(needed)));
  }
}
