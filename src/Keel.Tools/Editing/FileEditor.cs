using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>The one way in which tools change a file: lock it, check that it is as the model last saw it, splice, and replace it whole.</summary>
internal sealed class FileEditor(Workspace workspace)
{
    public Task<ToolReply> WriteAsync(ResolvedPath path, string content, CancellationToken cancel) => ChangeAsync(path, cancel: cancel, change: file =>
    {
        if (file is null)
        {
            return Create(path, content);
        }

        if (file.Text.Length > 0 && workspace.Seen.HashOf(path.Real) is null)
        {
            throw new ToolException($"{workspace.Show(path)} already exists. Read it first, so that nothing in it is lost.");
        }

        var text = Open(path, file);
        var replacement = PlainLines.Normalise(file.Format.MarkLength > 0 ? content.TrimStart('\uFEFF') : content);
        return (text.With([new TextChange(0, text.Text.Length, replacement)]), $"Replaced {workspace.Show(path)}.");
    });

    public Task<ToolReply> EditAsync(ResolvedPath path, IReadOnlyList<Replacement> replacements, CancellationToken cancel) => ChangeAsync(path, cancel: cancel, change: file =>
    {
        List<string> reports = [];
        foreach (var (index, replacement) in replacements.Index())
        {
            if (file is null && replacement.Old is "")
            {
                (file, var created) = Create(path, replacement.New);
                reports.Add(created);
                continue;
            }

            if (file is null)
            {
                workspace.Require(path);
            }

            try
            {
                var text = Open(path, file!);
                var (changes, report) = replacement.Locate(text.Text);
                file = text.With(changes);
                reports.Add(report);
            }
            catch (ToolException error) when (replacements.Count > 1)
            {
                throw new ToolException($"Edit {index + 1} of {replacements.Count} failed, so none was applied. {error.Message}");
            }
        }

        return (file!, $"Edited {workspace.Show(path)}. {string.Join(' ', reports)}");
    });

    private async Task<ToolReply> ChangeAsync(ResolvedPath path, Func<TextFile?, (TextFile File, string Report)> change, CancellationToken cancel)
    {
        var paths = workspace.Configuration.Paths;
        using var held = await FileLock.TakeAsync(path.Real, Path.Join(paths.CacheDir, "runtime/locks"), cancel);
        if (ResolvedPath.Resolve(path.Real) != path.Real)
        {
            throw new ToolException($"{workspace.Show(path)} became a link after the call was approved. Try again.");
        }

        var exists = FileStatus.Of(path.Real).Kind != FileKind.Missing;
        var before = exists ? TextFile.Read(path.Real, TextBlocks.MaxBlockBytes, workspace.Configuration.LegacyEncoding) : null;
        if (before is not null && workspace.Seen.HashOf(path.Real) is { } seen && seen != ContentHash.Of(before.Bytes))
        {
            throw new ToolException($"{workspace.Show(path)} has changed since you last read it. Read it again, so that the change is not lost.");
        }

        var (after, report) = change(before);
        if (before is null || !before.Bytes.AsSpan().SequenceEqual(after.Bytes))
        {
            AtomicFile.Write(path.Real, after.Bytes, paths.BackupsDir);
        }

        workspace.Seen.Remember(path.Real, ContentHash.Of(after.Bytes));
        return new ToolReply(report);
    }

    private (TextFile, string) Create(ResolvedPath path, string content)
    {
        var conventions = Conventions.For(path.Real);
        var text = conventions.LineEnding is { } ending ? PlainLines.Normalise(content).Replace("\n", ending) : content;
        return (conventions.EmptyFile().With([new TextChange(0, 0, text)]), $"Created {workspace.Show(path)}.");
    }

    private static PlainLines Open(ResolvedPath path, TextFile file) => new(file, () => Conventions.For(path.Real).LineEnding ?? "\n");
}
