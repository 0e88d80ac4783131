using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>The rules of an audit, in the order of their ids.</summary>
public sealed class RuleBook
{
    private RuleBook(IEnumerable<DataMap> files)
    {
        SortedDictionary<string, Rule> rules = new(StringComparer.Ordinal);
        foreach (var (rule, origin) in files.SelectMany(RuleFile.Read))
        {
            if (!rules.TryAdd(rule.Id, rule))
            {
                throw origin.Error($"the id '{rule.Id}' is used twice. Give each rule its own.");
            }
        }

        Rules = [.. rules.Values];
    }

    public IReadOnlyList<Rule> Rules { get; }

    public static RuleBook BuiltIn() => new(typeof(RuleBook).Assembly.GetManifestResourceNames().Select(name => DataFile.ReadResource(typeof(RuleBook), name)));
}
