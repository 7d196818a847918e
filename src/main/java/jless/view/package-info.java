/**
 * What is on the screen and how keys move it: focus, scrolling, folds, and each row's look. It
 * knows no terminal. A {@link jless.view.View} holds the state; {@link jless.view.Motions}, {@link
 * jless.view.Scrolling}, {@link jless.view.Folding} and {@link jless.view.Sideways} change it.
 */
@NullMarked
package jless.view;

import org.jspecify.annotations.NullMarked;
