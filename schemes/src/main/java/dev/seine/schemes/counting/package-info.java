/**
 * Expected strings of one search where the plain recurrence does not serve. Internal, on plain
 * arrays.
 */
package dev.seine.schemes.counting;
