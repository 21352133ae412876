package dev.seine.reads;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.InputPaths;
import dev.seine.reads.cram.IndexedContigs;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.MateMarks;
import dev.seine.reads.parse.SplitReader;
import dev.seine.reads.split.FirstRecords;
import dev.seine.reads.split.Lane;
import dev.seine.reads.split.Portions;
import dev.seine.reads.split.Source;
import dev.seine.reads.split.SplitFeed;
import dev.seine.reads.survey.Errands;
import dev.seine.reads.survey.Survey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** All the reads of a job, as the driver sees them. An input is one file, or a pair of files. */
public final class ReadInput {
  private final ReadOptions options;
  private final Configuration conf;
  private final List<InputFile> files;
  private final List<Lane> inputs = new ArrayList<>();
  private boolean warnedOfRepeats;

  private ReadInput(ReadOptions options, Configuration conf, List<InputFile> files) {
    this.options = options;
    this.conf = conf;
    this.files = files;
  }

  /**
   * Expands the paths and looks at the first records of every file. All warnings come from here.
   *
   * @throws InputException if a file is missing, or those records are malformed
   */
  public static ReadInput open(
      ReadOptions options, IndexedContigs contigs, Configuration conf, Consumer<Message> warnings)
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
    MateCheck check = new MateCheck(options.interleaved(), warnings);
    // All pipes are opened first: one program may be writing several.
    List<List<Source>> lanes = new ArrayList<>();
    for (int i = 0; i < reads.size(); i++) {
      List<InputFile> parts =
          mates.isEmpty() ? List.of(reads.get(i)) : List.of(reads.get(i), mates.get(i));
      lanes.add(
          parts.stream()
              .map(file -> new Source(file, input.decoding(null), contigs, conf))
              .toList());
    }
    for (List<Source> lane : lanes) {
      input.inspect(lane, check, warnings);
    }
    check.finish();
    return input;
  }

  private Decoding decoding(@Nullable MateMarks marks) {
    return new Decoding(options.interleaved(), options.phred64(), options.copyTags(), marks);
  }

  private void inspect(List<Source> sources, MateCheck check, Consumer<Message> warnings)
      throws IOException {
    List<FirstRecords> firsts = new ArrayList<>();
    for (Source source : sources) {
      FirstRecords first = source.inspect(warnings);
      firsts.add(first);
      if (first.staleRepeat() > 0 && !warnedOfRepeats) {
        warnedOfRepeats = true;
        warnings.accept(
            Message.of(
                "%s: record %d: the '+' line names another read, as it does where reads were"
                    + " renamed; such lines are ignored",
                first.file(), first.staleRepeat()));
      }
    }
    MateMarks marks =
        firsts.size() == 2
            ? MateCheck.marks(firsts.get(0), firsts.get(1))
            : check.add(firsts.get(0));
    inputs.add(new Lane(sources, decoding(marks)));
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

  /** What messages call an input. */
  public String name(int input) {
    return inputs.get(input).sources().get(0).file().name();
  }

  /** The sample that an input's files are named after; null for a pipe without a name. */
  public @Nullable String sampleName(int input) {
    return SampleName.of(inputs.get(input).sources().stream().map(Source::file).toList());
  }

  /** The {@code @RG} lines of an input. A read of the nth has group n, and any other group 0. */
  public List<String> readGroups(int input) {
    return inputs.get(input).sources().get(0).readGroups();
  }

  public boolean piped(int input) {
    return inputs.get(input).sources().stream().anyMatch(source -> source.file().pipe());
  }

  public boolean paired() {
    return options.interleaved() || !options.mates().isEmpty();
  }

  /** The size of all files as they are stored. Pipes count as 0. */
  public long totalBytes() {
    return files.stream().mapToLong(InputFile::size).sum();
  }

  /** The input for a table, which has nowhere to stage streams. */
  public Portions portions(int parallelism, Errands errands) throws IOException {
    int tasks = Math.max(1, parallelism);
    return Portions.of(
        inputs, new Survey(inputs, errands, tasks), conf, options.splitSize(), tasks);
  }

  /**
   * Offers batches from the start of an input until {@code wantsMore} declines. Call it before
   * {@link #splits}: what it reads of a pipe is kept in memory for them.
   */
  public void sample(int input, Predicate<ReadBatch> wantsMore) throws IOException {
    Lane lane = inputs.get(input);
    ReadBatch batch = new ReadBatch();
    Fragments fragments = Fragments.open(lane.sources(), Source::peek, lane.decoding());
    try (SplitReader reader = new SplitReader(fragments, lane.decoding(), null)) {
      boolean more = true;
      while (more && reader.next(batch)) {
        more = wantsMore.test(batch);
      }
    }
  }

  /**
   * Starts cutting the input into splits.
   *
   * @param parallelism how many tasks run at once
   * @param staging a directory that all tasks can read; it is created only if a stream needs it
   * @param errands runs the tasks that find the records; null to have the driver pass over them
   */
  public SplitFeed splits(int parallelism, Path staging, @Nullable Errands errands) {
    SplitFeed.Planner planner =
        errands == null ? size -> Map.of() : new Survey(inputs, errands, Math.max(1, parallelism));
    return new SplitFeed(
        inputs, planner, conf, options.splitSize(), Math.max(1, parallelism), staging);
  }
}
