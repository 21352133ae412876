import dev.seine.GenomeIndex;
import dev.seine.Hit;
import dev.seine.ReadAligner;
import dev.seine.SearchSettings;
import dev.seine.SparkAlignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Seine as a library. Arguments: a FASTA file, a FASTQ file, and a directory to write to. */
public final class Example {
  public static void main(String[] args) throws IOException {
    String indexPath = args[2] + "/example.seine";
    GenomeIndex.build(List.of(args[0])).save(indexPath, true);

    // In this process: every hit of the first read within 3 edits.
    SearchSettings settings = SearchSettings.DEFAULTS.withMaxErrors(3).withAllHits();
    ReadAligner aligner = GenomeIndex.open(indexPath).newAligner(settings);
    for (Hit hit : aligner.align(Files.readAllLines(Path.of(args[1])).get(1))) {
      System.out.println(hit);
    }

    // On Spark: all reads, into one sorted BAM file.
    SparkConf conf = new SparkConf().setAppName("example").setIfMissing("spark.master", "local[*]");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      SparkAlignment.Counts counts =
          new SparkAlignment(indexPath, List.of(args[1]), args[2] + "/example.bam")
              .sorted()
              .overwrite()
              .run(spark);
      System.out.println(counts.mapped() + " of " + counts.reads() + " reads mapped");
    }
  }
}
