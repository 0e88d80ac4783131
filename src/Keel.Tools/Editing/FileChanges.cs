using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>The kinds of change that tools make. Each keeps the file's encoding and line endings.</summary>
internal static class FileChanges
{
    public static FileChange Writing(this Workspace workspace, ResolvedPath path, string given) => new(path, file =>
        {
            var content = workspace.Secrets.Into(file, given);
            if (file is null)
            {
                return (Create(path, content), $"Created {workspace.Show(path)}.");
            }

            if (file.Text.Length > 0 && workspace.Seen.HashOf(path.Real) is null)
            {
                throw new ToolException(
                    $"{workspace.Show(path)} already exists. Read it first, so that nothing in it is lost."
                );
            }

            var text = Open(path, file);
            var replacement = PlainLines.Normalise(file.Format.MarkLength > 0 ? content.TrimStart('\uFEFF') : content);
            return (text.With([new TextChange(0, text.Text.Length, replacement)]), $"Replaced {workspace.Show(path)}.");
        });

    public static FileChange Editing(this Workspace workspace, ResolvedPath path, List<Replacement> given) =>
        new(path, file =>
        {
            var replacements = given.ConvertAll(replacement =>
                replacement with
                {
                    Old = workspace.Secrets.Into(file, replacement.Old),
                    New = workspace.Secrets.Into(file, replacement.New),
                }
            );
            List<string> reports = [];
            foreach (var (index, replacement) in replacements.Index())
            {
                if (file is null && replacement.Old is "")
                {
                    file = Create(path, replacement.New);
                    reports.Add($"Created {workspace.Show(path)}.");
                    continue;
                }

                var text = workspace.Open(path, file);
                try
                {
                    var (changes, report) = replacement.Locate(text.Text);
                    file = text.With(changes);
                    reports.Add(report);
                }
                catch (ToolException error) when (replacements.Count > 1)
                {
                    throw new ToolException(
                        $"Edit {index + 1} of {replacements.Count} failed, so none was applied. {error.Message}"
                    );
                }
            }

            return (file, $"Edited {workspace.Show(path)}. {string.Join(' ', reports)}");
        });

    /// <param name="find">Is given the text with plain line ends, and a way to put secrets back into what the model wrote.</param>
    public static FileChange Splicing(
        this Workspace workspace,
        ResolvedPath path,
        Func<string, Func<string, string>, IEnumerable<TextChange>> find
    ) => new(path, file =>
        {
            var text = workspace.Open(path, file);
            var changes = find(text.Text, given => workspace.Secrets.Into(file, given))
                .OrderBy(change => change.Start)
                .ToList();
            return changes.Zip(changes.Skip(1)).Any(pair => pair.First.Start + pair.First.Length > pair.Second.Start)
                ? throw new ToolException($"Two changes to {workspace.Show(path)} overlap.")
                : (text.With(changes), $"Edited {workspace.Show(path)} in {changes.Count} place(s).");
        });

    public static FileChange Deleting(this Workspace workspace, ResolvedPath path) => new(path, file =>
        {
            workspace.Open(path, file);
            return new FileInfo(path.Named).LinkTarget is not null
                ? throw new ToolException($"{workspace.Show(path)} is a link. Remove it with a command.")
                : (null, $"Deleted {workspace.Show(path)}.");
        }) { Deletes = true };

    /// <summary>A placeholder that stands for nothing known would be written over the real value, unless the file really holds that text.</summary>
    private static string Into(this Secrets secrets, TextFile? file, string text) =>
        secrets.Restore(text, unknown =>
            file?.Text.Contains(unknown) == true
                ? unknown
                : throw new ToolException(
                    $"{unknown} stands for no secret that is known now, so nothing was written. Read the file that holds the secret again, and copy the placeholder exactly."
                )
        );

    private static TextFile Create(ResolvedPath path, string content)
    {
        var conventions = Conventions.For(path.Real);
        return conventions
            .EmptyFile()
            .With([
                new TextChange(
                    0,
                    0,
                    conventions.LineEnding is { } ending ? PlainLines.Normalise(content).Replace("\n", ending) : content
                ),
            ]);
    }

    private static PlainLines Open(this Workspace workspace, ResolvedPath path, TextFile? file)
    {
        _ = file is null ? workspace.Require(path) : default;
        return Open(path, file!);
    }

    private static PlainLines Open(ResolvedPath path, TextFile file) =>
        new(file, () => Conventions.For(path.Real).LineEnding ?? "\n");
}
