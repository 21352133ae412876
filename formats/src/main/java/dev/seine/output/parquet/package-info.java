/** Records as Parquet rows. Internal. */
package dev.seine.output.parquet;
