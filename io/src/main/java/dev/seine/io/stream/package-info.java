/**
 * Streams of bytes: compression and text encoding told by content, pipes, and reading ahead.
 * Internal.
 */
package dev.seine.io.stream;
