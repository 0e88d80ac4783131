namespace Keel.Agent;

/// <summary>Ends a turn without an answer. The message tells the user why.</summary>
internal sealed class TurnException(string message, TurnOutcome outcome = TurnOutcome.Failed) : Exception(message)
{
    public TurnOutcome Outcome => outcome;
}
