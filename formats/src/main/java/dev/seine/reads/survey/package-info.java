/**
 * Has tasks find where the records of files lie, so that the driver only plans the splits and never
 * passes over the reads. Internal.
 */
package dev.seine.reads.survey;
