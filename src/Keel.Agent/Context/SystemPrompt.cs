using Keel.Platform.Text;

namespace Keel.Agent.Context;

/// <summary>
/// The parts that start every request. They are ordered from the most to the least stable, so that a provider can cache
/// the longest possible prefix. A session stores them once, and the model is told of later changes in a message.
/// </summary>
/// <param name="Conduct">How the agent is to behave.</param>
/// <param name="Instructions">What instruction files say, and which skills and subagents there are.</param>
/// <param name="Environment">Where the model is, and what it may do there.</param>
public sealed record SystemPrompt(string Conduct, string Instructions, string Environment)
{
    public string Text
    {
        get
        {
            string[] parts = [Conduct, Instructions, Environment];
            return string.Join("\n\n", parts.Where(part => part.Length > 0));
        }
    }

    /// <summary>Reads Keel's own rules of conduct, which are embedded in the program.</summary>
    public static string BuiltInConduct() => EmbeddedText.Read(typeof(SystemPrompt), "conduct.md").TrimEnd();
}
