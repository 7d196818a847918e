/** What the sinks that write text have in common. */
@NullMarked
package jless.output.sink;

import org.jspecify.annotations.NullMarked;
