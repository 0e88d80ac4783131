namespace Keel.Audit.Rules;

/// <summary>What a rule with a <c>setting</c> looks for in a configuration file.</summary>
/// <param name="Paths">One of these must lead to a setting, which is what gets reported.</param>
/// <param name="Has">All of these must lead somewhere from that setting.</param>
/// <param name="Lacks">None of these may lead anywhere from that setting.</param>
internal sealed record SettingRule(string[] Paths, string[] Has, string[] Lacks);
