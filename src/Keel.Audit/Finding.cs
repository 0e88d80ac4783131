using System.Text.Json;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>A weakness as reports show it. All the code that it quotes has its secrets masked.</summary>
/// <param name="Severity">
/// The rule's severity. It is lowered in tests and documentation, and for input that an outsider cannot supply.
/// </param>
/// <param name="Fingerprint">Stays the same when lines move, and reveals nothing of a secret.</param>
/// <param name="Flow">The path from the source to the sink. It is empty for a rule without data flow.</param>
public sealed record Finding(
    Rule Rule,
    Severity Severity,
    Place Place,
    string Fingerprint,
    IReadOnlyList<FlowStep> Flow
)
{
    private const int IdLength = 8;
    private const int FingerprintLength = 16;

    /// <summary>How much is known of who supplies the input. It is null for a rule that needs no input.</summary>
    public Confidence? Confidence { get; init; }

    /// <summary>Null unless somebody has accepted the finding.</summary>
    public Suppression? Suppression { get; init; }

    /// <summary>Null if no model was asked.</summary>
    public Verification? Verification { get; init; }

    /// <summary>Null unless the finding is about a vulnerable dependency.</summary>
    public AffectedPackage? Dependency { get; init; }

    /// <summary>
    /// Whether the finding is neither suppressed nor judged a false positive by a model. Only open findings can make an
    /// audit fail.
    /// </summary>
    public bool IsOpen => Suppression is null && Verification?.Verdict != Verdict.FalsePositive;

    /// <summary>The short form of the fingerprint, which users type to refer to the finding.</summary>
    public string Id => Fingerprint[..IdLength];

    /// <summary>How to fix it.</summary>
    public string Advice
    {
        get
        {
            if (Dependency is null)
            {
                return Rule.Fix;
            }

            if (Dependency.FixedIn is { } fixedVersion)
            {
                return $"Upgrade {Dependency.Name} from {Dependency.Version} to {fixedVersion} or later.";
            }

            return $"No version of {Dependency.Name} is known to fix it. "
                + "Replace the package, or make sure that the flaw cannot be reached.";
        }
    }

    /// <summary>The severity before it was lowered because the finding is in a test or in documentation.</summary>
    internal Severity BaseSeverity { get; init; }

    /// <summary>
    /// The fingerprints of other rules' findings of the same flaw, which this one stands in for. A baseline that
    /// accepts one of them still holds when a newer rule takes over.
    /// </summary>
    internal string[] OtherFingerprints { get; init; } = [];

    /// <summary>
    /// If its line has a masked secret, the fingerprint that a release gave it which did not yet know that secret. A
    /// weak secret could be guessed from it, so it is only ever compared, and is not even written to a shard's report.
    /// </summary>
    internal string? UnmaskedFingerprint { get; init; }

    /// <summary>Makes a fingerprint, to which <see cref="Findings"/> later adds the number of its occurrence.</summary>
    /// <param name="subject">What was found in the file: a normalised line of code, or the name of a package.</param>
    internal static string FingerprintOf(string ruleId, string path, string subject) =>
        ContentHash.Of($"{ruleId}\n{path}\n{subject}")[..FingerprintLength];
}

/// <summary>One step on the way from a source to a sink.</summary>
public sealed record FlowStep(Place Place, string Note);

/// <summary>Says that somebody has accepted a finding, and why.</summary>
public sealed record Suppression(SuppressionKind Kind, string Reason);

/// <summary>Where a finding was accepted.</summary>
public enum SuppressionKind
{
    Comment,
    Baseline,
}

/// <summary>A language model's verdict on a finding, with its reason.</summary>
public sealed record Verification(Verdict Verdict, string Reason)
{
    /// <summary>The verdict as reports spell it, such as <c>false_positive</c>.</summary>
    public string Name => JsonNamingPolicy.SnakeCaseLower.ConvertName(Verdict.ToString());
}

/// <summary>A model's answer to whether a finding is real.</summary>
public enum Verdict
{
    Confirmed,
    FalsePositive,
    NeedsContext,
    Unverified,
}

/// <summary>A package in a version that an advisory covers.</summary>
/// <param name="FixedIn">Null if no version is known to fix it.</param>
public sealed record AffectedPackage(string Advisory, string Ecosystem, string Name, string Version, string? FixedIn);
