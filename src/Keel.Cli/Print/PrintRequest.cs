using Keel.Cli.Options;

namespace Keel.Cli.Print;

/// <summary>What print mode is asked to do.</summary>
/// <param name="Format"><c>text</c>, <c>json</c> or <c>stream-json</c>.</param>
/// <param name="MaxTurns">The most replies to ask the model for. Null sets no limit.</param>
/// <param name="Verbose">Tool calls are shown on stderr even when that is not a terminal.</param>
internal sealed record PrintRequest(string Prompt, string Format, int? MaxTurns, SessionChoice Session, bool Verbose)
{
    /// <summary>Another command wrote the prompt, and keeps stdin and stdout for itself.</summary>
    public bool IsForOtherCommand { get; init; }
}
