/**
 * The reads of a job: {@link dev.seine.reads.ReadInput} finds their files, looks at them and has
 * them cut into splits. Internal.
 */
package dev.seine.reads;
