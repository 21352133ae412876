/** What a record holds, whatever its format, and the buffer that it is spelt into. Internal. */
package dev.seine.output.encode;
