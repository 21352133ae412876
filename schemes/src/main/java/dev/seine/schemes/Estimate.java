package dev.seine.schemes;

/**
 * An expected number of enumerated strings.
 *
 * @param sampled whether it comes from seeded sampling, where computing it would take too long
 */
public record Estimate(double strings, boolean sampled) {
  /** The estimate for both together. */
  public Estimate plus(Estimate other) {
    return new Estimate(strings + other.strings, sampled || other.sampled);
  }
}
