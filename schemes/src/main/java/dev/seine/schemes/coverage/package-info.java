/**
 * Distributions of errors over parts, and the search for one that a scheme misses. Internal, on
 * plain arrays.
 */
package dev.seine.schemes.coverage;
