package dev.seine.reads.split;

import dev.seine.io.path.InputFile;
import dev.seine.reads.parse.RecordScanner.Text;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** A run of whole records in one file. */
public interface Range extends Serializable {
  InputFile file();

  Text open(Configuration conf) throws IOException;
}
