/**
 * The structural scan: bytes in, pages of rows out.
 *
 * <p>A <em>row</em> is a line of the pretty-printed document: a scalar, an empty container, an
 * opener or a closer, or else a line of text between values. {@link jless.scan.PageScanner} scans
 * one {@link jless.scan.page.Page} of rows, starting at a {@link jless.scan.page.Boundary}. The
 * block scan takes as much valid JSON as it can. The scalar scan gives the same rows, and also
 * handles everything else. {@link jless.scan.PageStream} spreads that work over the cores.
 */
@NullMarked
package jless.scan;

import org.jspecify.annotations.NullMarked;
