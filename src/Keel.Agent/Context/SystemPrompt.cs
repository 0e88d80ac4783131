namespace Keel.Agent.Context;

/// <summary>
/// The parts that open every request, from the most to the least stable so that caches share the longest prefix.
/// A session stores them once; what changes later is told to the model in a message.
/// </summary>
public sealed record SystemPrompt(string Conduct, string Instructions, string Environment)
{
    public string Text =>
        string.Join("\n\n", new[] { Conduct, Instructions, Environment }.Where(part => part.Length > 0));

    public static string BuiltInConduct() =>
        Platform.Text.EmbeddedText.Read(typeof(SystemPrompt), "conduct.md").TrimEnd();
}
