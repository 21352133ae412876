/** What the tests of all modules share. */
package dev.seine.testing;
