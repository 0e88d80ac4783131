using Keel.Audit.Discovery;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit.Workflows;

/// <summary>A workflow, or the definition of an action.</summary>
internal sealed class WorkflowFile(SourceFile source)
{
    private const string WorkflowFolder = ".github/workflows";

    /// <summary>The event of a workflow that another workflow calls.</summary>
    private const string CallEvent = "workflow_call";

    public SourceFile Source => source;

    public Setting Document { get; } = SettingFile.Read(source).FirstOrDefault() ?? Setting.Document();

    public bool IsAction => IsActionPath(source.Path);

    /// <summary>An action at the top of a repository is there for other repositories to use.</summary>
    public bool IsPublishedAction => IsAction && !source.Path.Contains('/');

    /// <summary>The events that start the workflow, other than a call from another workflow.</summary>
    public string[] Events => field ??= [.. ReadEvents().Where(name => name != CallEvent)];

    /// <summary>The outputs that a caller receives. Each has its expression under <c>value</c>.</summary>
    public IEnumerable<Setting> Outputs =>
        IsAction ? Document.Section("outputs") : Triggers.SelectMany(trigger => trigger.Section("outputs"));

    /// <summary>The folder that paths such as <c>./tools/build</c> start from, with a final slash if needed.</summary>
    public string RepositoryPrefix
    {
        get
        {
            var start = source.Path.LastIndexOf(".github/", StringComparison.Ordinal);
            return source.Path[..Math.Max(start, 0)];
        }
    }

    private IEnumerable<Setting> Triggers => Document.Section("on");

    private IEnumerable<Setting> Inputs =>
        IsAction ? Document.Section("inputs") : Triggers.SelectMany(trigger => trigger.Section("inputs"));

    public static bool Covers(string path)
    {
        if (!path.EndsWith(".yml", StringComparison.Ordinal) && !path.EndsWith(".yaml", StringComparison.Ordinal))
        {
            return false;
        }

        return IsActionPath(path) || Paths.Parent(path).EndsWith(WorkflowFolder, StringComparison.Ordinal);
    }

    /// <summary>The context <c>inputs</c>.</summary>
    /// <param name="passed">What a caller in the project passes. Null if the caller is unknown.</param>
    public WorkflowValue BindInputs(WorkflowScope scope, WorkflowValue? passed)
    {
        var inputs = new WorkflowValue(Influence.Unchecked);
        foreach (var input in Inputs)
        {
            if (input["type"] is "boolean" or "number" or "choice" or "environment")
            {
                inputs.Set(input.Key, influence: null);
                continue;
            }

            var fromCaller = passed is null ? FromUnknownCaller(scope, input) : passed[input.Key].Influence;
            var fromDefault = Influence.Strongest(input.ChildrenNamed("default").Select(scope.InfluenceOn));
            inputs.Set(input.Key, Influence.Strongest(fromCaller, fromDefault, Influence.Unchecked));
        }

        return inputs;
    }

    private static bool IsActionPath(string path) => Path.GetFileNameWithoutExtension(path) == "action";

    private Influence? FromUnknownCaller(WorkflowScope scope, Setting input)
    {
        if (!IsPublishedAction)
        {
            return null;
        }

        var note = $"whatever callers pass as {input.Key}";
        return new Influence(Severity.Medium, Confidence.Open, [(scope.SiteOf(input), note)]);
    }

    /// <summary><c>on</c> is one name, a list of names, or a map whose keys are the names.</summary>
    private IEnumerable<string> ReadEvents()
    {
        var listed = Document.ChildrenNamed("on").Select(trigger => trigger.Value).OfType<string>();
        return listed.Concat(Triggers.Select(trigger => trigger.Key));
    }
}
