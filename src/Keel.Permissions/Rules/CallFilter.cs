using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary>One rule used as a test, as in a hook's <c>if</c>. Like a deny rule, it also holds for what it cannot rule out.</summary>
public sealed class CallFilter(RuleText text, Configuration configuration)
{
    private readonly RuleSet _rules = new([Rule.Parse(text, configuration, hasPathsOnAnyTool: true)]);

    public bool Covers(string tool, Effect effect) =>
        _rules.OnEveryCall(tool).Count > 0
        || effect switch
        {
            Effect.Read read => !_rules.RestrictionOnPath("Read", read.Path).MayRun,
            Effect.Write write => !_rules.RestrictionOnPath("Edit", write.Path).MayRun,
            Effect.Run run => (
                (run.Script.Unreadable is not null || configuration.Shell != CommandShell.Bash)
                && text.Text.StartsWith("Bash")
            )
                || run.Script.Commands.SelectMany(command => new[] { command, command.Normalised() })
                    .Any(command => !_rules.RestrictionOnCommand(command.Text, command.KnownPrefix).MayRun),
            Effect.Fetch fetch => _rules.OnHost(fetch.Host).Count > 0,
            Effect.Several several => several.Effects.Any(part => Covers(tool, part)),
            Effect.Internal own => _rules.OnName(tool, own.Name).Count > 0,
            _ => effect is Effect.Use use && _rules.OnName(tool, use.Name).Count > 0,
        };
}
