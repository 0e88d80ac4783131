using System.Collections.Concurrent;
using Keel.Audit.Caching;
using Keel.Audit.Flow.Packing;

namespace Keel.Audit.Rules;

/// <summary>
/// Applies a rule's <c>low_if_project_uses</c>: a guess from a name in any file that something guards against the flaw
/// where no flow shows it, as a hook of an ORM does. Any edit may change the answer, so it is not cached between scans.
/// </summary>
internal sealed class ProjectGuess(IEnumerable<FileRecord> files)
{
    private readonly ConcurrentDictionary<Rule, string?> _usedNames = [];

    /// <summary>Makes the hit low if the project's code has one of the names, and says so in its flow.</summary>
    public Hit Apply(Hit hit)
    {
        if (hit.Rule.LowIfProjectUses.Length == 0 || _usedNames.GetOrAdd(hit.Rule, FindUsedName) is not { } name)
        {
            return hit;
        }

        var note = $"ranked lower because the project uses {name}, which may take care of it elsewhere";
        return hit with { Severity = Severity.Low, Flow = [.. hit.Flow, (hit.Site, note)] };
    }

    private string? FindUsedName(Rule rule) => Array.Find(rule.LowIfProjectUses, IsUsed);

    private bool IsUsed(string name) => files.Any(file => file.Code.Count > 0 && PackedUnit.Mentions(file.Code, name));
}
