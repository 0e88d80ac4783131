using Keel.Agent.Tools;

namespace Keel.Tools.Editing;

internal sealed class ApplyPatchTool(Workspace workspace, FileEditor editor)
    : Tool(
        "ApplyPatch",
        "Add, change, move and delete several files with one patch (apply_patch). Between '*** Begin Patch' and '*** End Patch' come '*** Add File: PATH', '*** Delete File: PATH', "
            + "or '*** Update File: PATH' with an optional '*** Move to: PATH'. A hunk starts with @@, and its lines with a space, - or +.",
        """{"type":"object","properties":{"input":{"type":"string"}},"required":["input"]}""",
        Loading.OnDemand
    )
{
    public override IReadOnlyList<string> Aliases => ["apply_patch"];

    public override ToolPlan Describe(ToolInput input)
    {
        var patches = Patch.Parse(input.OptionalText("patch") ?? input.Text("input"));
        return editor.Plan(string.Join(", ", patches.Select(patch => patch.Path)), [.. patches.SelectMany(Changes)]);
    }

    private IEnumerable<FileChange> Changes(Patch patch)
    {
        var path = workspace.Resolve(patch.Path);
        var update = workspace.Splicing(path, (text, restore) =>
            (patch with { Lines = [.. patch.Lines.SelectMany(line => Restored(line, restore))] }).Locate(text)
        );
        return (patch.Action, patch.NewPath is null ? path : workspace.Resolve(patch.NewPath)) switch
        {
            ("Add", _) => [workspace.Writing(path, patch.Added)],
            ("Delete", _) => [workspace.Deleting(path)],
            (_, var target) when target == path => [update],
            (_, var target) =>
            [
                new FileChange(target, source => (update.Apply(source).File, $"Wrote {workspace.Show(target)}."))
                {
                    MovedFrom = path,
                },
                workspace.Deleting(path),
            ],
        };
    }

    /// <summary>A secret may have several lines.</summary>
    private static IEnumerable<string> Restored(string line, Func<string, string> restore) =>
        line is "" ? [line] : restore(line[1..]).Split('\n').Select(part => line[0] + part);
}
