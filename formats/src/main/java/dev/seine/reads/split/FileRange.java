package dev.seine.reads.split;

import dev.seine.io.path.InputFile;
import dev.seine.io.stream.LimitedStream;
import dev.seine.reads.parse.RecordScanner.Text;
import dev.seine.reads.parse.Syntax;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/**
 * The records between two places of a plain or BGZF file.
 *
 * @param file where the bytes are: the user's file, or a staged chunk that goes by its name
 * @param bgzf whether the bytes are BGZF blocks rather than plain text
 * @param recordsBefore how many records precede it in the user's file, or {@link #UNCOUNTED}
 */
public record FileRange(
    InputFile file, boolean bgzf, Syntax syntax, Cut from, Cut to, long recordsBefore)
    implements Range {
  static final long UNCOUNTED = -1;

  /**
   * A place in a file's text.
   *
   * @param offset a place in the file: any byte of plain text, or the start of a BGZF block
   * @param skip bytes of text past that block's start; 0 in a plain file
   */
  public record Cut(long offset, long skip) implements Serializable {
    public static final Cut START = new Cut(0, 0);
  }

  /** All that lies before this range, and the range itself. */
  FileRange withAllBefore() {
    return new FileRange(file, bgzf, syntax, Cut.START, to, 0);
  }

  @Override
  public Text open(Configuration conf) throws IOException {
    return new Text(stream(conf), file.name(), syntax, Math.max(0, recordsBefore));
  }

  /** The bytes between the cuts, decompressed. */
  public InputStream stream(Configuration conf) throws IOException {
    InputStream stored =
        new LimitedStream(file.open(conf, from.offset()), to.offset() - from.offset());
    return bgzf ? inflate(stored, conf) : stored;
  }

  private InputStream inflate(InputStream blocks, Configuration conf) throws IOException {
    InputStream text = BgzfStream.of(blocks, to.offset() == file.size());
    try {
      if (to.skip() > 0) {
        InputStream rest = BgzfStream.of(file.open(conf, to.offset()), true);
        text = new SequenceInputStream(text, new LimitedStream(rest, to.skip()));
      }
      text.skipNBytes(from.skip());
      return text;
    } catch (IOException | RuntimeException e) {
      text.close();
      throw e;
    }
  }
}
