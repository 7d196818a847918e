/** jq's builtin functions: in Java here, or in jq in builtins.jq. */
@NullMarked
package jless.jq.builtin;

import org.jspecify.annotations.NullMarked;
