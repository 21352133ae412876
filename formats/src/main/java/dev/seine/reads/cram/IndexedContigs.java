package dev.seine.reads.cram;

import dev.seine.index.Contig;
import dev.seine.index.Reference;
import dev.seine.index.fasta.FastaLetters;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The contigs that CRAM input may be stored against. Thread-safe. */
public final class IndexedContigs {
  /** For input that is read without an index. */
  public static final IndexedContigs NONE =
      new IndexedContigs(
          List.of(),
          () -> {
            throw new IllegalStateException("there are no contigs");
          });

  /** Fetches the bases. It is called once, and only if a read needs them. */
  public interface Loader {
    Reference load() throws IOException;
  }

  private final List<Contig> contigs;
  private final Loader loader;
  private final Map<String, Integer> byDigest = new HashMap<>();
  private final Map<String, Integer> byName = new HashMap<>();
  private @Nullable FastaLetters letters;

  public IndexedContigs(List<Contig> contigs, Loader loader) {
    this.contigs = contigs;
    this.loader = loader;
  }

  /** The number of the contig that the fields of an {@code @SQ} line describe, or null. */
  synchronized @Nullable Integer find(Map<String, String> fields) {
    for (int i = byName.size(); i < contigs.size(); i++) {
      byName.put(contigs.get(i).name(), i);
      byDigest.put(contigs.get(i).md5(), i);
    }
    // By its digest, chr1 is found as 1.
    String digest = fields.get("M5");
    if (digest != null) {
      return byDigest.get(digest.toLowerCase(Locale.ROOT));
    }
    Integer named = byName.get(fields.get("SN"));
    return named != null && Integer.toString(contigs.get(named).length()).equals(fields.get("LN"))
        ? named
        : null;
  }

  synchronized FastaLetters letters() throws IOException {
    if (letters == null) {
      letters = new FastaLetters(loader.load());
    }
    return letters;
  }
}
