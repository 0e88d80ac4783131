using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Matching;

/// <summary>What an <see cref="Instruction"/> does. Unless it jumps or fails, the next instruction follows.</summary>
internal enum OpCode
{
    /// <summary>Takes a <see cref="Character"/>.</summary>
    Take,

    /// <summary>Tests an <see cref="Anchor"/>.</summary>
    Assert,

    /// <summary>Goes on, and resumes at the target if that fails.</summary>
    Fork,
    Jump,

    /// <summary>Writes the position to the register, at the start or the end of a group.</summary>
    Save,

    /// <summary>Takes the text between the positions in the register and the one after it.</summary>
    TakeCaptured,

    /// <summary>Sets the register, which counts the iterations of a <see cref="Repeat"/>, to zero.</summary>
    StartLoop,

    /// <summary>Chooses between another iteration and the target, which follows the loop.</summary>
    Loop,

    /// <summary>Counts an iteration, and writes its position to the register after the counter.</summary>
    StartIteration,

    /// <summary>Goes back to the target, which is the <see cref="Loop"/>, unless the iteration was empty.</summary>
    EndIteration,

    /// <summary>Runs the body of a lookaround or an atomic group on its own, and goes on at the target.</summary>
    RunBody,

    /// <summary>Ends such a body.</summary>
    EndBody,

    /// <summary>Ends the pattern.</summary>
    Accept,
}

/// <summary>One step of a compiled pattern.</summary>
/// <param name="node">The node that it was compiled from.</param>
internal sealed class Instruction(OpCode code, RegexNode node)
{
    public OpCode Code => code;

    public RegexNode Node => node;

    /// <summary>The index of another instruction.</summary>
    public int Target { get; set; }

    public int Register { get; init; }

    /// <summary>Whether it reads the text from right to left, as in a lookbehind.</summary>
    public bool IsBackward { get; init; }

    /// <summary>Whether a loop remembers the positions from which it has failed.</summary>
    public bool HasMemory { get; init; }
}
