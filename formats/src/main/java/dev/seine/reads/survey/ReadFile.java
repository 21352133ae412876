package dev.seine.reads.survey;

import dev.seine.io.gzip.Stretch;
import dev.seine.io.path.InputFile;
import dev.seine.io.stream.Content;
import dev.seine.io.stream.Content.Kind;
import dev.seine.io.stream.Content.Storage;
import dev.seine.reads.bam.BamBoundary;
import dev.seine.reads.bam.BamText;
import dev.seine.reads.parse.Boundary;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.RecordScanner.Text;
import dev.seine.reads.parse.Syntax;
import dev.seine.reads.split.FileRange;
import dev.seine.reads.split.FileRange.Cut;
import dev.seine.reads.split.Range;
import dev.seine.reads.split.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** What a task needs to know of a file of reads to open it anywhere. */
record ReadFile(
    InputFile file, Storage storage, Syntax syntax, List<String> readGroups, Decoding decoding)
    implements Serializable {

  /**
   * Where a record starts.
   *
   * @param stretch in a gzip file, the stretch from whose start the cut's skip counts
   */
  record Entry(Cut cut, @Nullable Stretch stretch) implements Serializable {
    static final Entry START = new Entry(Cut.START, null);
  }

  /**
   * The records after number {@code from} and up to {@code to}.
   *
   * @param recordsBefore how many precede the entry, which is at or before the first
   */
  record Run(ReadFile source, Entry entry, long recordsBefore, long from, long to)
      implements Range {
    @Override
    public InputFile file() {
      return source.file;
    }

    @Override
    public Text open(Configuration conf) throws IOException {
      InputStream text = source.asText(source.open(entry, conf), entry.cut);
      return new Text(text, file().name(), source.syntax, recordsBefore, from, to);
    }
  }

  static ReadFile of(Source source, Decoding decoding) {
    return new ReadFile(
        source.file(), source.packing(), source.syntax(), source.readGroups(), decoding);
  }

  /** Whether a file can be entered in the middle. */
  static boolean canEnter(Source source, Decoding decoding) {
    return source.kind() == Kind.BAM
        ? source.packing() == Storage.BGZF && decoding.marks() == null
        : source.packing() != Storage.STREAM && !source.wrapped();
  }

  Run whole() {
    return new Run(this, Entry.START, 0, 0, Text.ALL);
  }

  /** Where a fragment starts in these bytes of its content, or {@link Boundary#NONE}. */
  int findBoundary(byte[] content) {
    return syntax == Syntax.BAM_TEXT
        ? BamBoundary.find(content)
        : Boundary.find(content, syntax, decoding);
  }

  /** The content between two cuts of a plain or BGZF file. */
  InputStream between(Cut from, Cut to, Configuration conf) throws IOException {
    return new FileRange(file, storage == Storage.BGZF, syntax, from, to, 0).stream(conf);
  }

  Cut end() {
    return new Cut(file.size(), 0);
  }

  /** The content of a gzip file from a stretch on. */
  InputStream from(Stretch stretch, Configuration conf) throws IOException {
    return stretch.open(file.open(conf, stretch.offset()));
  }

  private InputStream open(Entry entry, Configuration conf) throws IOException {
    if (entry.stretch == null) {
      return storage == Storage.PLAIN || storage == Storage.BGZF
          ? between(entry.cut, end(), conf)
          : Content.of(file.open(conf), file.name()).stream();
    }
    InputStream content = from(entry.stretch, conf);
    try {
      content.skipNBytes(entry.cut.skip());
      return content;
    } catch (IOException | RuntimeException e) {
      content.close();
      throw e;
    }
  }

  /** The text of content that starts at this cut. */
  InputStream asText(InputStream content, Cut start) {
    if (syntax != Syntax.BAM_TEXT) {
      return content;
    }
    return start.equals(Cut.START)
        ? new BamText(content, decoding.copyTags())
        : BamText.continuing(content, readGroups, decoding.copyTags());
  }
}
