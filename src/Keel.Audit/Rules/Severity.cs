using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>How much a finding matters, from least to most.</summary>
public enum Severity
{
    Low,
    Medium,
    High,
    Critical,
}

/// <summary>Converts between a <see cref="Severity"/> and its name in files and reports.</summary>
public static class Severities
{
    public static string Name(this Severity severity) => severity.ToString().ToLowerInvariant();

    public static Severity Read(DataNode node) =>
        Enum.Parse<Severity>(node.AsChoice("low", "medium", "high", "critical"), ignoreCase: true);
}
