using DiffPlex.Renderer;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Auditing;

namespace Keel.Tools.Editing;

/// <summary>The one way in which tools change a file: lock it, check that it is as the model last saw it, splice, audit, and replace it whole.</summary>
internal sealed class FileEditor(Workspace workspace, EditAudit audit)
{
    private const int MaxDiffLength = 100_000;

    private delegate (TextFile File, string Report) Change(TextFile? file);

    public ToolPlan PlanWrite(ResolvedPath path, string given) => Plan(path, file =>
    {
        var content = WithSecrets(given, file);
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

    public ToolPlan PlanEdits(ResolvedPath path, List<Replacement> given) => Plan(path, file =>
    {
        var replacements = given.ConvertAll(replacement => replacement with { Old = WithSecrets(replacement.Old, file), New = WithSecrets(replacement.New, file) });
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

    private ToolPlan Plan(ResolvedPath path, Change change) => new(workspace.Show(path), new Effect.Write(path), cancel => ChangeAsync(path, change, cancel))
    {
        Preview = cancel =>
        {
            var (before, after, _, findings) = Prepare(path, change, cancel);
            var (name, old) = (workspace.Show(path), before?.Text ?? "");
            var diff = old.Length + after.Text.Length > 2 * MaxDiffLength ? "The file is too large to show the change."
                : UnidiffRenderer.GenerateUnidiff(Lines(old), Lines(after.Text), name, name, ignoreWhitespace: false);
            return new Preview(workspace.Secrets.Redact(diff), findings.Lines);

            // The differ would take what follows the last line end for one more line.
            string Lines(string text) => (old is "" || old.EndsWith('\n')) && text.EndsWith('\n') && after.Text is "" or [.., '\n'] ? text[..^(text.EndsWith("\r\n") ? 2 : 1)] : text;
        },
    };

    private async Task<ToolReply> ChangeAsync(ResolvedPath path, Change change, CancellationToken cancel)
    {
        var paths = workspace.Configuration.Paths;
        using var held = await FileLock.TakeAsync(path.Real, Path.Join(paths.CacheDir, "runtime/locks"), cancel);
        var (before, after, report, findings) = Prepare(path, change, cancel);
        audit.BeforeWriting(path.Real, before?.Text);
        if (before is null || !before.Bytes.AsSpan().SequenceEqual(after.Bytes))
        {
            AtomicFile.Write(path.Real, after.Bytes, paths.BackupsDir);
        }

        workspace.Seen.Remember(path.Real, ContentHash.Of(after.Bytes));
        audit.Remember(path.Real, after.Text);
        return new EditReply(audit.Landed(path.Real, before?.Text, findings).Count == 0 ? report : $"{report}\nThe security audit of this edit reports:\n{string.Join('\n', findings.Lines)}", [workspace.Show(path)]);
    }

    /// <summary>Works the change out in memory.</summary>
    private (TextFile? Before, TextFile After, string Report, Introduced Findings) Prepare(ResolvedPath path, Change change, CancellationToken cancel)
    {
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

        workspace.Secrets.Learn(before?.Text ?? "");
        var (after, report) = change(before);
        var findings = audit.Of(path.Real, before?.Text, after.Text, cancel);
        return findings.IsBlocking
            ? throw new ToolException($"Nothing was written: the security audit blocks this edit. Mend these, and send it again.\n{string.Join('\n', findings.Lines)}")
            : (before, after, report, findings);
    }

    /// <summary>A placeholder that stands for nothing known would be written over the real value, unless the file really holds that text.</summary>
    private string WithSecrets(string text, TextFile? file) => workspace.Secrets.Restore(text, unknown => file?.Text.Contains(unknown) == true ? unknown
        : throw new ToolException($"{unknown} stands for no secret that is known now, so nothing was written. Read the file that holds the secret again, and copy the placeholder exactly."));

    private (TextFile, string) Create(ResolvedPath path, string content)
    {
        var conventions = Conventions.For(path.Real);
        var text = conventions.LineEnding is { } ending ? PlainLines.Normalise(content).Replace("\n", ending) : content;
        return (conventions.EmptyFile().With([new TextChange(0, 0, text)]), $"Created {workspace.Show(path)}.");
    }

    private static PlainLines Open(ResolvedPath path, TextFile file) => new(file, () => Conventions.For(path.Real).LineEnding ?? "\n");
}
