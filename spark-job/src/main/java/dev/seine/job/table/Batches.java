package dev.seine.job.table;

import dev.seine.align.model.ReadBatch;
import dev.seine.reads.parse.SplitReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/** The reads of one partition. */
interface Batches {
  int END = -1;

  /** Refills the batch. Returns the number of the input that it is from, or {@link #END}. */
  int next(ReadBatch batch) throws IOException;

  /** Those of a reader, which is closed when the task ends: a query may stop early. */
  static Batches of(SplitReader reader, int input) {
    closeWithTask(reader);
    return batch -> reader.next(batch) ? input : END;
  }

  static void closeWithTask(Closeable resource) {
    TaskCompletionListener closer =
        task -> {
          try {
            resource.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    TaskContext.get().addTaskCompletionListener(closer);
  }
}
