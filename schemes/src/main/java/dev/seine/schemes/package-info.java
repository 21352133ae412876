/**
 * Search schemes, after Kucherov, Salikhov and Tsur, <i>Approximate String Matching using a
 * Bidirectional Index</i>. Public API, but for the packages below this one; needs nothing but the
 * JDK.
 *
 * <p>A pattern is cut into parts by a {@link dev.seine.schemes.Partition}. A {@link
 * dev.seine.schemes.Search} visits the parts in some order and bounds the errors seen so far. A
 * {@link dev.seine.schemes.Scheme} is a set of searches, lossless for k errors if it covers every
 * way to spread up to k errors over the parts. The {@link dev.seine.schemes.Catalogue} names
 * schemes, the {@link dev.seine.schemes.CostModel} says what they enumerate, and the {@link
 * dev.seine.schemes.Planner} chooses one for each read length.
 *
 * <p>Parts and steps count from zero in code, and from one in the paper's notation.
 */
package dev.seine.schemes;
