package dev.seine.job;

import static java.util.Objects.requireNonNull;

import dev.seine.index.FmIndex;
import dev.seine.index.IndexHeader;
import dev.seine.index.store.IndexStore;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.Location;
import dev.seine.job.commit.Destination;
import dev.seine.job.commit.OutputRequest;
import dev.seine.job.spark.Footprint;
import dev.seine.job.spark.IndexBroadcast;
import dev.seine.job.spark.SparkAccess;
import dev.seine.job.task.AlignTask;
import dev.seine.job.task.JavaSerialization;
import dev.seine.job.task.Libraries;
import dev.seine.job.task.SortStage;
import dev.seine.job.task.SparkErrands;
import dev.seine.job.task.TaskSettings;
import dev.seine.job.task.Tasks;
import dev.seine.job.task.Worker;
import dev.seine.job.task.WorkerHandle;
import dev.seine.output.OutputOptions;
import dev.seine.output.header.OutputHeader;
import dev.seine.output.summary.Summary;
import dev.seine.output.summary.Tally;
import dev.seine.reads.ReadInput;
import dev.seine.reads.cram.IndexedContigs;
import dev.seine.reads.split.Split;
import dev.seine.reads.split.SplitFeed;
import dev.seine.reads.survey.Errands;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The driver's side of one run. Whatever can be refused is refused before Spark starts. */
public final class AlignJob {
  /**
   * In local mode the driver's pass over a pair of gzip files feeds about six cores, and a survey
   * by tasks decompresses them three times. So it pays only on a large machine.
   */
  private static final int CORES_TO_SURVEY = 12;

  private final AlignRequest request;
  private final SparkAccess spark;
  private final Configuration conf;
  private final Progress progress;

  private final List<String> warnings = new ArrayList<>();
  private final Tally tally = new Tally();
  private final Map<Integer, String> plans = new TreeMap<>();
  private final List<Summary.Task> timings = new ArrayList<>();
  private final Map<Integer, Split> running = new ConcurrentHashMap<>();
  private final Map<Integer, String> filesWithSingles = new TreeMap<>();
  private long bytesDone;
  private int partitionsDone;

  private AlignJob(AlignRequest request, SparkAccess spark, Progress progress) {
    this.request = request;
    this.spark = spark;
    this.progress = progress;
    conf = spark.hadoop();
  }

  /**
   * Aligns the reads and publishes the output.
   *
   * @param startMillis when the run began, for the summary's wall time
   */
  public static Summary run(
      AlignRequest request, SparkAccess spark, Progress progress, long startMillis)
      throws IOException {
    return new AlignJob(request, spark, progress).run(startMillis);
  }

  private Summary run(long startMillis) throws IOException {
    if (request.output().streamed() && !spark.isLocal()) {
      throw new InputException(request.output().path() + ": a stream works in local mode only");
    }
    InputFile indexFile = IndexStore.find(Location.of(request.index(), conf));
    IndexHeader header = IndexStore.readHeader(indexFile, conf);
    spark.provide(new Footprint(header.sizeInBytes(), request.output().sort()));
    CompletableFuture<FmIndex> localIndex =
        spark.isLocal() ? Worker.load(() -> IndexStore.read(indexFile, conf)) : null;

    IndexedContigs contigs =
        new IndexedContigs(header.contigs(), () -> IndexStore.readReference(indexFile, conf));
    ReadInput input = ReadInput.open(request.reads(), contigs, conf, this::warn);
    OutputOptions output = outputOptions(header, input);
    LibrarySurvey survey =
        new LibrarySurvey(input, output.header().readGroups(), request.pairing());
    Advice advice = new Advice(input, request.options(), this::warn);
    Libraries libraries;
    List<Path> inputs = new ArrayList<>(input.files());
    inputs.add(indexFile.path());

    try (Destination destination = Destination.open(request.output(), output, inputs, conf)) {
      Path workspace = destination.workspace.root().path();
      TaskSettings settings =
          new TaskSettings(
              request.options(), request.strategy(), output, request.output().merged(), workspace);
      progress.show("starting Spark", Double.NaN);
      try (WorkerHandle handle =
              localIndex != null
                  ? WorkerHandle.local(new Worker(settings, conf, localIndex))
                  : broadcast(settings, indexFile, header);
          SplitFeed feed = input.splits(spark.parallelism(), workspace, errands(handle))) {
        if (survey.estimates()) {
          progress.show("estimating the insert size", Double.NaN);
        }
        libraries = survey.settle(spark, handle, this::warn);
        AlignTask task = new AlignTask(handle, libraries);
        if (request.output().sort()) {
          SortStage stage = new SortStage(output);
          align(feed, input.totalBytes(), task, stage::add);
          sort(stage, handle, destination);
        } else {
          align(feed, input.totalBytes(), task, destination::add);
        }
        advice.review(tally, spark, handle);
        if (localIndex
            != null) { // With no reads, no task has looked at whether the index is sound.
          handle.get().awaitIndex();
        }
      }
      if (input.paired()) {
        warnOfSingleReads();
      }
      Summary summary =
          new Summary(
              Version.get(),
              request.commandLine(),
              request.describe(),
              tally,
              plans,
              libraries.named(),
              warnings,
              timings,
              (System.currentTimeMillis() - startMillis) / 1e3);
      destination.commit(summary);
      return summary;
    }
  }

  private OutputOptions outputOptions(IndexHeader index, ReadInput input) throws IOException {
    OutputRequest output = request.output();
    OutputHeader header =
        new OutputHeader(
            index.contigs(),
            InputGroups.of(input, output, this::warn),
            Version.get(),
            request.commandLine(),
            output.sort());
    return new OutputOptions(
        output.format(), header, output.omitUnmapped(), request.options().scored());
  }

  private WorkerHandle broadcast(TaskSettings settings, InputFile index, IndexHeader header)
      throws IOException {
    JavaSparkContext context = spark.context();
    IndexBroadcast sent =
        IndexBroadcast.send(
            index,
            header.fingerprint(),
            conf,
            context,
            done -> progress.show("broadcasting the index", done));
    return WorkerHandle.broadcast(settings, conf, sent, spark);
  }

  private @Nullable Errands errands(WorkerHandle handle) {
    return spark.isLocal() && spark.parallelism() < CORES_TO_SURVEY
        ? null
        : new SparkErrands(spark.context(), handle);
  }

  private void warnOfSingleReads() {
    long singles = tally.reads() - 2 * tally.pairs();
    if (singles > 0) {
      warn(
          Message.of(
              "%s: %s no mate as a neighbour, and %s; if mates are only out of order, group them"
                  + " by name first",
              String.join(", ", filesWithSingles.values().stream().distinct().limit(3).toList()),
              singles == 1 ? "1 read has" : Message.of("%,d reads have", singles),
              singles == 1 ? "is aligned as a single read" : "are aligned as single reads"));
    }
  }

  private void align(SplitFeed feed, long totalBytes, AlignTask task, Tasks.Receiver next)
      throws IOException {
    JavaSparkContext context = spark.context();
    try (Tasks tasks = new Tasks(context)) {
      Thread feeder = new Thread(() -> submitWaves(feed, context, tasks, task), "seine-waves");
      feeder.setDaemon(true);
      feeder.start();
      tasks.drain(
          outcome -> {
            Split split = requireNonNull(running.remove(outcome.number));
            feed.release(split);
            bytesDone += split.bytes();
            tally.add(outcome.tally);
            if (outcome.tally.reads() > 2 * outcome.tally.pairs()) {
              filesWithSingles.put(split.input(), split.file());
            }
            plans.putAll(outcome.plans);
          },
          outcome -> {
            timings.add(new Summary.Task("align", outcome.number, outcome.seconds));
            next.accept(outcome);
          },
          () ->
              progress.show(
                  "aligning, " + tally.reads() + " reads done", (double) bytesDone / totalBytes));
    }
  }

  /** Submits splits as they become ready, without waiting for earlier ones to finish. */
  private void submitWaves(SplitFeed feed, JavaSparkContext context, Tasks tasks, AlignTask task) {
    try {
      for (List<Split> wave = feed.take(); !wave.isEmpty(); wave = feed.take()) {
        List<byte[]> packed = new ArrayList<>();
        for (Split split : wave) {
          running.put(split.number(), split);
          packed.add(JavaSerialization.pack(split));
        }
        tasks.submit(context.parallelize(packed, packed.size()), task);
      }
      tasks.end(null);
    } catch (Throwable e) {
      tasks.end(e);
    }
  }

  private void sort(SortStage stage, WorkerHandle handle, Destination destination)
      throws IOException {
    try (Tasks tasks = new Tasks(spark.context())) {
      int partitions = stage.submit(tasks, spark.context(), handle, spark.parallelism());
      tasks.end(null);
      tasks.drain(
          outcome -> partitionsDone++,
          outcome -> {
            timings.add(new Summary.Task("sort", outcome.number, outcome.seconds));
            destination.add(outcome);
          },
          () -> progress.show("sorting", (double) partitionsDone / partitions));
    }
  }

  private void warn(Message message) {
    String warning = progress.spell(message);
    warnings.add(warning);
    progress.warn(warning);
  }
}
