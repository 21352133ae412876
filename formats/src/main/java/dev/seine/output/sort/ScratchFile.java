package dev.seine.output.sort;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A queue of byte arrays on local disk. The file goes when it is closed or the process ends. */
final class ScratchFile implements Closeable {
  private final FileChannel file;
  private long readPosition;

  ScratchFile(Path directory) throws IOException {
    Path path = Files.createTempFile(directory, "seine-sort-", null);
    file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
  }

  void write(byte[] bytes, int length) throws IOException {
    writeAll(ByteBuffer.allocate(Integer.BYTES).putInt(0, length));
    writeAll(ByteBuffer.wrap(bytes, 0, length));
  }

  /** The oldest array not yet read, or null. */
  byte @Nullable [] read() throws IOException {
    if (readPosition == file.position()) {
      return null;
    }
    return readAll(readAll(Integer.BYTES).getInt(0)).array();
  }

  private void writeAll(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  private ByteBuffer readAll(int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, readPosition + bytes.position()) < 0) {
        throw new EOFException("a scratch file of the sort is cut short");
      }
    }
    readPosition += length;
    return bytes;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
