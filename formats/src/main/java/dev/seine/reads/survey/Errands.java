package dev.seine.reads.survey;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Runs small jobs side by side, wherever the files can be read. */
public interface Errands {
  /** One of them. It may be run more than once. */
  interface Errand<T extends Serializable> extends Serializable {
    @Nullable T run(Configuration conf) throws IOException;
  }

  /** Takes the result of the errand with this number. */
  interface Receiver<T> {
    void accept(int number, @Nullable T result);
  }

  /** Runs them all, and hands over their results in order. */
  <T extends Serializable> void run(
      List<? extends Errand<T>> errands, Class<T> type, Receiver<T> receiver) throws IOException;
}
