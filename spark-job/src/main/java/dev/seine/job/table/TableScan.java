package dev.seine.job.table;

import dev.seine.io.path.InputFile;
import dev.seine.job.task.BatchAligner;
import dev.seine.job.task.JavaSerialization;
import dev.seine.job.task.Libraries;
import dev.seine.job.task.WorkerHandle;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.SplitReader;
import dev.seine.reads.split.Portions;
import dev.seine.reads.split.Portions.Whole;
import dev.seine.reads.split.Split;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * The tasks of one query.
 *
 * @param columns those that it wants, in its order
 */
public record TableScan(WorkerHandle handle, Libraries libraries, List<String> columns)
    implements Serializable {
  /** Of a file as it is stored, for each task after the shuffle. */
  private static final long BYTES_PER_TASK = 32 << 20;

  private static final int MOST_TASKS = 1 << 14;

  /** Splits are aligned where they are read. Whole inputs are first spread by a shuffle. */
  public JavaRDD<InternalRow> ofFiles(JavaSparkContext spark, Portions portions, int parallelism)
      throws IOException {
    JavaRDD<InternalRow> rows = oneEach(spark, portions.splits()).flatMap(this::alignSplit);
    if (portions.wholes().isEmpty()) {
      return rows;
    }
    long bytes =
        portions.wholes().stream()
            .flatMap(whole -> whole.files().stream())
            .mapToLong(InputFile::size)
            .sum();
    int tasks = (int) Math.min(MOST_TASKS, Math.max(parallelism, bytes / BYTES_PER_TASK));
    return rows.union(
        oneEach(spark, portions.wholes())
            .flatMap(this::readWhole)
            .repartition(tasks)
            .mapPartitions(packed -> align(new ShuffledBatches(packed), aligner())));
  }

  /** Each partition of the reads is aligned where it is. */
  public JavaRDD<InternalRow> ofTable(ReadTable reads, Decoding decoding) {
    String name = reads.name;
    return reads
        .rows
        .javaRDD()
        .mapPartitions(rows -> align(new RowBatches(rows, name, decoding), aligner()));
  }

  private static JavaRDD<byte[]> oneEach(JavaSparkContext spark, List<? extends Serializable> parts)
      throws IOException {
    List<byte[]> packed = new ArrayList<>();
    for (Serializable part : parts) {
      packed.add(JavaSerialization.pack(part));
    }
    return packed.isEmpty() ? spark.emptyRDD() : spark.parallelize(packed, packed.size());
  }

  private BatchAligner aligner() throws IOException {
    return new BatchAligner(handle, libraries);
  }

  private Iterator<InternalRow> alignSplit(byte[] packed) throws IOException {
    Split split = JavaSerialization.unpack(packed, Split.class);
    BatchAligner aligner = aligner();
    return align(Batches.of(split.open(aligner.conf()), split.input()), aligner);
  }

  private Iterator<byte[]> readWhole(byte[] packed) throws IOException {
    Whole whole = JavaSerialization.unpack(packed, Whole.class);
    BatchAligner aligner = aligner();
    SplitReader reader = whole.open(aligner.contigs(), aligner.conf());
    return ShuffledBatches.pack(Batches.of(reader, whole.input()));
  }

  private Iterator<InternalRow> align(Batches batches, BatchAligner aligner) {
    AlignedRows rows = new AlignedRows(batches, aligner, columns);
    Batches.closeWithTask(rows);
    return rows;
  }
}
