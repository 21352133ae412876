package dev.seine.reads.survey;

import static dev.seine.reads.split.ProbingCutter.SMALLEST_WINDOW;

import dev.seine.io.gzip.GzipRange;
import dev.seine.io.stream.Content.Kind;
import dev.seine.reads.split.Cutter;
import dev.seine.reads.split.Lane;
import dev.seine.reads.split.ProbingCutter;
import dev.seine.reads.split.Source;
import dev.seine.reads.split.SplitFeed;
import dev.seine.reads.split.SplitSizes;
import dev.seine.reads.survey.Errands.Errand;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plans the splits of all inputs side by side, in two rounds of errands: one maps the gzip files,
 * and one counts the records in sections of every file. A split is then some sections of the first
 * file, and the records of the same numbers in the file of mates.
 *
 * <p>An input in which anything is amiss is left out. The driver's pass then reads it, or says what
 * is wrong with it, so neither records nor errors depend on the route.
 */
public final class Survey implements SplitFeed.Planner {
  /** The driver holds a window of gzip for each section, so a large input has larger ones. */
  private static final int MOST_SECTIONS = 1 << 13;

  /** A split reads half a section of mates in vain, on average. */
  private static final int SECTIONS_IN_SPLIT = 2;

  private static final int ERRANDS_PER_CORE = 3;
  private static final int LARGEST_ERRAND = GzipRange.MAX_SIZE / 2;

  private final List<Lane> lanes;
  private final Errands errands;
  private final int parallelism;

  public Survey(List<Lane> lanes, Errands errands, int parallelism) {
    this.lanes = lanes;
    this.errands = errands;
    this.parallelism = parallelism;
  }

  @Override
  public Map<Integer, Cutter> plan(long splitSize) throws IOException {
    Map<Integer, Cutter> cutters = new HashMap<>();
    Map<Integer, List<FileSurvey>> surveys = new LinkedHashMap<>();
    long total = lanes.stream().mapToLong(Survey::storedBytes).sum();
    for (int input = 0; input < lanes.size(); input++) {
      Lane lane = lanes.get(input);
      List<Source> sources = lane.sources();
      if (ProbingCutter.suits(sources, splitSize)
          || sources.stream()
              .anyMatch(source -> source.file().pipe() || source.kind() == Kind.CRAM)) {
        continue;
      }
      if (textBytes(lane) <= splitSize) {
        cutters.put(input, (sizes, sink) -> cutWhole(lane, sizes, sink));
      } else if (splitSize >= SMALLEST_WINDOW
          && sources.stream().allMatch(source -> ReadFile.canEnter(source, lane.decoding()))) {
        surveys.put(input, sources.stream().map(s -> start(s, lane, splitSize, total)).toList());
      }
    }
    round(surveys, FileSurvey::decodings, GzipRange.class, FileSurvey::addRange);
    surveys.values().removeIf(files -> !files.stream().allMatch(FileSurvey::placeMarks));
    round(surveys, FileSurvey::counts, Count.Result.class, FileSurvey::addCount);
    surveys.forEach(
        (input, files) -> {
          long records = files.get(0).records();
          if (files.stream().allMatch(file -> file.succeeded() && file.records() == records)) {
            cutters.put(input, (sizes, sink) -> cut(lanes.get(input), files, sizes, sink));
          }
        });
    return cutters;
  }

  private FileSurvey start(Source source, Lane lane, long splitSize, long total) {
    long share = splitSize / lane.sources().size() / SECTIONS_IN_SPLIT / source.textBytes(1);
    long least = Math.max(SMALLEST_WINDOW, total / MOST_SECTIONS);
    int section = (int) Math.min(LARGEST_ERRAND, Math.max(least, share));
    long errand = Math.min(LARGEST_ERRAND, total / ((long) ERRANDS_PER_CORE * parallelism));
    return new FileSurvey(
        ReadFile.of(source, lane.decoding()), section, (int) Math.max(1, errand / section));
  }

  private <T extends Serializable> void round(
      Map<Integer, List<FileSurvey>> surveys,
      Function<FileSurvey, List<? extends Errand<T>>> errandsOf,
      Class<T> type,
      BiConsumer<FileSurvey, @Nullable T> receiver)
      throws IOException {
    List<Errand<T>> all = new ArrayList<>();
    List<FileSurvey> owners = new ArrayList<>();
    for (FileSurvey file : surveys.values().stream().flatMap(List::stream).toList()) {
      for (Errand<T> errand : errandsOf.apply(file)) {
        all.add(errand);
        owners.add(file);
      }
    }
    if (!all.isEmpty()) {
      errands.run(all, type, (number, result) -> receiver.accept(owners.get(number), result));
    }
  }

  private static void cutWhole(Lane lane, SplitSizes sizes, Cutter.Sink sink) throws IOException {
    sizes.advance(textBytes(lane));
    sink.accept(
        lane.sources().stream()
            .map(source -> ReadFile.of(source, lane.decoding()).whole())
            .toList(),
        storedBytes(lane));
  }

  private static void cut(Lane lane, List<FileSurvey> files, SplitSizes sizes, Cutter.Sink sink)
      throws IOException {
    FileSurvey first = files.get(0);
    int sections = first.sections();
    long sectionText = Math.max(1, textBytes(lane) / sections);
    long stored = storedBytes(lane);
    for (int done = 0; done < sections; ) {
      long wanted = Math.max(1, (sizes.next() + sectionText / 2) / sectionText);
      int next = (int) Math.min(sections, done + wanted);
      long from = first.recordsBefore(done);
      long to = first.recordsBefore(next);
      sizes.advance(sectionText * (next - done));
      if (from < to) {
        sink.accept(
            files.stream().map(file -> file.run(from, to)).toList(),
            stored * next / sections - stored * done / sections);
      }
      done = next;
    }
  }

  private static long storedBytes(Lane lane) {
    return lane.sources().stream().mapToLong(source -> source.file().size()).sum();
  }

  private static long textBytes(Lane lane) {
    return lane.sources().stream()
        .mapToLong(source -> source.textBytes(source.file().size()))
        .sum();
  }
}
