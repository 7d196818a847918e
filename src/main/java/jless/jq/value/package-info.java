/**
 * jq's values. Those of the input are lazy views, which read only what is asked of them. Those that
 * a program builds are immutable, but an update reuses their storage, and so takes constant time.
 */
@NullMarked
package jless.jq.value;

import org.jspecify.annotations.NullMarked;
