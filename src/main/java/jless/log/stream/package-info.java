/**
 * A log as a stream: choosing and printing its lines on all cores, merging inputs, and timelines.
 */
@NullMarked
package jless.log.stream;

import org.jspecify.annotations.NullMarked;
