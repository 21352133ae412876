package dev.seine.job;

import static java.util.Objects.requireNonNull;

import dev.seine.index.IndexHeader;
import dev.seine.index.store.IndexStore;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.Location;
import dev.seine.job.spark.Footprint;
import dev.seine.job.spark.IndexBroadcast;
import dev.seine.job.spark.SparkAccess;
import dev.seine.job.table.ReadTable;
import dev.seine.job.table.TableScan;
import dev.seine.job.task.Libraries;
import dev.seine.job.task.SparkErrands;
import dev.seine.job.task.TaskSettings;
import dev.seine.job.task.WorkerHandle;
import dev.seine.output.Format;
import dev.seine.output.OutputOptions;
import dev.seine.output.header.OutputHeader;
import dev.seine.output.header.ReadGroup;
import dev.seine.output.header.ReadGroups;
import dev.seine.output.parquet.Column;
import dev.seine.reads.ReadInput;
import dev.seine.reads.cram.IndexedContigs;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.split.Portions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of a table of alignments. Bad settings and files are refused at once; the index
 * is sent, and the library estimated, when the first query runs.
 *
 * <p>This is Spark's older kind of source, since only that kind works in {@code CREATE TABLE} on
 * Spark 3.5.
 */
public final class AlignmentTable extends BaseRelation implements PrunedScan {
  /** The tasks of a table write no files. */
  private static final Path NO_WORKSPACE = new Path("/nonexistent");

  private final SQLContext sql;
  private final AlignRequest request;
  private final SparkAccess spark;
  private final Progress progress = new Progress(System.err, Progress.Style.QUIET, Message::inJava);
  private final InputFile indexFile;
  private final IndexHeader index;
  private final @Nullable ReadTable table;
  private final @Nullable ReadInput files;
  private final OutputOptions output;

  private @Nullable WorkerHandle handle;
  private @Nullable Libraries libraries;
  private @Nullable Portions portions;

  /** The alignments of a table of reads, or if that is null, of the request's files. */
  public AlignmentTable(SQLContext sql, AlignRequest request, @Nullable ReadTable table)
      throws IOException {
    this.sql = sql;
    this.request = request;
    this.table = table;
    spark = SparkAccess.borrow(JavaSparkContext.fromSparkContext(sql.sparkContext()));
    Configuration conf = spark.hadoop();
    indexFile = IndexStore.find(Location.of(request.index(), conf));
    index = IndexStore.readHeader(indexFile, conf);
    spark.provide(new Footprint(index.sizeInBytes(), false));
    IndexedContigs contigs =
        new IndexedContigs(index.contigs(), () -> IndexStore.readReference(indexFile, conf));
    files = table == null ? ReadInput.open(request.reads(), contigs, conf, this::warn) : null;
    ReadGroups groups =
        files != null ? InputGroups.of(files, request.output(), this::warn) : groupOfTable();
    OutputHeader header = new OutputHeader(index.contigs(), groups, Version.get(), "", false);
    output =
        new OutputOptions(
            Format.PARQUET, header, request.output().omitUnmapped(), request.options().scored());
  }

  private ReadGroups groupOfTable() {
    List<ReadGroup> given = request.output().readGroups();
    if (given.size() > 1) {
      throw new InputException(Message.of("a table of reads takes one {read-group}"));
    }
    return ReadGroups.given(
        given.isEmpty() ? List.of(ReadGroup.ofSample(requireNonNull(table).name())) : given);
  }

  private void warn(Message message) {
    progress.warn(progress.spell(message));
  }

  @Override
  public SQLContext sqlContext() {
    return sql;
  }

  /** As Spark reads it from a Parquet file, where every column may be null. */
  @Override
  public StructType schema() {
    StructType schema = new StructType();
    for (Column column : Column.all(output.scored())) {
      boolean number = column.kind() == Column.Kind.NUMBER;
      schema = schema.add(column.name(), number ? DataTypes.IntegerType : DataTypes.StringType);
    }
    return schema;
  }

  /** The rows are in Spark's own form already, which it then takes for {@code Row}s. */
  @Override
  public boolean needConversion() {
    return false;
  }

  @Override
  @SuppressWarnings("unchecked")
  public synchronized RDD<Row> buildScan(String[] columns) {
    try {
      return (RDD<Row>) (RDD<?>) rows(List.of(columns)).rdd();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JavaRDD<InternalRow> rows(List<String> columns) throws IOException {
    if (handle == null) {
      TaskSettings settings =
          new TaskSettings(request.options(), request.strategy(), output, false, NO_WORKSPACE);
      IndexBroadcast sent = IndexBroadcast.shared(indexFile, index.fingerprint(), spark);
      handle = WorkerHandle.broadcast(settings, spark.hadoop(), sent, spark);
    }
    if (libraries == null) {
      libraries = survey().settle(spark, handle, this::warn);
    }
    TableScan scan = new TableScan(handle, libraries, columns);
    if (table != null) {
      return scan.ofTable(table, decoding());
    }
    if (portions == null) {
      portions =
          requireNonNull(files)
              .portions(spark.parallelism(), new SparkErrands(spark.context(), handle));
    }
    return scan.ofFiles(spark.context(), portions, spark.parallelism());
  }

  private LibrarySurvey survey() throws IOException {
    ReadGroups groups = output.header().readGroups();
    return table != null
        ? new LibrarySurvey(table, decoding(), groups, request.pairing())
        : new LibrarySurvey(requireNonNull(files), groups, request.pairing());
  }

  private Decoding decoding() {
    return new Decoding(false, request.reads().phred64(), request.reads().copyTags(), null);
  }

  @Override
  public String toString() {
    return "seine " + request.index();
  }
}
