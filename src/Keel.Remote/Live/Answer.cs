using Keel.Settings;

namespace Keel.Remote.Live;

/// <summary>A client's answer to an approval, a question or a proposed plan.</summary>
/// <param name="Allows">False refuses the call or the plan, or declines to answer the question.</param>
/// <param name="Text">The answer to a question. With a refusal, it says what to do instead.</param>
internal sealed record Answer(bool Allows, string? Text = null)
{
    /// <summary>Permission rules to allow for the rest of the session.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    /// <summary>Arguments, as JSON, that replace those of the call.</summary>
    public string? Input { get; init; }

    /// <summary>The permission mode to switch to once a plan is accepted.</summary>
    public PermissionMode? Mode { get; init; }
}
