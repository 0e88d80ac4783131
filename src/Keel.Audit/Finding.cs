using Keel.Audit.Masking;
using Keel.Audit.Rules;
using Keel.Platform.Text;

namespace Keel.Audit;

/// <param name="Severity">The rule's, or lower in tests and prose and for input that strangers cannot give.</param>
/// <param name="Fingerprint">Stays the same when lines move, and reveals nothing of a secret.</param>
/// <param name="Flow">The way from the source to the sink; empty for a rule without data flow.</param>
public sealed record Finding(
    Rule Rule,
    Severity Severity,
    Place Place,
    string Fingerprint,
    IReadOnlyList<FlowStep> Flow
)
{
    public Suppression? Suppression { get; init; }

    /// <summary>Null if no model was asked.</summary>
    public Verification? Verification { get; init; }

    public AffectedPackage? Dependency { get; init; }

    /// <summary>Nobody has accepted it, and no model has rejected it. Only these fail a gate.</summary>
    public bool IsOpen => Suppression is null && Verification?.Verdict != Verdict.FalsePositive;

    /// <summary>What users name it by.</summary>
    public string Id => Fingerprint[..8];

    public string Advice =>
        Dependency switch
        {
            null => Rule.Fix,
            { FixedIn: { } version } => $"Upgrade {Dependency.Name} from {Dependency.Version} to {version} or later.",
            _ =>
                $"No version of {Dependency.Name} is known to fix it. Replace the package, or make sure that the flaw cannot be reached.",
        };

    /// <summary>Its severity before its file's kind was considered.</summary>
    internal Severity Strength { get; init; }
}

public enum SuppressionKind
{
    Comment,
    Baseline,
}

public sealed record Suppression(SuppressionKind Kind, string Reason);

public enum Verdict
{
    Confirmed,
    FalsePositive,
    NeedsContext,
    Unverified,
}

public sealed record Verification(Verdict Verdict, string Reason)
{
    public string Name => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(Verdict.ToString());
}

public sealed record AffectedPackage(string Advisory, string Ecosystem, string Name, string Version, string? FixedIn);

public sealed record FlowStep(Place Place, string Note);

/// <summary>A stretch of code, and the lines around it with secrets masked. No report sees any other source text.</summary>
/// <param name="Path">Relative to the scanned folder.</param>
/// <param name="End">Just past the last character.</param>
public sealed record Place(string Path, TextPosition Start, TextPosition End, IReadOnlyList<FrameLine> Frame)
{
    public FrameLine FirstLine => Frame[Start.Line - Frame[0].Number];

    /// <summary>The first line without what may change while the code stays the same.</summary>
    internal string Essence => string.Concat(FirstLine.Text.Where(c => !char.IsWhiteSpace(c) && c != SecretMask.Mark));
}

/// <param name="MarkStart">Where in <paramref name="Text"/> the finding's part of this line begins.</param>
/// <param name="MarkLength">0 for a line of context.</param>
public sealed record FrameLine(int Number, string Text, int MarkStart, int MarkLength);
