package dev.seine.reads.survey;

import static dev.seine.reads.split.ProbingCutter.LARGEST_WINDOW;
import static java.util.Objects.requireNonNull;

import dev.seine.io.gzip.GzipMap;
import dev.seine.io.gzip.GzipRange;
import dev.seine.io.gzip.Stretch;
import dev.seine.io.path.InputFile;
import dev.seine.io.stream.Content.Storage;
import dev.seine.reads.survey.Count.Mark;
import dev.seine.reads.survey.Count.Section;
import dev.seine.reads.survey.Errands.Errand;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The driver's side of the survey of one file: its errands, and what they found. */
final class FileSurvey {
  final ReadFile source;
  private final int sectionSize;
  private final int sectionsInErrand;
  private final GzipMap map = new GzipMap(LARGEST_WINDOW);
  private final List<Mark> marks = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  /** How many records precede each section, and last the end of the file. */
  private final List<Long> recordsBefore = new ArrayList<>(List.of(0L));

  private record Decode(InputFile file, long from, int size, int stepSize)
      implements Errand<GzipRange> {
    @Override
    public @Nullable GzipRange run(Configuration conf) throws IOException {
      try (InputStream stored = file.open(conf, from)) {
        return GzipRange.decode(stored, from, size, stepSize);
      }
    }
  }

  /** Sections take about {@code sectionSize} bytes of the file. */
  FileSurvey(ReadFile source, int sectionSize, int sectionsInErrand) {
    this.source = source;
    this.sectionSize = sectionSize;
    this.sectionsInErrand = sectionsInErrand;
  }

  /** The first round, which only gzip needs. */
  List<Errand<GzipRange>> decodings() {
    List<Errand<GzipRange>> errands = new ArrayList<>();
    long size = source.file().size();
    int step = sectionSize * sectionsInErrand;
    for (long from = 0; source.storage() == Storage.GZIP && from < size; from += step) {
      errands.add(new Decode(source.file(), from, (int) Math.min(step, size - from), sectionSize));
    }
    return errands;
  }

  void addRange(@Nullable GzipRange range) {
    map.add(range);
  }

  /** Ends the first round, and says whether there can be a second. */
  boolean placeMarks() {
    if (source.storage() == Storage.GZIP) {
      List<Stretch> stretches = map.stretches();
      if (stretches != null) {
        stretches.forEach(
            stretch -> marks.add(new Mark(stretch.offset(), stretch, marks.isEmpty())));
      }
    } else {
      // The last section takes what is left over.
      for (long at = 0; at == 0 || at + sectionSize <= source.file().size(); at += sectionSize) {
        marks.add(new Mark(at, null, at == 0));
      }
    }
    return !marks.isEmpty();
  }

  /** The second round. */
  List<Count> counts() {
    List<Count> errands = new ArrayList<>();
    for (int from = 0; from < marks.size(); from += sectionsInErrand) {
      int to = from + sectionsInErrand;
      List<Mark> own = List.copyOf(marks.subList(from, Math.min(to + 1, marks.size())));
      errands.add(
          new Count(source, own, to >= marks.size(), Math.min(sectionSize, LARGEST_WINDOW)));
    }
    return errands;
  }

  void addCount(Count.@Nullable Result result) {
    for (Section section : result == null ? List.<Section>of() : result.sections()) {
      recordsBefore.add(records() + section.records());
      sections.add(section);
    }
  }

  /** Whether every section is counted, and every checksum right. */
  boolean succeeded() {
    if (marks.isEmpty() || sections.size() < marks.size()) {
      return false;
    }
    return source.storage() != Storage.GZIP
        || GzipMap.isIntact(
            requireNonNull(map.stretches()),
            sections.stream().map(section -> requireNonNull(section.sums())).toList());
  }

  long records() {
    return recordsBefore(sections.size());
  }

  int sections() {
    return sections.size();
  }

  long recordsBefore(int section) {
    return recordsBefore.get(section);
  }

  /** The records after number {@code from} and up to {@code to}, from the nearest entry. */
  ReadFile.Run run(long from, long to) {
    int found = Collections.binarySearch(recordsBefore, from);
    int section = found >= 0 ? found : -found - 2;
    ReadFile.Entry entry =
        new ReadFile.Entry(sections.get(section).start(), marks.get(section).stretch());
    return new ReadFile.Run(source, entry, recordsBefore(section), from, to);
  }
}
