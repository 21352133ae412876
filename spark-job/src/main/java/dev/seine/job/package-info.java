/**
 * The driver's side of a run. {@link dev.seine.job.AlignJob} hands each split to a task, takes the
 * outcomes in input order, and has them published. {@link dev.seine.job.SeineRegistrator} is
 * supported API; the rest is internal.
 */
package dev.seine.job;
