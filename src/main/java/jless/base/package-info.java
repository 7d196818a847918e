/** What every layer needs: the kinds of failure, background threads, and bytes as UTF-8. */
@NullMarked
package jless.base;

import org.jspecify.annotations.NullMarked;
