/**
 * What is on the screen and how keys change it. It knows no terminal. A {@link jless.view.View} is
 * immutable; {@link jless.view.Motions}, {@link jless.view.Scrolling}, {@link jless.view.Folding}
 * and {@link jless.view.Sideways} make one from another, and each {@link jless.view.Mode} has a
 * painter.
 */
@NullMarked
package jless.view;

import org.jspecify.annotations.NullMarked;
