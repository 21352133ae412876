package dev.seine.reads;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.InputPaths;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.SplitReader;
import dev.seine.reads.split.Source;
import dev.seine.reads.split.SplitFeed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** All the reads of a job, as the driver sees them. An input is one file, or a pair of files. */
public final class ReadInput {
  private final ReadOptions options;
  private final Decoding decoding;
  private final Configuration conf;
  private final List<InputFile> files;
  private final List<List<Source>> inputs = new ArrayList<>();

  private ReadInput(ReadOptions options, Configuration conf, List<InputFile> files) {
    this.options = options;
    this.decoding = new Decoding(options.interleaved(), options.phred64(), options.copyTags());
    this.conf = conf;
    this.files = files;
  }

  /**
   * Expands the paths and looks at the first records of every file. All warnings come from here.
   *
   * @throws InputException if a file is missing, or those records are malformed
   */
  public static ReadInput open(ReadOptions options, Configuration conf, Consumer<Message> warnings)
      throws IOException {
    List<InputFile> reads = InputPaths.expand(options.reads(), conf);
    List<InputFile> mates = InputPaths.expand(options.mates(), conf);
    if (!mates.isEmpty() && mates.size() != reads.size()) {
      throw new InputException(
          Message.of(
              "{reads} gives %d files but {mates} gives %d; each file needs its own file of mates",
              reads.size(), mates.size()));
    }
    List<InputFile> files = new ArrayList<>(reads);
    files.addAll(mates);
    checkRepeats(files, warnings);
    ReadInput input = new ReadInput(options, conf, files);
    for (int i = 0; i < reads.size(); i++) {
      List<InputFile> parts =
          mates.isEmpty() ? List.of(reads.get(i)) : List.of(reads.get(i), mates.get(i));
      input.inputs.add(parts.stream().map(file -> new Source(file, input.decoding, conf)).toList());
    }
    for (List<Source> sources : input.inputs) {
      for (Source source : sources) {
        source.inspect(warnings);
      }
    }
    return input;
  }

  private static void checkRepeats(List<InputFile> files, Consumer<Message> warnings) {
    Set<Path> seen = new HashSet<>();
    for (InputFile file : files) {
      if (!seen.add(file.path())) {
        if (file.pipe()) {
          throw new InputException(file.name() + " is given twice, but can be read only once");
        }
        warnings.accept(
            Message.of("%s is given more than once, and is read each time", file.name()));
      }
    }
  }

  /** Every file of reads and of mates, fully qualified; standard input is not among them. */
  public List<Path> files() {
    return files.stream()
        .filter(file -> !file.equals(InputFile.STANDARD_INPUT))
        .map(InputFile::path)
        .toList();
  }

  /** The number of files, or of pairs of files. */
  public int inputs() {
    return inputs.size();
  }

  public boolean paired() {
    return options.interleaved() || !options.mates().isEmpty();
  }

  /** The size of all files as they are stored. Pipes count as 0. */
  public long totalBytes() {
    return files.stream().mapToLong(InputFile::size).sum();
  }

  /**
   * Offers batches from the start of the input until {@code wantsMore} declines. Call it before
   * {@link #splits}: what it reads of a pipe is kept in memory for them.
   */
  public void sample(Predicate<ReadBatch> wantsMore) throws IOException {
    ReadBatch batch = new ReadBatch();
    for (List<Source> sources : inputs) {
      Fragments fragments = Fragments.open(sources, Source::peek, decoding.interleaved());
      try (SplitReader reader = new SplitReader(fragments, decoding, null)) {
        while (reader.next(batch)) {
          if (!wantsMore.test(batch)) {
            return;
          }
        }
      }
    }
  }

  /**
   * Starts cutting the input into splits.
   *
   * @param parallelism how many tasks run at once
   * @param staging a directory that all tasks can read; it is created only if a stream needs it
   */
  public SplitFeed splits(int parallelism, Path staging) {
    return new SplitFeed(
        inputs, decoding, conf, options.splitSize(), Math.max(1, parallelism), staging);
  }
}
