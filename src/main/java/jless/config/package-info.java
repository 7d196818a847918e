/**
 * What users can change: settings, key bindings and colours, and the small language in which the
 * config files and the {@code :} prompt both do it. Each setting is declared once, in {@link
 * jless.config.Setting}.
 */
@NullMarked
package jless.config;

import org.jspecify.annotations.NullMarked;
