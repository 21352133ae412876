/** Index files on any of Hadoop's file systems. Internal. */
package dev.seine.index.store;
