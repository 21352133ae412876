/** Starts or borrows Spark, sizes its heaps, and broadcasts the index. Internal. */
package dev.seine.job.spark;
