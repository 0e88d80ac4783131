using DiffPlex.Renderer;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Auditing;
using Keel.Tools.Lsp;

namespace Keel.Tools.Editing;

/// <summary>The one way in which tools change a file: lock it, check that it is as the model last saw it, splice, audit, and replace it whole.</summary>
internal sealed class FileEditor(Workspace workspace, EditAudit audit, LanguageServers servers)
{
    private const int MaxDiffLength = 100_000, MaxDiagnosed = 3;

    public ToolPlan Plan(FileChange change) => Plan(workspace.Show(change.Path), [change]);

    /// <summary>If any of the changes cannot be made, none is.</summary>
    public ToolPlan Plan(string subject, IReadOnlyList<FileChange> changes) => changes.DistinctBy(change => change.Path.Real).Count() < changes.Count
        ? throw new ToolException("A file is named twice. Put all changes to one file together.")
        : new(subject, changes is [var only] ? new Effect.Write(only.Path) : new Effect.Several([.. changes.Select(change => new Effect.Write(change.Path))]), cancel => RunAsync(subject, changes, cancel))
        {
            Preview = cancel => Show(subject, [.. changes.Select(change => Prepare(change, cancel))]),
        };

    private Preview Show(string subject, List<Prepared> files)
    {
        var diffs = files.Select(file => (Name: workspace.Show(file.Path), File: file))
            .Select(named => $"{(files.Count > 1 || named.Name != subject ? $"diff a/ b/{named.Name}\n" : "")}{Diff(named.Name, named.File.Before?.Text ?? "", named.File.After?.Text ?? "")}");
        var small = files.Where(file => (file.Before?.Text.Length ?? 0) + (file.After?.Text.Length ?? 0) <= 2 * MaxDiffLength);
        return new Preview(
            workspace.Secrets.Redact(string.Join('\n', diffs)), [.. files.SelectMany(file => file.Findings.Lines)], [.. small.Select(file => new FileVersions(file.Path.Named, Redacted(file.Before), Redacted(file.After)))]);

        string? Redacted(TextFile? file) => file is null ? null : workspace.Secrets.Redact(file.Text);
    }

    private static string Diff(string name, string old, string now)
    {
        return old.Length + now.Length > 2 * MaxDiffLength ? "The file is too large to show the change." : UnidiffRenderer.GenerateUnidiff(Lines(old), Lines(now), name, name, ignoreWhitespace: false).TrimEnd('\n');

        // The differ would take what follows the last line end for one more line.
        string Lines(string text) => old is "" or [.., '\n'] && now is "" or [.., '\n'] && text is not "" ? text[..^(text.EndsWith("\r\n") ? 2 : 1)] : text;
    }

    private async Task<ToolReply> RunAsync(string subject, IReadOnlyList<FileChange> changes, CancellationToken cancel)
    {
        List<string> findings = [];
        List<Prepared> done = [];
        foreach (var change in changes.Count > 1 ? changes : [])
        {
            Prepare(change, cancel);
        }

        try
        {
            foreach (var change in changes)
            {
                // Once one file has changed, an interrupt would leave the rest behind.
                done.Add(await ChangeAsync(change, findings, done.Count == 0 ? cancel : CancellationToken.None));
            }
        }
        catch (Exception error) when (done.Count > 0 && (error is ToolException || error.IsFileError()))
        {
            return new EditReply($"{string.Join('\n', done.Select(file => file.Report))}\nThe rest was not done: {error.Message}", [.. done.Select(file => workspace.Show(file.Path))]) { IsError = true };
        }

        var reports = done.ConvertAll(file => file.Report);
        reports.AddRange(findings.Count == 0 ? [] : ["The security audit of this edit reports:", .. findings]);
        foreach (var change in changes.Take(MaxDiagnosed))
        {
            reports.AddRange(await servers.AfterEditAsync(change.Path.Real, workspace.Show(change.Path), cancel) is { } problems ? [problems] : []);
        }

        return new EditReply(string.Join('\n', reports), [.. changes.Select(change => workspace.Show(change.Path))]) { Changes = () => Show(subject, done) };
    }

    private async Task<Prepared> ChangeAsync(FileChange change, List<string> findings, CancellationToken cancel)
    {
        var (paths, path) = (workspace.Configuration.Paths, change.Path.Real);
        using var held = await FileLock.TakeAsync(path, Path.Join(paths.CacheDir, "runtime/locks"), cancel);
        var prepared = Prepare(change, cancel);
        var (_, before, after, _, introduced) = prepared;
        audit.BeforeWriting(path, before?.Text);
        if (after is null)
        {
            File.Delete(path);
            return prepared;
        }

        if (before is null || !before.Bytes.AsSpan().SequenceEqual(after.Bytes))
        {
            AtomicFile.Write(path, after.Bytes, paths.BackupsDir);
        }

        workspace.Seen.Remember(path, ContentHash.Of(after.Bytes));
        audit.Remember(path, after.Text);
        findings.AddRange(audit.Landed(path, before?.Text, introduced));
        return prepared;
    }

    private Prepared Prepare(FileChange change, CancellationToken cancel)
    {
        var path = change.Path;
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
        var (after, report) = change.Apply(before);
        var findings = audit.Of(path.Real, before?.Text, after?.Text ?? "", cancel);
        return findings.IsBlocking
            ? throw new ToolException($"Nothing was written: the security audit blocks this edit. Mend these, and send it again.\n{string.Join('\n', findings.Lines)}")
            : new Prepared(path, before, after, report, findings);
    }

    private sealed record Prepared(ResolvedPath Path, TextFile? Before, TextFile? After, string Report, Introduced Findings);
}
