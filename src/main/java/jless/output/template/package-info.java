/** The template language of {@code --format}. */
@NullMarked
package jless.output.template;

import org.jspecify.annotations.NullMarked;
