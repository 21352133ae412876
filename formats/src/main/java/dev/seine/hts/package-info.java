/** What the readers and the writers share in their use of htsjdk. Internal. */
package dev.seine.hts;
