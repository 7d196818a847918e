/**
 * jq's values as Jackson nodes: lazy views of the input, numbers that keep their spelling, their
 * order, and their JSON.
 */
@NullMarked
package jless.jq.node;

import org.jspecify.annotations.NullMarked;
