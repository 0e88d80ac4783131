using Keel.Cli.Options;

namespace Keel.Cli.Print;

internal sealed record PrintRequest(string Prompt, string Format, int? MaxTurns, SessionChoice Session, bool Verbose)
{
    /// <summary>Another command wrote the prompt, and keeps stdin and stdout for itself.</summary>
    public bool IsErrand { get; init; }
}
