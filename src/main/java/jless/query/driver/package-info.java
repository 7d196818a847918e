/**
 * Reads records for a query: {@link jless.query.driver.StreamDriver} in one pass over some inputs,
 * and {@link jless.query.driver.IndexDriver} from the viewer's document. The short cuts, which read
 * a file from its end or rule out lines before the scan, are private to this package.
 */
@NullMarked
package jless.query.driver;

import org.jspecify.annotations.NullMarked;
