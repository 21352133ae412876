package dev.seine.output.parquet;

import dev.seine.output.encode.Bytes;
import dev.seine.output.encode.RecordFile;
import dev.seine.output.header.OutputHeader;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** The rows of a {@link CellEncoder}, stored as a Parquet file. */
public final class ParquetFile implements RecordFile {
  /** A row group is held in memory, by every task at once. */
  private static final long ROW_GROUP_SIZE = 64 << 20;

  private final OutputStream out;
  private final ParquetWriter<ParquetRows.Cells> writer;
  private final ParquetRows.Cells cells = new ParquetRows.Cells();

  public ParquetFile(OutputHeader header, boolean scored, OutputStream out) throws IOException {
    List<Column> columns = Column.all(scored);
    this.out = out;
    Builder builder =
        new Builder(new StreamFile(out), new ParquetRows(header, columns))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_SIZE);
    for (Column column : columns) {
      builder.withDictionaryEncoding(column.name(), !column.unique());
    }
    writer = builder.build();
  }

  @Override
  public void write(byte[] records, int from, int length) throws IOException {
    cells.bytes = records;
    for (int at = from; at < from + length; at = cells.to) {
      cells.from = at + Integer.BYTES;
      cells.to = at + Bytes.intAt(records, at);
      writer.write(cells);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      writer.close();
    }
  }

  private static final class Builder extends ParquetWriter.Builder<ParquetRows.Cells, Builder> {
    private final ParquetRows rows;

    Builder(OutputFile file, ParquetRows rows) {
      super(file);
      this.rows = rows;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<ParquetRows.Cells> getWriteSupport(Configuration conf) {
      return rows;
    }
  }

  /** Lends Parquet a stream that is already open. */
  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    StreamFile(OutputStream out) {
      this.out = new BufferedOutputStream(out, 1 << 16);
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      position += length;
    }

    @Override
    public void close() throws IOException {
      out.flush();
    }
  }
}
