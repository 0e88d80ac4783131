using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>
/// Adds, changes, moves and deletes files by a patch in the format that OpenAI's models are trained on.
/// </summary>
internal sealed class ApplyPatchTool(Workspace workspace, FileEditor editor)
    : Tool(ToolCatalog.ApplyPatch, Loading.OnDemand)
{
    private static readonly RequiredTextParameter PatchText = new("input") { Aliases = ["patch"] };

    public override string Description =>
        "Add, change, move and delete several files with one patch (apply_patch). "
        + "Between '*** Begin Patch' and '*** End Patch' come '*** Add File: PATH', '*** Delete File: PATH', "
        + "or '*** Update File: PATH' with an optional '*** Move to: PATH'. "
        + "A hunk starts with @@, and its lines with a space, - or +.";

    public override IReadOnlyList<string> Aliases => ["apply_patch"];

    protected override IReadOnlyList<Parameter> Parameters => [PatchText];

    public override ToolPlan Describe(ToolInput input)
    {
        var patches = PatchParser.Parse(PatchText.Read(input));
        var subject = string.Join(", ", patches.Select(patch => patch.Path));
        return editor.Plan(subject, [.. patches.SelectMany(ChangesFor)]);
    }

    private static FilePatch WithSecretsRestored(FilePatch patch, Func<string, string> restoreSecrets)
    {
        List<string> lines = [];
        foreach (var line in patch.Lines)
        {
            if (line is "")
            {
                lines.Add(line);
                continue;
            }

            // A secret may span several lines. Each of them needs the diff sign (+, - or space) of the line that
            // contained the placeholder.
            var sign = line[0];
            var restoredLines = restoreSecrets(line[1..]).Split('\n');
            lines.AddRange(restoredLines.Select(restored => sign + restored));
        }

        return patch with
        {
            Lines = lines,
        };
    }

    private IEnumerable<FileChange> ChangesFor(FilePatch patch)
    {
        var path = workspace.Resolve(patch.Path);
        return patch.Action switch
        {
            PatchAction.Add => [FileChanges.ForWriting(workspace, path, patch.ContentOfNewFile())],
            PatchAction.Delete => [FileChanges.ForDeleting(workspace, path)],
            _ => ChangesForUpdate(patch, path),
        };
    }

    private IEnumerable<FileChange> ChangesForUpdate(FilePatch patch, ResolvedPath path)
    {
        var update = FileChanges.ForSplicing(workspace, path, (text, restoreSecrets) =>
            WithSecretsRestored(patch, restoreSecrets).Locate(text)
        );
        var target = patch.NewPath is null ? path : workspace.Resolve(patch.NewPath);
        if (target == path)
        {
            return [update];
        }

        var writeTarget = new FileChange(target, ApplyToMovedFile) { MovedFrom = path };
        return [writeTarget, FileChanges.ForDeleting(workspace, path)];

        ChangeResult ApplyToMovedFile(TextFile? source) =>
            new(update.Apply(source).File, $"Wrote {workspace.DisplayPath(target)}.");
    }
}
