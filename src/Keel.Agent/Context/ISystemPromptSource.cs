using Keel.Platform.Files;

namespace Keel.Agent.Context;

/// <summary>Supplies the parts of the <see cref="SystemPrompt"/> as they stand at the moment of asking.</summary>
public interface ISystemPromptSource
{
    /// <summary>How the agent is to behave. This stays the same for a whole session.</summary>
    string ReadConduct();

    /// <summary>Reads the instruction files afresh, and lists the skills and subagents.</summary>
    string ReadInstructions();

    /// <summary>
    /// The instructions that apply to a file that has just been read or written, and that the model has not been given
    /// yet. The text is empty if there are none.
    /// </summary>
    string ReadNewInstructionsFor(ResolvedPath file);

    /// <summary>Says where the model is and what it may do.</summary>
    string DescribeEnvironment();
}
