/** What a site's machines and clusters ask of the command line. Internal. */
package dev.seine.cli.site;
