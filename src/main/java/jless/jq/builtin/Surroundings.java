package jless.jq.builtin;

import java.util.Map;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** All that a program can see or do beyond its input. It can open no file and start no process. */
public interface Surroundings {
  Map<String, String> environment();

  /** Takes the next of the inputs; null if there is none. */
  @Nullable JqValue nextInput();

  /** The name of the file that is being read, if there is one. */
  @Nullable String inputName();

  /** Shows what {@code debug} or {@code stderr} has to say. */
  void tell(String message);
}
