/** Reading times, and the ranges that a user asks for. */
@NullMarked
package jless.records.time;

import org.jspecify.annotations.NullMarked;
