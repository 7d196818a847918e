/**
 * The structural scan: bytes in, pages of rows out.
 *
 * <p>A <em>row</em> is a line of the pretty-printed document: a scalar, an empty container, an
 * opener or a closer, or else a line of text between values. {@link jless.scan.PageScanner} makes
 * one {@link jless.scan.Page} of rows from a {@link jless.scan.Boundary}. Its block half takes as
 * much plain, valid JSON as it can; its scalar half gives the same rows and also handles all that
 * is odd. {@link jless.scan.PageStream} spreads that work over the cores.
 */
@NullMarked
package jless.scan;

import org.jspecify.annotations.NullMarked;
