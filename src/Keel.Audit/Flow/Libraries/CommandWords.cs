namespace Keel.Audit.Flow.Libraries;

/// <summary>Which words of a command line a sink checks. A model names them under <c>words</c>.</summary>
internal enum CommandWords
{
    /// <summary>The operands are not a command line, so the sink checks each of them.</summary>
    None,

    /// <summary>The program, and the script that a shell or an interpreter is given to run.</summary>
    Executed,

    /// <summary>The arguments that the program would read as an option if they started with a hyphen.</summary>
    Options,
}
