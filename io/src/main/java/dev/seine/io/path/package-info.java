/**
 * Finds, opens and publishes files on any of Hadoop's file systems: paths, globs and workspaces.
 * Internal.
 */
package dev.seine.io.path;
