package dev.seine.schemes;

/** What a search costs under the given part sizes. A scheme costs the sum over its searches. */
interface Price {
  double of(Search search, int[] sizes);

  default double of(Scheme scheme, int[] sizes) {
    double total = 0;
    for (Search search : scheme.searches()) {
      total += of(search, sizes);
    }
    return total;
  }
}
