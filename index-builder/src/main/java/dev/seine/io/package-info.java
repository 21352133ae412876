/**
 * Finds and opens users' files, for the reference reader and the read input alike: paths, globs and
 * directories, and compression and text encoding told by content. Internal: not a supported API.
 */
package dev.seine.io;
