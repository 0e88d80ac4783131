using Keel.Audit.Rules;

namespace Keel.Audit;

/// <summary>Characters of one file, from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct Site(string Path, int Start, int End);

/// <summary>Where a rule matched, before duplicates are removed and the code is quoted.</summary>
/// <param name="Secret">The matched text, if it must be masked wherever it appears.</param>
internal sealed record Hit(Rule Rule, Site Site, string? Secret = null)
{
    /// <summary>The steps from the source to the sink, for a data-flow rule.</summary>
    public (Site Site, string Note)[] Flow { get; init; } = [];

    /// <summary>
    /// The hit's severity. It can differ from the rule's according to where the input comes from. For example, it is
    /// low if only local input reaches the sink.
    /// </summary>
    public Severity Severity { get; init; } = Rule.Severity;

    /// <summary>How much is known of who supplies the input. It is null for a rule that needs no input.</summary>
    public Confidence? Confidence { get; init; }
}
