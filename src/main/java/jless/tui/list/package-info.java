/** Lists that open on top of the view, with a preview of the selected item, such as the finder. */
@NullMarked
package jless.tui.list;

import org.jspecify.annotations.NullMarked;
