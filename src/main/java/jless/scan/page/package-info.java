/** What a scan produces: pages of rows, the boundaries between them, and diagnostics. */
@NullMarked
package jless.scan.page;

import org.jspecify.annotations.NullMarked;
