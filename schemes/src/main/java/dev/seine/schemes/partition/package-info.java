/** Choosing part sizes for a given cost. Internal, on plain arrays. */
package dev.seine.schemes.partition;
