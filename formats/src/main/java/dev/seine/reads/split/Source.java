package dev.seine.reads.split;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.Quoting;
import dev.seine.io.path.InputFile;
import dev.seine.io.stream.BlockStream;
import dev.seine.io.stream.Content;
import dev.seine.io.stream.Content.Kind;
import dev.seine.io.stream.Content.Storage;
import dev.seine.io.stream.DamagedDataException;
import dev.seine.io.stream.LimitedStream;
import dev.seine.io.stream.Pipe;
import dev.seine.io.stream.ReadAhead;
import dev.seine.reads.bam.BamText;
import dev.seine.reads.cram.CramAsBam;
import dev.seine.reads.cram.IndexedContigs;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.RecordBounds;
import dev.seine.reads.parse.RecordCleaner;
import dev.seine.reads.parse.RecordScanner;
import dev.seine.reads.parse.RecordScanner.Text;
import dev.seine.reads.parse.Syntax;
import dev.seine.reads.split.FileRange.Cut;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * One file of reads on the driver, and what its first records say about it. Warnings come from
 * those records alone, so they do not depend on how the file is split.
 */
public final class Source {
  /** Roughly how many bytes of text a compressed byte stands for. */
  static final int EXPANSION = 3;

  private static final int RECORDS_INSPECTED = 1000;
  private static final int BYTES_AHEAD = 4 << 20;

  /** Phred+33 scores above this, 50, are rare; it is 19 in Phred+64. */
  private static final int HIGH_QUALITY = 'S';

  private final InputFile file;
  private final Configuration conf;
  private final Decoding decoding;
  private final IndexedContigs contigs;
  private final @Nullable Pipe pipe;
  private final AtomicLong bytesRead = new AtomicLong();
  private Storage storage = Storage.STREAM;
  private Syntax syntax = Syntax.FASTQ;
  private BlockStarts blockStarts = new BlockStarts();
  private List<String> readGroups = List.of();
  private Kind kind = Kind.TEXT;
  private Storage packing = Storage.STREAM;
  private boolean empty;
  private boolean wrapped;

  /** Call {@link #inspect} next. */
  public Source(InputFile file, Decoding decoding, IndexedContigs contigs, Configuration conf) {
    this.contigs = contigs;
    this.file = file;
    this.conf = conf;
    this.decoding = decoding;
    pipe = file.pipe() ? new Pipe(file, conf) : null;
  }

  public InputFile file() {
    return file;
  }

  /** How the file is stored. */
  public Storage packing() {
    return packing;
  }

  public Kind kind() {
    return kind;
  }

  /** How the driver can hand it out: in ranges of the file, or as a stream. */
  Storage storage() {
    return storage;
  }

  public Syntax syntax() {
    return syntax;
  }

  boolean empty() {
    return empty;
  }

  /** Whether it is FASTQ with wrapped lines among its first records. */
  public boolean wrapped() {
    return wrapped;
  }

  /** An estimate of the bytes of text that so many bytes of the file stand for. */
  public long textBytes(long stored) {
    return storage == Storage.PLAIN ? stored : EXPANSION * stored;
  }

  /** How far {@link #readThrough} has got in the file; 0 for a pipe, as its size is. */
  long bytesRead() {
    return Math.min(bytesRead.get(), file.size());
  }

  /** Learns the format, and refuses the file now if its first records are malformed. */
  public FirstRecords inspect(Consumer<Message> warnings) throws IOException {
    try (Content content = Content.of(stored(false), file.name())) {
      kind = content.kind();
      packing = content.storage();
      boolean text = kind == Kind.TEXT;
      storage = file.pipe() || !text || packing == Storage.GZIP ? Storage.STREAM : packing;
      syntax = text ? syntaxOf(content.stream()) : Syntax.BAM_TEXT;
      readGroups = text ? List.of() : readGroupsOf(asBam(content));
    }
    try (Fragments records =
        new Fragments(List.of(peek()), Decoding.PLAIN, RecordScanner.SMALL_REGION)) {
      return inspect(records, warnings);
    }
  }

  private List<String> readGroupsOf(InputStream bam) throws IOException {
    try {
      return BamText.readGroups(bam);
    } catch (DamagedDataException e) {
      throw new InputException(file.name() + ": header: " + e.getMessage(), e);
    }
  }

  /** The {@code @RG} lines of its header. A read of the nth has group n, and any other group 0. */
  public List<String> readGroups() {
    return readGroups;
  }

  private Syntax syntaxOf(InputStream text) throws IOException {
    try {
      for (int i = 0, b; i < RecordScanner.MAX_RECORD && (b = text.read()) >= 0; i++) {
        if (b == '@' || b == '>') {
          return b == '@' ? Syntax.FASTQ : Syntax.FASTA;
        }
        if (!RecordScanner.isBlank((byte) b) && b != 0xef && b != 0xbb && b != 0xbf) {
          throw new InputException(
              "%s: record 1: not FASTQ, FASTA, BAM or CRAM: expected '@' or '>', found %s"
                  .formatted(file.name(), Quoting.character((byte) b)));
        }
      }
    } catch (DamagedDataException e) {
      throw new InputException(file.name() + ": record 1: " + e.getMessage(), e);
    }
    return Syntax.FASTQ;
  }

  private FirstRecords inspect(Fragments records, Consumer<Message> warnings) throws IOException {
    RecordCleaner cleaner = new RecordCleaner(Decoding.PLAIN);
    ReadBatch batch = new ReadBatch();
    RecordBounds record = records.first;
    int lowest = Byte.MAX_VALUE;
    int highest = 0;
    List<String> titles = new ArrayList<>();
    int staleRepeat = 0;
    records.refill();
    while (batch.size() < RECORDS_INSPECTED && !records.needsRefill() && records.next()) {
      cleaner.add(record, batch);
      titles.add(record.title());
      if (record.staleRepeat && staleRepeat == 0) {
        staleRepeat = titles.size();
      }
      if (syntax == Syntax.FASTQ) {
        wrapped |= record.wrapped();
        for (int at = record.qualities; at < record.qualities + record.length; at++) {
          lowest = Math.min(lowest, record.data[at]);
          highest = Math.max(highest, record.data[at]);
        }
      }
    }
    empty = batch.size() == 0;
    if (empty) {
      warnings.accept(Message.of("%s holds no reads", file.name()));
    }
    if (decoding.phred64() && lowest < RecordCleaner.PHRED64_ZERO) {
      syntax = Syntax.SOLEXA_FASTQ;
    }
    if (!decoding.phred64() && lowest >= RecordCleaner.SOLEXA_LOWEST && highest > HIGH_QUALITY) {
      warnings.accept(
          Message.of("%s: the qualities look like Phred+64; if so, add {phred64}", file.name()));
    }
    return new FirstRecords(file.name(), titles, syntax == Syntax.BAM_TEXT, staleRepeat);
  }

  /** The text from its start, for a look that leaves a pipe as it was. */
  public Text peek() throws IOException {
    return text(decode(stored(false)));
  }

  /** The text from its start, for the last time; a thread of its own decompresses it. */
  Text readThrough() throws IOException {
    blockStarts = new BlockStarts();
    if (storage == Storage.PLAIN) {
      return text(new LimitedStream(stored(true), file.size()));
    }
    return text(new ReadAhead(file.name(), BYTES_AHEAD, this::decodeThrough));
  }

  private InputStream decodeThrough() throws IOException {
    InputStream stored = counted(stored(true));
    if (storage == Storage.BGZF) {
      return BgzfStream.parallel(stored, blockStarts);
    }
    return decode(
        kind != Kind.TEXT && packing == Storage.BGZF ? BgzfStream.parallel(stored, null) : stored);
  }

  /**
   * Where a task finds the text that {@link #readThrough} gives at this offset, in a file that is
   * not a {@link Storage#STREAM}. Offsets must not decrease from call to call.
   */
  Cut cutAt(long offset) {
    return storage == Storage.BGZF ? blockStarts.cutAt(offset) : new Cut(offset, 0);
  }

  private Text text(InputStream stream) {
    return new Text(stream, file.name(), syntax, 0);
  }

  private InputStream decode(InputStream stored) throws IOException {
    Content content = Content.of(stored, file.name());
    return content.kind() == Kind.TEXT
        ? content.stream()
        : new BamText(asBam(content), decoding.copyTags());
  }

  private InputStream asBam(Content content) {
    return content.kind() == Kind.CRAM
        ? new CramAsBam(content.stream(), contigs, decoding.copyTags())
        : content.stream();
  }

  private InputStream stored(boolean last) throws IOException {
    return pipe == null ? file.open(conf) : pipe.open(last);
  }

  private InputStream counted(InputStream in) {
    bytesRead.set(0);
    return new BlockStream() {
      @Override
      protected int readBlock(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        bytesRead.addAndGet(Math.max(0, count));
        return count;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
