using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Automata;

/// <summary>A text that the automaton can read in more and more ways, the more often it is repeated.</summary>
/// <param name="Entry">The state at which the pump starts.</param>
/// <param name="Trap">The state in whose loop the matcher wastes its time, and from which the match must fail.</param>
/// <param name="Pump">The characters that may stand at each place of the text.</param>
/// <param name="Loops">The repeats that are to blame.</param>
internal sealed record Ambiguity(State Entry, State Trap, List<UInt128> Pump, Repeat[] Loops);
