package dev.seine.reads.split;

import dev.seine.io.InputException;
import dev.seine.io.path.InputFile;
import dev.seine.reads.cram.IndexedContigs;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.SplitReader;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * All of the input, in parts that can be read at any time and any number of times, as a table's
 * must. Nothing is staged, so an input that only a pass from its start could cut stays whole.
 */
public record Portions(List<Split> splits, List<Whole> wholes) {
  /** An input that one task reads from its start. */
  public record Whole(int input, List<InputFile> files, Decoding decoding) implements Serializable {
    public SplitReader open(IndexedContigs contigs, Configuration conf) throws IOException {
      List<Source> sources = new ArrayList<>();
      for (InputFile file : files) {
        Source source = new Source(file, decoding, contigs, conf);
        source.inspect(givenByTheDriver -> {});
        sources.add(source);
      }
      return new SplitReader(Fragments.open(sources, Source::peek, decoding), decoding, null);
    }
  }

  /** Cuts the inputs; a {@code splitSize} of 0 chooses one for so many tasks at once. */
  public static Portions of(
      List<Lane> lanes,
      SplitFeed.Planner planner,
      Configuration conf,
      long splitSize,
      int parallelism)
      throws IOException {
    long text =
        lanes.stream()
            .flatMap(lane -> lane.sources().stream())
            .mapToLong(source -> source.textBytes(source.file().size()))
            .sum();
    SplitSizes sizes = new SplitSizes(splitSize, parallelism, text);
    Map<Integer, Cutter> planned = planner.plan(sizes.next());
    List<Split> splits = new ArrayList<>();
    List<Whole> wholes = new ArrayList<>();
    for (int i = 0; i < lanes.size(); i++) {
      int input = i;
      Decoding decoding = lanes.get(i).decoding();
      List<Source> sources = lanes.get(i).sources();
      List<InputFile> files = sources.stream().map(Source::file).toList();
      if (files.stream().anyMatch(InputFile::pipe)) {
        throw new InputException(files.get(0).name() + ": a table cannot be read from a pipe");
      }
      Cutter cutter = planned.get(input);
      if (cutter == null && ProbingCutter.suits(sources, sizes.next())) {
        cutter = new ProbingCutter(sources.get(0), decoding, conf);
      }
      if (cutter != null && !sources.get(0).empty()) {
        cutter.cut(
            sizes,
            (ranges, bytes) ->
                splits.add(new Split(splits.size(), input, bytes, ranges, decoding)));
      } else {
        wholes.add(new Whole(input, files, decoding));
      }
    }
    return new Portions(splits, wholes);
  }
}
