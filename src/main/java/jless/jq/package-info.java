/** Runs jq programs on values. Nothing in it is loaded until a program is run. */
@NullMarked
package jless.jq;

import org.jspecify.annotations.NullMarked;
