package dev.seine.reads.survey;

import static dev.seine.reads.split.ProbingCutter.LARGEST_WINDOW;

import dev.seine.io.InputException;
import dev.seine.io.gzip.Stretch;
import dev.seine.io.stream.Content.Storage;
import dev.seine.io.stream.DamagedDataException;
import dev.seine.io.stream.LimitedStream;
import dev.seine.reads.parse.Boundary;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.RecordScanner.Text;
import dev.seine.reads.split.FileRange.Cut;
import dev.seine.reads.split.ProbingCutter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Counts the records in neighbouring sections of a file. A section runs from the first boundary
 * after one mark to the first after the next, which its neighbour finds alike. The result is null
 * if a boundary is not found or anything is wrong; the driver's own pass then deals with the file.
 *
 * @param marks those of the sections and, unless they end the file, of the one after
 * @param window how many stored bytes are searched for a boundary; no more than lie between marks
 */
record Count(ReadFile source, List<Mark> marks, boolean endsFile, int window)
    implements Errands.Errand<Count.Result> {

  /** Where a section should start: at an offset, which in a gzip file is that of a stretch. */
  record Mark(long offset, @Nullable Stretch stretch, boolean startsFile) implements Serializable {}

  /** One section. It has sums in a gzip file. */
  record Section(Cut start, long records, Stretch.@Nullable Sums sums) implements Serializable {}

  record Result(List<Section> sections) implements Serializable {}

  @Override
  public @Nullable Result run(Configuration conf) throws IOException {
    try {
      List<Cut> cuts = new ArrayList<>();
      for (Mark mark : marks) {
        cuts.add(cutAfter(mark, conf));
      }
      if (cuts.contains(null)) {
        return null;
      }
      if (endsFile) {
        cuts.add(source.end());
      }
      List<Section> sections = new ArrayList<>();
      for (int i = 0; i + 1 < cuts.size(); i++) {
        sections.add(count(marks.get(i).stretch, cuts.get(i), cuts.get(i + 1), conf));
      }
      return new Result(sections);
    } catch (InputException | DamagedDataException | EOFException e) {
      return null;
    }
  }

  private @Nullable Cut cutAfter(Mark mark, Configuration conf) throws IOException {
    if (mark.startsFile) {
      return Cut.START;
    }
    if (mark.stretch == null) {
      boolean bgzf = source.storage() == Storage.BGZF;
      return ProbingCutter.probe(
          source.file(), bgzf, mark.offset, window, source::findBoundary, conf);
    }
    try (InputStream text = source.from(mark.stretch, conf)) {
      int boundary = source.findBoundary(text.readNBytes(LARGEST_WINDOW));
      return boundary == Boundary.NONE ? null : new Cut(mark.offset, boundary);
    }
  }

  private Section count(@Nullable Stretch stretch, Cut from, Cut to, Configuration conf)
      throws IOException {
    if (stretch == null) {
      return new Section(from, count(source.asText(source.between(from, to, conf), from)), null);
    }
    try (Stretch.Summing text = stretch.summing(source.from(stretch, conf))) {
      text.skipNBytes(from.skip());
      // A boundary lies past its mark, so the stream checks every member that ends in the stretch.
      long length = stretch.textLength() + to.skip() - from.skip();
      long records = count(to.equals(source.end()) ? text : new LimitedStream(text, length));
      return new Section(from, records, text.sums());
    }
  }

  private long count(InputStream text) throws IOException {
    List<Text> texts = List.of(new Text(text, source.file().name(), source.syntax(), 0));
    long records = 0;
    try (Fragments reads = Fragments.open(texts, opened -> opened, Decoding.PLAIN)) {
      while (!reads.atEnd() && reads.next()) {
        records++;
      }
    }
    return records;
  }
}
