using Keel.Settings;

namespace Keel.Remote.Live;

/// <summary>A client's answer to any kind of request.</summary>
/// <param name="Text">The answer to a question, or with a refusal what to do instead.</param>
internal sealed record Answer(bool Allows, string? Text = null)
{
    /// <summary>To allow for the rest of the session.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    /// <summary>Other arguments for the call.</summary>
    public string? Input { get; init; }

    /// <summary>To go on in, once a plan is accepted.</summary>
    public PermissionMode? Mode { get; init; }
}
