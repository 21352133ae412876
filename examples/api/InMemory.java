import dev.seine.GenomeIndex;
import dev.seine.ReadAligner;
import dev.seine.SearchSettings;
import java.io.IOException;
import java.util.List;

/** Aligns without Spark. Arguments: a FASTA file, a path for its index, and the bases of a read. */
public final class InMemory {
  public static void main(String[] args) throws IOException {
    GenomeIndex.build(List.of(args[0])).save(args[1], true);
    ReadAligner aligner = GenomeIndex.open(args[1]).newAligner(SearchSettings.DEFAULTS);
    aligner.align(args[2]).forEach(System.out::println);
  }
}
