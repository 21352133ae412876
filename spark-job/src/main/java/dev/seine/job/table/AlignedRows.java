package dev.seine.job.table;

import dev.seine.align.model.ReadBatch;
import dev.seine.index.Contig;
import dev.seine.job.task.BatchAligner;
import dev.seine.output.encode.Bytes;
import dev.seine.output.parquet.Column;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The rows of one partition, made from the cells that Parquet files are made from. */
final class AlignedRows implements Iterator<InternalRow>, Closeable {
  private final Batches batches;
  private final BatchAligner aligner;
  private final List<Column> columns;
  private final List<Contig> contigs;

  /** Each column's place in a row, or -1 if the query does not want it. */
  private final int[] places;

  private final int width;
  private final ReadBatch batch = new ReadBatch();
  private @Nullable RowSpool spool;
  private int input = Batches.END;
  private boolean ended;
  private byte[] block = {};
  private int at;

  AlignedRows(Batches batches, BatchAligner aligner, List<String> wanted) {
    this.batches = batches;
    this.aligner = aligner;
    columns = Column.all(aligner.output().scored());
    contigs = aligner.output().header().contigs();
    places = columns.stream().mapToInt(column -> wanted.indexOf(column.name())).toArray();
    width = wanted.size();
  }

  @Override
  public boolean hasNext() {
    try {
      while (at == block.length && !ended) {
        at = 0;
        block = spool == null ? new byte[0] : spool.take();
        if (block.length == 0) {
          alignBatch();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return at < block.length;
  }

  private void alignBatch() throws IOException {
    int from = batches.next(batch);
    ended = from == Batches.END;
    if (ended) {
      return;
    }
    if (spool == null || from != input) {
      close();
      input = from;
      spool = new RowSpool(aligner.output(), input);
    }
    aligner.align(batch, input, spool);
  }

  @Override
  public InternalRow next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Object[] row = new Object[width];
    int end = at + Bytes.intAt(block, at);
    at += Integer.BYTES;
    while (at < end) {
      Column column = columns.get(block[at]);
      int value = Bytes.intAt(block, at + 1);
      at += 1 + Integer.BYTES;
      if (places[column.number()] >= 0) {
        row[places[column.number()]] =
            switch (column.kind()) {
              case NUMBER -> value;
              case CONTIG -> UTF8String.fromString(contigs.get(value).name());
              case TEXT -> UTF8String.fromBytes(block, at, value);
            };
      }
      at += column.kind() == Column.Kind.TEXT ? value : 0;
    }
    return new GenericInternalRow(row);
  }

  @Override
  public void close() throws IOException {
    if (spool != null) {
      spool.close();
    }
  }
}
