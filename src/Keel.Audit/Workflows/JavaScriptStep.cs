using System.Text.RegularExpressions;
using Keel.Audit.Matching.Settings;

namespace Keel.Audit.Workflows;

/// <summary>
/// Finds the outputs and variables that a step's JavaScript sets straight from the event or from the environment, as in
/// <c>core.setOutput("title", context.payload.issue.title)</c>.
/// </summary>
internal static partial class JavaScriptStep
{
    public static void Run(WorkflowScope scope, Setting script, StepResults results)
    {
        var site = scope.SiteOf(script);
        foreach (Match call in ResultCall().Matches(script.Value ?? ""))
        {
            var kind = call.Groups["output"].Success ? ResultKind.Output : ResultKind.Variable;
            var name = call.Groups["name"].Success ? call.Groups["name"].Value : "result";
            results.Add(kind, name, InfluenceOnValue(scope, call, site), site);
        }
    }

    private static Influence? InfluenceOnValue(WorkflowScope scope, Match call, Site site)
    {
        if (call.Groups["variable"] is { Success: true } variable)
        {
            return scope.InfluenceOnVariable(variable.Value, site);
        }

        var keys = call.Groups["key"].Captures.Select(key => key.Value);
        return scope.GitHub.Read(["github", "event", .. keys], site);
    }

    /// <summary>Also matches a <c>return</c>, whose value becomes the output <c>result</c>.</summary>
    [GeneratedRegex(
        """
            (?: core\.(?:(?<output>setOutput)|exportVariable) \(\s* ["'`](?<name>[\w-]+)["'`] \s*,
            | \b(?<output>return) )
            \s* (?: context\.payload (?:\??\.(?<key>\w+))+ | process\.env\.(?<variable>\w+) )
            [ \t]* (?:[);\r\n]|$)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ResultCall();
}
