/**
 * A document as the text that a search runs over, made one window at a time. It reads pages
 * directly, because building that text is most of a search's work.
 */
@NullMarked
package jless.search.text;

import org.jspecify.annotations.NullMarked;
