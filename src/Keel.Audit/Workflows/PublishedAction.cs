using System.Text.RegularExpressions;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Rules;

namespace Keel.Audit.Workflows;

/// <summary>A step's use of an action from another repository, of which only its model is known.</summary>
internal sealed partial class PublishedAction(ActionModel model, Setting step, string version)
{
    /// <summary>The inputs that the action runs as code, each with the name of its language.</summary>
    public IEnumerable<(Setting Script, string Language)> Scripts =>
        step.Section("with")
            .Where(input => model.Scripts.ContainsKey(input.Key))
            .Select(input => (input, model.Scripts[input.Key]));

    /// <summary>Null if the step uses no action, or one that has no model.</summary>
    public static PublishedAction? UsedBy(Setting step)
    {
        if (step["uses"]?.Split('@') is not [var name, var version])
        {
            return null;
        }

        return WorkflowModel.Instance.FindAction(name) is { } model ? new PublishedAction(model, step, version) : null;
    }

    public WorkflowValue Outputs(WorkflowScope scope)
    {
        var outputs = new WorkflowValue();
        if (model.Outputs.Length == 0 || EscapesOutputs())
        {
            return outputs;
        }

        // A model gives its outputs as globs, so the names are taken from where the file reads them.
        var site = scope.SiteOf(step.ChildrenNamed("uses").First());
        var namesRead = OutputRead().Matches(scope.File.Text).Select(read => read.Groups["name"].Value);
        foreach (var name in namesRead.Where(model.HasStrangersText))
        {
            var influence = scope.GitHub.Fetched(site, $"the output {name} holds text that a stranger writes");
            outputs.Set(name, influence.AtMost(Severity.High));
        }

        return outputs;
    }

    [GeneratedRegex(@"\.outputs(?:\.|\[')(?<name>[\w-]+)")]
    private static partial Regex OutputRead();

    [GeneratedRegex(@"^v?(?<major>[0-9]{1,4})(?:\.|$)")]
    private static partial Regex VersionTag();

    /// <summary>A branch or a commit is taken to be a recent version.</summary>
    private bool EscapesOutputs()
    {
        if (model.EscapedFromVersion is not { } firstEscaping)
        {
            return false;
        }

        if (step.Section("with").Any(input => input.Key == model.EscapingInput && input.Value == "false"))
        {
            return false;
        }

        var tag = VersionTag().Match(version);
        return !tag.Success || int.Parse(tag.Groups["major"].Value) >= firstEscaping;
    }
}
