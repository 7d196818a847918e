package jless.query;

import java.util.List;
import jless.jq.JqArgument;

/** A jq program, with the variables that the command line defines for it. */
public record JqCall(String program, List<JqArgument> arguments) {}
