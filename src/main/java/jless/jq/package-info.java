/**
 * Runs jq programs on values. It is the only user of jackson-jq and of Jackson's trees, and nothing
 * in it is loaded until a program is run.
 */
@NullMarked
package jless.jq;

import org.jspecify.annotations.NullMarked;
