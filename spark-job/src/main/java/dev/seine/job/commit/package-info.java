/** Publishes the tasks' files as a directory of shards or as one file. Internal. */
package dev.seine.job.commit;
