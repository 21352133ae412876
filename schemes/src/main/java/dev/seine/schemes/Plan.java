package dev.seine.schemes;

/**
 * How to search a pattern of one length: a scheme, and where its parts lie.
 *
 * @param name what to call the scheme in a report
 */
public record Plan(String name, Scheme scheme, Partition partition) {
  public Plan {
    partition.requireFits(scheme, name);
  }
}
