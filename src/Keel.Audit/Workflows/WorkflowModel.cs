using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Walking;

namespace Keel.Audit.Workflows;

/// <summary>Text in the <c>github</c> context that strangers write.</summary>
/// <param name="Events">The events whose payload has it.</param>
internal sealed record ContextSource(ContextPattern[] Paths, string[] Events);

/// <summary>What a published action does with its inputs, and what its outputs hold.</summary>
/// <param name="Scripts">The inputs that it runs, each with the name of its language.</param>
/// <param name="Outputs">Globs of the outputs that hold a stranger's text.</param>
/// <param name="EscapedFromVersion">The first major version that escapes those outputs, if there is one.</param>
/// <param name="EscapingInput">The input that turns that escaping off when it is false.</param>
internal sealed record ActionModel(
    Dictionary<string, string> Scripts,
    string[] Outputs,
    int? EscapedFromVersion,
    string? EscapingInput
)
{
    public bool HasStrangersText(string output) => Array.Exists(Outputs, glob => Glob.MatchesName(glob, output));
}

/// <summary>The facts about GitHub Actions in its model file, which is read when the first workflow is met.</summary>
internal sealed class WorkflowModel
{
    public const string FileName = "rules/workflow-model.yaml";

    private static readonly Lazy<WorkflowModel> Loaded = new(() => new WorkflowModel());

    private readonly Dictionary<string, ActionModel> _actions = new(StringComparer.OrdinalIgnoreCase);

    private WorkflowModel()
    {
        var file = DataFile.ReadResource(typeof(WorkflowModel), FileName);
        Sources = [.. file.List("sources").Select(source => ReadSource(source.AsMap()))];
        FixedPaths = ReadPatterns(file, "fixed");
        Ceilings = file.Required("ceilings").AsMap().Entries.ToDictionary(item => item.Key, ReadCeiling);
        Variables = file.Texts("variables");
        foreach (var action in file.List("actions").Select(item => item.AsMap()))
        {
            foreach (var name in ReadTexts(action, "uses"))
            {
                _actions[name] = ReadAction(action);
            }
        }

        var shell = file.Required("shell").AsMap();
        CopyingCommands = ReadTexts(shell, "copy");
        FilteringCommands = ReadTexts(shell, "filter");
        CleaningCommand = RuleRegex.Compile(shell.Required("clean").AsText(), shell.Origin);
        SourceCommand = RuleRegex.Compile(shell.Required("source").AsText(), shell.Origin);
    }

    public static WorkflowModel Instance => Loaded.Value;

    public ContextSource[] Sources { get; }

    /// <summary>The paths in the <c>github</c> context whose values have a harmless form.</summary>
    public ContextPattern[] FixedPaths { get; }

    /// <summary>The highest severity of an injection under each event that limits it.</summary>
    public Dictionary<string, Severity> Ceilings { get; }

    /// <summary>The runner's environment variables that repeat a path of the <c>github</c> context.</summary>
    public Dictionary<string, string> Variables { get; }

    public string[] CopyingCommands { get; }

    public string[] FilteringCommands { get; }

    public Regex CleaningCommand { get; }

    public Regex SourceCommand { get; }

    /// <param name="name">The owner and the repository, without a version.</param>
    public ActionModel? FindAction(string name) => _actions.GetValueOrDefault(name);

    private static string[] ReadTexts(DataMap map, string key) => [.. map.List(key).Select(item => item.AsText())];

    private static ContextPattern[] ReadPatterns(DataMap map, string key) =>
        Array.ConvertAll(ReadTexts(map, key), path => new ContextPattern(path));

    private static Severity ReadCeiling(DataEntry entry) => Severities.Read(entry.Value!);

    private static ContextSource ReadSource(DataMap map) => new(ReadPatterns(map, "paths"), ReadTexts(map, "events"));

    private static ActionModel ReadAction(DataMap map) =>
        new(
            Scripts: map.Texts("scripts"),
            Outputs: ReadTexts(map, "outputs"),
            EscapedFromVersion: map["escaped_from_version"]?.AsInteger(),
            EscapingInput: map["escaping_input"]?.AsText()
        );
}
