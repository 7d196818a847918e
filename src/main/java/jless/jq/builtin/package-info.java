/**
 * jq's builtin functions: jackson-jq's where they agree with jq 1.8, and the rest in Java or in
 * builtins.jq.
 */
@NullMarked
package jless.jq.builtin;

import org.jspecify.annotations.NullMarked;
