package dev.seine.reads.split;

import dev.seine.io.path.InputFile;
import dev.seine.io.stream.Content.Storage;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.RecordScanner;
import dev.seine.reads.split.FileRange.Cut;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an input by passing over all its records, the two files of a pair in step. A range of a
 * plain or BGZF file is a range of that file; the text of any other is copied to a staged chunk.
 */
final class ScanningCutter implements Cutter {
  /** More than a BGZF block holds: a cut this far from one lies in gzip that was appended. */
  private static final int MAX_SKIP = 1 << 16;

  private final List<Source> sources;
  private final Decoding decoding;
  private final Staging staging;

  ScanningCutter(List<Source> sources, Decoding decoding, Staging staging) {
    this.sources = sources;
    this.decoding = decoding;
    this.staging = staging;
  }

  @Override
  public void cut(SplitSizes sizes, Sink sink) throws IOException {
    boolean piped = sources.stream().anyMatch(source -> source.file().pipe());
    List<Track> tracks = new ArrayList<>();
    try (Fragments fragments = Fragments.open(sources, Source::readThrough, decoding)) {
      for (int i = 0; i < sources.size(); i++) {
        tracks.add(new Track(sources.get(i), fragments.scanners().get(i)));
      }
      for (boolean last = fragments.atEnd(); !last; ) {
        long chunks = tracks.stream().filter(Track::needsChunk).count();
        if (chunks > 0) {
          staging.awaitRoom((int) chunks);
        }
        for (Track track : tracks) {
          track.begin();
        }
        last = pass(fragments, piped ? sizes.nextOfPipe(fragments.offset()) : sizes.next());
        List<FileRange> ranges = new ArrayList<>();
        long bytes = 0;
        for (Track track : tracks) {
          ranges.add(track.end());
          long share = track.takeShare(last);
          sizes.advance(track.source.textBytes(share));
          bytes += share;
        }
        sink.accept(ranges, bytes);
      }
    } finally {
      for (Track track : tracks) {
        track.closeChunk();
      }
    }
  }

  /** Passes at least one fragment and {@code size} bytes, and says whether the input has ended. */
  private static boolean pass(Fragments fragments, long size) throws IOException {
    long start = fragments.offset();
    while (fragments.offset() - start < size) {
      if (fragments.needsRefill()) {
        fragments.refill();
      }
      if (!fragments.next()) {
        return true;
      }
    }
    return fragments.atEnd();
  }

  /** The range that is being cut from one file. */
  private final class Track {
    private final Source source;
    private final RecordScanner scanner;
    private long start;
    private long recordsBefore;
    private long bytesShared;
    private @Nullable Path chunk;
    private @Nullable OutputStream out;

    Track(Source source, RecordScanner scanner) {
      this.source = source;
      this.scanner = scanner;
    }

    boolean needsChunk() {
      return source.storage() == Storage.STREAM || source.cutAt(scanner.offset()).skip() > MAX_SKIP;
    }

    void begin() throws IOException {
      start = scanner.offset();
      recordsBefore = scanner.records();
      chunk = null;
      if (needsChunk()) {
        chunk = staging.newChunk();
        out = staging.create(chunk);
        scanner.copyTo(out);
      }
    }

    FileRange end() throws IOException {
      if (chunk == null) {
        Cut from = source.cutAt(start);
        Cut to = source.cutAt(scanner.offset());
        boolean bgzf = source.storage() == Storage.BGZF;
        return new FileRange(source.file(), bgzf, source.syntax(), from, to, recordsBefore);
      }
      scanner.copyTo(null);
      closeChunk();
      long size = scanner.offset() - start;
      InputFile file = new InputFile(source.file().name(), chunk, size, false);
      return new FileRange(
          file, false, source.syntax(), Cut.START, new Cut(size, 0), recordsBefore);
    }

    /** The stored bytes passed since the last call. */
    long takeShare(boolean last) {
      long passed = chunk == null ? source.cutAt(scanner.offset()).offset() : source.bytesRead();
      long share = (last ? source.file().size() : passed) - bytesShared;
      bytesShared += share;
      return share;
    }

    void closeChunk() throws IOException {
      OutputStream open = out;
      out = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
