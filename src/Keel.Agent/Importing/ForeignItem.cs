namespace Keel.Agent.Importing;

/// <summary>A piece of another agent's conversation, in terms that are common to all agents.</summary>
internal abstract record ForeignItem
{
    /// <summary>A prompt.</summary>
    public sealed record User(string Text) : ForeignItem;

    /// <summary>The text of an answer.</summary>
    public sealed record Assistant(string Text) : ForeignItem;

    /// <summary>What the model thought before it answered.</summary>
    /// <param name="Signature">Anthropic's signature of the text, if it has one.</param>
    public sealed record Reasoning(string Text, string? Signature = null) : ForeignItem;

    /// <summary>A call of a tool.</summary>
    /// <param name="Input">JSON, or any text for a tool that takes free-form input.</param>
    public sealed record Call(string Id, string Name, string Input) : ForeignItem;

    /// <summary>The result of the call with the same id.</summary>
    public sealed record Result(string Id, string Text, bool HasFailed) : ForeignItem;

    /// <summary>The summary that took the place of everything before it in a compaction.</summary>
    public sealed record Summary(string Text) : ForeignItem;
}
