package dev.seine.index.fasta;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a reference holds that is taken, but worth one warning for each kind. */
final class Oddities {
  final Kind signs = new Kind("X and gap signs count as N and keep their places", 1);
  final Kind empty = new Kind("contigs without bases are left out, as SAM cannot describe them", 5);
  final Kind names =
      new Kind(
          "contig names with brackets, quotes, commas or backslashes are kept, but Picard and GATK"
              + " refuse them, so rename the contigs if those tools will read the output",
          1);

  /** The cases of one kind, of which the first few are named. */
  static final class Kind {
    private final String consequence;
    private final int mostNamed;
    private final List<String> named = new ArrayList<>();
    private long count;

    Kind(String consequence, int mostNamed) {
      this.consequence = consequence;
      this.mostNamed = mostNamed;
    }

    void add(Supplier<String> description) {
      if (count++ < mostNamed) {
        named.add(description.get());
      }
    }
  }

  void report(Consumer<String> warnings) {
    for (Kind kind : List.of(signs, empty, names)) {
      long others = kind.count - kind.named.size();
      if (kind.count > 0) {
        warnings.accept(
            kind.consequence
                + ": "
                + String.join("; ", kind.named)
                + (others > 0 ? String.format(Locale.ROOT, ", and %,d more", others) : ""));
      }
    }
  }
}
