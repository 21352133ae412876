package dev.seine.reads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.reads.cram.IndexedContigs;
import dev.seine.reads.parse.SplitReader;
import dev.seine.reads.split.Split;
import dev.seine.reads.split.SplitFeed;
import dev.seine.reads.survey.Errands;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;

/** A temporary directory of inputs, and a consumer that reads them the way the job does. */
public final class Scratch implements AutoCloseable {
  final Configuration conf = new Configuration(false);
  public final Path directory;

  /** Of the last run. */
  public final List<String> warnings = new ArrayList<>();

  public final List<Split> splits = new ArrayList<>();

  /** The reads of paired input that came without a mate. */
  public final List<Read> singles = new ArrayList<>();

  /** Whether errands find the records, as on a cluster. */
  public boolean surveying;

  public Scratch() {
    try {
      directory = Files.createTempDirectory("seine-reads");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ReadOptions single(String file, long splitSize) {
    return new ReadOptions(List.of(file), List.of(), false, false, false, splitSize);
  }

  static ReadOptions paired(String reads, String mates, long splitSize) {
    return new ReadOptions(List.of(reads), List.of(mates), false, false, false, splitSize);
  }

  static ReadOptions interleaved(String file, long splitSize) {
    return new ReadOptions(List.of(file), List.of(), true, false, false, splitSize);
  }

  public String write(String name, String text) throws IOException {
    return write(name, Packing.PLAIN.pack(text));
  }

  public String write(String name, byte[] bytes) throws IOException {
    return Files.write(directory.resolve(name), bytes).toString();
  }

  public Path staging() {
    return directory.resolve(".staging");
  }

  public ReadInput open(ReadOptions options) throws IOException {
    warnings.clear();
    return ReadInput.open(
        options, IndexedContigs.NONE, conf, warning -> warnings.add(warning.spell("--"::concat)));
  }

  /** From now on, paths without a scheme go through Hadoop's ViewFs, and not as local files. */
  public void mount() {
    String table = directory.getFileName().toString();
    conf.set("fs.defaultFS", "viewfs://" + table + "/");
    conf.set("fs.viewfs.mounttable." + table + ".link." + directory, directory.toUri().toString());
  }

  SplitFeed feed(ReadInput input) {
    return input.splits(
        2, new org.apache.hadoop.fs.Path(staging().toString()), surveying ? errands() : null);
  }

  private Errands errands() {
    return new Errands() {
      @Override
      public <T extends Serializable> void run(
          List<? extends Errand<T>> errands, Class<T> type, Receiver<T> receiver)
          throws IOException {
        for (int i = 0; i < errands.size(); i++) {
          Errand<T> errand = SerializationUtils.clone(errands.get(i));
          receiver.accept(i, SerializationUtils.clone(errand.run(conf)));
        }
      }
    };
  }

  public List<Read> read(String text) throws IOException {
    return read(single(write("in.fq", text), 0));
  }

  public List<Read> read(ReadOptions options) throws IOException {
    return read(open(options));
  }

  public List<Read> read(ReadInput input) throws IOException {
    splits.clear();
    singles.clear();
    List<Read> reads = new ArrayList<>();
    try (SplitFeed feed = feed(input)) {
      for (List<Split> ready = feed.take(); !ready.isEmpty(); ready = feed.take()) {
        for (Split split : ready) {
          assertThat(split.number()).isEqualTo(splits.size());
          splits.add(split);
          reads.addAll(read(SerializationUtils.clone(split), input.paired()));
          feed.release(split);
        }
      }
    }
    return reads;
  }

  List<Read> read(Split split, boolean paired) throws IOException {
    List<Read> reads = new ArrayList<>();
    ReadBatch batch = new ReadBatch();
    try (SplitReader reader = split.open(conf)) {
      while (reader.next(batch)) {
        if (batch.paired()) {
          assertThat(paired).isTrue();
          assertThat(batch.size()).as("a batch must not end between mates").isEven();
        } else if (paired) {
          singles.addAll(Read.of(batch));
        }
        reads.addAll(Read.of(batch));
      }
    }
    return reads;
  }

  /** The message with which the input is refused, without the directory. */
  public String refusal(ReadOptions options) {
    Throwable thrown = catchThrowable(() -> read(options));
    assertThat(thrown).isInstanceOf(InputException.class);
    return ((InputException) thrown).text().spell("--"::concat).replace(directory + "/", "");
  }

  public String refusal(String text) throws IOException {
    return refusal(single(write("in.fq", text), 0));
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(directory.toFile());
  }
}
