/** Alignments as a table of Spark SQL, from files or from a table of reads. Internal. */
package dev.seine.job.table;
