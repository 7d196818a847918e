package jless.view;

/**
 * Where a view is in its document.
 *
 * @param siblingDepth the depth that J and K keep to
 * @param jumpLength how far Ctrl-d and Ctrl-u go; 0 for half a screen
 */
record Position(ScreenLine top, ScreenLine focus, int siblingDepth, long jumpLength) {}
