package jless.tui;

import java.util.function.BooleanSupplier;

/**
 * A command that is not finished, and holds up the keys typed after it.
 *
 * @param label what the user is waiting for
 * @param finish run on the viewer's thread once it is {@code ready}
 * @param harmless whether nothing is lost if the viewer ends meanwhile
 */
record Wait(
    String label, BooleanSupplier ready, Runnable finish, Runnable cancel, boolean harmless) {}
