/** The template language of {@code --format}. */
@NullMarked
package jless.log.template;

import org.jspecify.annotations.NullMarked;
