package dev.seine.job.task;

import dev.seine.align.Aligner;
import dev.seine.index.FmIndex;
import dev.seine.index.Reference;
import dev.seine.index.fasta.FastaLetters;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.OutputFiles;
import dev.seine.output.Format;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/** What the tasks of one job share in one JVM: the index, and aligners with their scratch space. */
public final class Worker {
  /** Work that needs an aligner to itself. */
  interface AlignerUse<T> {
    T apply(Aligner aligner) throws IOException;
  }

  final TaskSettings settings;
  final Configuration conf;
  final CompletableFuture<FmIndex> index;

  private final Deque<Aligner> idle = new ConcurrentLinkedDeque<>();
  private final Map<Integer, String> plans = new ConcurrentHashMap<>();
  private final AtomicReference<@Nullable FastaLetters> letters = new AtomicReference<>();
  private volatile boolean stopped;

  public Worker(TaskSettings settings, Configuration conf, CompletableFuture<FmIndex> index) {
    this.settings = settings;
    this.conf = conf;
    this.index = index;
  }

  /** Loads on a thread of its own: beside Spark's start, and safe from a task being killed. */
  public static CompletableFuture<FmIndex> load(Callable<FmIndex> reader) {
    CompletableFuture<FmIndex> index = new CompletableFuture<>();
    Thread loader =
        new Thread(
            () -> {
              try {
                index.complete(reader.call());
              } catch (Throwable e) {
                index.completeExceptionally(e);
              }
            },
            "seine-index-loader");
    loader.setDaemon(true);
    loader.start();
    return index;
  }

  /** Lends an aligner. One that has failed is not used again. */
  <T> T withAligner(AlignerUse<T> use) throws IOException {
    Aligner aligner = idle.poll();
    if (aligner == null) {
      aligner = new Aligner(awaitIndex(), settings.options(), settings.strategy());
    }
    T result = use.apply(aligner);
    idle.push(aligner);
    return result;
  }

  public FmIndex awaitIndex() throws IOException {
    try {
      return index.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the index was loading");
    } catch (ExecutionException e) {
      Message mendable = Faults.mendable(e);
      if (mendable != null) {
        throw new InputException(mendable, e);
      }
      throw new IOException("cannot load the index: " + e.getCause(), e.getCause());
    }
  }

  /** What CRAM is written against; null for other formats. */
  @Nullable FastaLetters letters() throws IOException {
    if (settings.output().format() != Format.CRAM) {
      return null;
    }
    Reference reference = awaitIndex().reference();
    return letters.updateAndGet(known -> known != null ? known : new FastaLetters(reference));
  }

  /** Whether loading has failed for a cause that may pass, unlike a damaged file. */
  boolean shouldLoadAgain() {
    return index.handle((loaded, e) -> e != null && Faults.mendable(e) == null).getNow(false);
  }

  String plan(Aligner aligner, int length) {
    return plans.computeIfAbsent(length, aligner::describePlan);
  }

  /** A name in the workspace for this attempt alone, so that attempts never meet. */
  static String attemptFile(String stage, int number) {
    return stage + "-" + number + "-attempt-" + TaskContext.get().taskAttemptId();
  }

  private Path path(String file) {
    return new Path(settings.workspace(), file);
  }

  InputStream open(String file) throws IOException {
    Path path = path(file);
    return InputFile.isLocal(path)
        ? new FileInputStream(InputFile.localFile(path))
        : path.getFileSystem(conf).open(path);
  }

  /** Synchronized with {@link #stop}, so that no late task makes the workspace again. */
  synchronized OutputStream create(String file) throws IOException {
    checkWanted();
    return OutputFiles.create(path(file), conf);
  }

  /** Ends the calling task if its job is over, or another attempt has won. */
  void checkWanted() {
    if (stopped || TaskContext.get().isInterrupted()) {
      throw new TaskKilledException("no longer needed");
    }
  }

  synchronized void stop() {
    stopped = true;
  }
}
