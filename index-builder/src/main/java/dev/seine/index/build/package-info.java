/**
 * Sorts the rotations of a reference into an index, behind {@link
 * dev.seine.index.build.IndexBuilder}. Internal.
 */
package dev.seine.index.build;
