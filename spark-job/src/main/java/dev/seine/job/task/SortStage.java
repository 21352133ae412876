package dev.seine.job.task;

import dev.seine.index.Contig;
import dev.seine.output.OutputOptions;
import dev.seine.output.sort.CoordinateRanges;
import dev.seine.output.sort.RangeSorter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Sorts by coordinate through Spark's shuffle.
 *
 * <p>The aligning tasks first store their records, cut into fine ranges of the reference. So the
 * partitions can be cut by where the records really lie, however large or uneven the input turned
 * out to be, and a lost executor costs a copy rather than an alignment of reads that came from a
 * pipe.
 */
public final class SortStage {
  private static final int MOST_RANGES = 1 << 13;
  private static final int BASES_PER_RANGE = 1 << 12;
  private static final long PARTITION_BYTES = RangeSorter.MEMORY * 2L / 3;
  private static final long LEAST_PARTITION_BYTES = 1 << 16;
  private static final int TASKS_PER_CORE = 4;

  private final List<String> files = new ArrayList<>();
  private final long[] rangeSizes;

  public SortStage(OutputOptions output) {
    rangeSizes = new long[ranges(output).count()];
  }

  static CoordinateRanges ranges(OutputOptions output) {
    long bases = output.header().contigs().stream().mapToLong(Contig::length).sum();
    int ranges = (int) Math.min(MOST_RANGES, 1 + bases / BASES_PER_RANGE);
    return new CoordinateRanges(output.header().contigs(), ranges);
  }

  /** Where large temporary files go. YARN points it at the container's own directory. */
  public static Path scratch() {
    return Path.of(System.getProperty("seine.scratch", System.getProperty("java.io.tmpdir")));
  }

  /** Takes the stored records of a split. */
  public void add(Outcome aligned) {
    files.add(aligned.file);
    Arrays.setAll(rangeSizes, range -> rangeSizes[range] + aligned.rangeSizes[range]);
  }

  /** Submits a task for each partition, and returns their number. */
  public int submit(Tasks tasks, JavaSparkContext spark, WorkerHandle handle, int parallelism) {
    long total = Arrays.stream(rangeSizes).sum();
    if (total == 0) {
      return 0;
    }
    long share = total / ((long) TASKS_PER_CORE * parallelism);
    long target = Math.max(LEAST_PARTITION_BYTES, Math.min(PARTITION_BYTES, share));
    int[] partitionOfRange = group(rangeSizes, target);
    int partitions = partitionOfRange[rangeSizes.length - 1] + 1;
    JavaPairRDD<Integer, byte[]> blocks =
        spark
            .parallelize(files, Math.min(files.size(), partitions))
            .flatMapToPair(file -> read(handle, file, partitionOfRange))
            // An Integer is its own hash.
            .partitionBy(new HashPartitioner(partitions));
    tasks.submit(blocks.values(), partition -> sort(handle.get(), partition));
    return partitions;
  }

  /** Joins neighbouring ranges into partitions of at most the target size, where they fit. */
  static int[] group(long[] rangeSizes, long target) {
    int[] partitionOfRange = new int[rangeSizes.length];
    int partition = 0;
    long filled = 0;
    for (int range = 0; range < rangeSizes.length; range++) {
      if (filled > 0 && rangeSizes[range] > 0 && filled + rangeSizes[range] > target) {
        partition++;
        filled = 0;
      }
      filled += rangeSizes[range];
      partitionOfRange[range] = partition;
    }
    return partitionOfRange;
  }

  private static Iterator<Tuple2<Integer, byte[]>> read(
      WorkerHandle handle, String file, int[] partitionOfRange) throws IOException {
    InputStream stored = handle.get().open(file);
    TaskCompletionListener closer = task -> IOUtils.closeStream(stored);
    TaskContext.get().addTaskCompletionListener(closer);
    return new BlockFile.Reader(stored, partitionOfRange, handle.onCluster());
  }

  private static Outcome sort(Worker worker, Iterator<byte[]> blocks) throws IOException {
    RangeSorter sorter = new RangeSorter(worker.settings.output(), worker.letters(), scratch());
    return Outcome.of(
        "sort",
        TaskContext.getPartitionId(),
        outcome ->
            outcome.fileIndex =
                sorter.write(blocks, worker.create(outcome.file), worker.settings.merged()));
  }
}
