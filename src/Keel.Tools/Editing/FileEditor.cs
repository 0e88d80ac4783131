using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Auditing;
using Keel.Tools.Lsp;

namespace Keel.Tools.Editing;

/// <summary>
/// Makes every file edit on behalf of the tools. It locks the file, checks that the file has not changed since the
/// model last saw it, applies the change in memory, audits the result, and replaces the file atomically.
/// </summary>
internal sealed class FileEditor(Workspace workspace, EditAudit audit, LanguageServers servers)
{
    /// <summary>
    /// Diagnostics are fetched only for the first few changed files, because the reply must wait for a language server
    /// on each.
    /// </summary>
    private const int MaxDiagnosedFiles = 3;

    public ToolPlan Plan(FileChange change) => Plan(workspace.DisplayPath(change.Path), [change]);

    /// <summary>Plans changes to several files. If any change cannot be computed, no file is written.</summary>
    public ToolPlan Plan(string subject, IReadOnlyList<FileChange> changes)
    {
        if (changes.DistinctBy(change => change.Path.Real).Count() < changes.Count)
        {
            throw new ToolException("A file is named twice. Put all changes to one file together.");
        }

        return new ToolPlan(subject, EffectOf(changes), cancel => RunAsync(subject, changes, cancel))
        {
            Preview = cancel => EditPreview.Create(workspace, subject, PrepareAll(changes, cancel)),
        };
    }

    private static Effect EffectOf(IReadOnlyList<FileChange> changes)
    {
        if (changes.Count == 1)
        {
            return changes[0].Effect;
        }

        return new Effect.Several([.. changes.Select(change => change.Effect)]);
    }

    private async Task<ToolReply> RunAsync(string subject, IReadOnlyList<FileChange> changes, CancellationToken cancel)
    {
        if (changes.Count > 1)
        {
            ValidateAll(changes, cancel);
        }

        List<PreparedChange> done = [];
        string? failure = null;
        try
        {
            foreach (var change in changes)
            {
                // Once one file has been written, cancellation is ignored, so that the edit is not left half done.
                var interrupt = done.Count == 0 ? cancel : CancellationToken.None;
                done.Add(await ChangeAsync(change, interrupt));
            }
        }
        catch (Exception error) when (done.Count > 0 && (error is ToolException || error.IsFileError()))
        {
            failure = $"The rest was not done: {error.Message}";
        }

        return await ReplyAsync(subject, done, failure, cancel);
    }

    /// <summary>
    /// Computes every change without writing, so that an invalid change throws before any file is written.
    /// </summary>
    private void ValidateAll(IReadOnlyList<FileChange> changes, CancellationToken cancel)
    {
        foreach (var change in changes)
        {
            Prepare(change, cancel);
        }
    }

    private async Task<EditReply> ReplyAsync(
        string subject,
        List<PreparedChange> done,
        string? failure,
        CancellationToken cancel
    )
    {
        var lines = done.ConvertAll(file => file.Report);
        if (failure is not null)
        {
            lines.Add(failure);
        }

        var findings = done.SelectMany(file => file.Audit.Findings).ToList();
        if (findings.Count > 0)
        {
            lines.Add("The security audit of this edit reports:");
            lines.AddRange(findings.Select(finding => finding.ToString()));
        }

        foreach (var file in done.Take(MaxDiagnosedFiles))
        {
            var diagnostics = await servers.AfterEditAsync(file.Path.Real, workspace.DisplayPath(file.Path), cancel);
            if (diagnostics is not null)
            {
                lines.Add(diagnostics);
            }
        }

        return new EditReply(string.Join('\n', lines), done.ConvertAll(file => workspace.DisplayPath(file.Path)))
        {
            IsError = failure is not null,
            Findings = findings,
            Changes = () => EditPreview.Create(workspace, subject, done),
        };
    }

    private async Task<PreparedChange> ChangeAsync(FileChange change, CancellationToken cancel)
    {
        var path = change.Path.Real;
        var folders = workspace.Configuration.Paths;
        using var fileLock = await FileLock.TakeAsync(path, folders.LocksDir, cancel);

        var prepared = Prepare(change, cancel);
        audit.BeforeWriting(path, prepared.Before?.Text);
        if (prepared.After is not { } after)
        {
            File.Delete(path);
            return prepared;
        }

        var isUnchanged = prepared.Before is { } before && before.Bytes.AsSpan().SequenceEqual(after.Bytes);
        if (!isUnchanged)
        {
            int? mode = change.MovedFrom is { } source ? FileStatus.Of(source.Real).Mode : null;
            AtomicFile.Write(path, after.Bytes, folders.BackupsDir, mode);
        }

        workspace.SeenFiles.Remember(path, ContentHash.Of(after.Bytes));
        audit.RememberText(path, after.Text);
        audit.TrackFindings(path, prepared.Original?.Text, prepared.Audit);
        return prepared;
    }

    private List<PreparedChange> PrepareAll(IReadOnlyList<FileChange> changes, CancellationToken cancel) =>
        [.. changes.Select(change => Prepare(change, cancel))];

    private PreparedChange Prepare(FileChange change, CancellationToken cancel)
    {
        var path = change.Path;
        var before = Read(path);
        var original = before;
        if (change.MovedFrom is { } source)
        {
            if (before is not null)
            {
                throw new ToolException($"{workspace.DisplayPath(path)} already exists.");
            }

            original = Read(source);
        }

        var (after, report) = change.Apply(original);
        var result = audit.Check(path.Real, original?.Text, after?.Text ?? "", cancel);
        if (result.IsBlocking)
        {
            throw new ToolException(
                "Nothing was written: the security audit blocks this edit. Mend these, and send it again.\n"
                    + string.Join('\n', result.Findings)
            );
        }

        return new PreparedChange(path, before, original, after, report, result);
    }

    /// <summary>Returns null if there is no such file.</summary>
    private TextFile? Read(ResolvedPath path)
    {
        if (ResolvedPath.Resolve(path.Real) != path.Real)
        {
            throw new ToolException(
                $"{workspace.DisplayPath(path)} became a link after the call was approved. Try again."
            );
        }

        if (FileStatus.Of(path.Real).Kind == FileKind.Missing)
        {
            return null;
        }

        var file = TextFile.Read(path.Real, TextBlocks.MaxBlockBytes, workspace.Configuration.LegacyEncoding);
        if (workspace.SeenFiles.HashOf(path.Real) is { } seenHash && seenHash != ContentHash.Of(file.Bytes))
        {
            throw new ToolException(
                $"{workspace.DisplayPath(path)} has changed since you last read it. "
                    + "Read it again, so that the change is not lost."
            );
        }

        workspace.Secrets.Learn(file.Text);
        return file;
    }
}
