package dev.seine;

import dev.seine.index.Contig;
import dev.seine.index.FmIndex;
import dev.seine.index.Reference;
import dev.seine.index.build.IndexBuilder;
import dev.seine.index.fasta.FastaReader;
import dev.seine.index.store.IndexStore;
import dev.seine.io.path.Connectors;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.Location;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * The index of a reference, in memory. Immutable, so any number of threads may share one. Paths are
 * local or Hadoop URIs, resolved with the Hadoop configuration on the class path.
 */
public final class GenomeIndex {
  private final FmIndex index;

  private GenomeIndex(FmIndex index) {
    this.index = index;
  }

  /** Indexes FASTA files, directories or globs, on all cores. */
  public static GenomeIndex build(List<String> fasta) {
    System.Logger log = System.getLogger(GenomeIndex.class.getName());
    Reference reference =
        FastaReader.read(
            fasta, Connectors.configuration(), warning -> log.log(Level.WARNING, warning));
    int threads = Runtime.getRuntime().availableProcessors();
    return new GenomeIndex(IndexBuilder.build(reference, 0, threads, (stage, fraction) -> {}));
  }

  /** Reads what {@link #save} or {@code seine index} wrote, and checks it. */
  public static GenomeIndex open(String path) throws IOException {
    Configuration conf = Connectors.configuration();
    InputFile file = IndexStore.find(Location.of(path, conf));
    IndexStore.readHeader(file, conf);
    return new GenomeIndex(IndexStore.read(file, conf));
  }

  /** Writes it atomically. An existing file is refused unless {@code overwrite} is set. */
  public void save(String path, boolean overwrite) throws IOException {
    Location target = Location.of(path, Connectors.configuration());
    IndexStore.checkTarget(target, overwrite, List.of());
    IndexStore.write(index, target);
  }

  /** Each contig's length by its name, in the reference's order. */
  public Map<String, Integer> contigs() {
    Map<String, Integer> lengths = new LinkedHashMap<>();
    for (Contig contig : index.contigs()) {
      lengths.put(contig.name(), contig.length());
    }
    return Collections.unmodifiableMap(lengths);
  }

  /** An aligner for one thread. */
  public ReadAligner newAligner(SearchSettings settings) {
    return new ReadAligner(index, settings);
  }
}
