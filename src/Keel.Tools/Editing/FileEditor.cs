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
    private const int MaxDiagnosed = 3;

    public ToolPlan Plan(FileChange change) => Plan(workspace.Show(change.Path), [change]);

    /// <summary>If any of the changes cannot be made, none is.</summary>
    public ToolPlan Plan(string subject, IReadOnlyList<FileChange> changes) =>
        changes.DistinctBy(change => change.Path.Real).Count() < changes.Count
            ? throw new ToolException("A file is named twice. Put all changes to one file together.")
            : new(
                subject,
                changes is [var only] ? only.Effect : new Effect.Several([.. changes.Select(change => change.Effect)]),
                cancel => RunAsync(subject, changes, cancel)
            )
            {
                Preview = cancel =>
                    EditPreview.Of(workspace, subject, [.. changes.Select(change => Prepare(change, cancel))]),
            };

    private async Task<ToolReply> RunAsync(string subject, IReadOnlyList<FileChange> changes, CancellationToken cancel)
    {
        foreach (var change in changes.Count > 1 ? changes : [])
        {
            Prepare(change, cancel);
        }

        List<PreparedChange> done = [];
        string? failure = null;
        try
        {
            foreach (var change in changes)
            {
                // Once one file has changed, an interrupt would leave the rest behind.
                done.Add(await ChangeAsync(change, done.Count == 0 ? cancel : CancellationToken.None));
            }
        }
        catch (Exception error) when (done.Count > 0 && (error is ToolException || error.IsFileError()))
        {
            failure = $"The rest was not done: {error.Message}";
        }

        var (reports, findings) = (
            done.ConvertAll(file => file.Report),
            done.SelectMany(file => file.Introduced.Findings).ToList()
        );
        reports.AddRange(failure is null ? [] : [failure]);
        reports.AddRange(
            findings.Count == 0
                ? []
                : ["The security audit of this edit reports:", .. findings.Select(finding => finding.ToString())]
        );
        foreach (var file in done.Take(MaxDiagnosed))
        {
            reports.AddRange(
                await servers.AfterEditAsync(file.Path.Real, workspace.Show(file.Path), cancel) is { } problems
                    ? [problems]
                    : []
            );
        }

        return new EditReply(string.Join('\n', reports), done.ConvertAll(file => workspace.Show(file.Path)))
        {
            IsError = failure is not null,
            Findings = findings,
            Changes = () => EditPreview.Of(workspace, subject, done),
        };
    }

    private async Task<PreparedChange> ChangeAsync(FileChange change, CancellationToken cancel)
    {
        var (paths, path) = (workspace.Configuration.Paths, change.Path.Real);
        using var held = await FileLock.TakeAsync(path, paths.LocksDir, cancel);
        var prepared = Prepare(change, cancel);
        var (before, after) = (prepared.Before, prepared.After);
        audit.BeforeWriting(path, before?.Text);
        if (after is null)
        {
            File.Delete(path);
            return prepared;
        }

        if (before is null || !before.Bytes.AsSpan().SequenceEqual(after.Bytes))
        {
            AtomicFile.Write(
                path,
                after.Bytes,
                paths.BackupsDir,
                change.MovedFrom is { } source ? FileStatus.Of(source.Real).Mode : null
            );
        }

        workspace.Seen.Remember(path, ContentHash.Of(after.Bytes));
        audit.Remember(path, after.Text);
        audit.Landed(path, prepared.Original?.Text, prepared.Introduced);
        return prepared;
    }

    private PreparedChange Prepare(FileChange change, CancellationToken cancel)
    {
        var (path, before) = (change.Path, Read(change.Path));
        var original =
            change.MovedFrom is not { } source ? before
            : before is null ? Read(source)
            : throw new ToolException($"{workspace.Show(path)} already exists.");
        var (after, report) = change.Apply(original);
        var introduced = audit.Of(path.Real, original?.Text, after?.Text ?? "", cancel);
        return introduced.IsBlocking
            ? throw new ToolException(
                $"Nothing was written: the security audit blocks this edit. Mend these, and send it again.\n{string.Join('\n', introduced.Findings)}"
            )
            : new PreparedChange(path, before, original, after, report, introduced);
    }

    /// <summary>Null if there is no such file.</summary>
    private TextFile? Read(ResolvedPath path)
    {
        if (ResolvedPath.Resolve(path.Real) != path.Real)
        {
            throw new ToolException($"{workspace.Show(path)} became a link after the call was approved. Try again.");
        }

        var file =
            FileStatus.Of(path.Real).Kind == FileKind.Missing
                ? null
                : TextFile.Read(path.Real, TextBlocks.MaxBlockBytes, workspace.Configuration.LegacyEncoding);
        if (file is not null && workspace.Seen.HashOf(path.Real) is { } seen && seen != ContentHash.Of(file.Bytes))
        {
            throw new ToolException(
                $"{workspace.Show(path)} has changed since you last read it. Read it again, so that the change is not lost."
            );
        }

        workspace.Secrets.Learn(file?.Text ?? "");
        return file;
    }
}

/// <summary>A change that has been worked out and audited.</summary>
/// <param name="Original">What it was made from: <paramref name="Before"/>, or the file that is moved here.</param>
internal sealed record PreparedChange(
    ResolvedPath Path,
    TextFile? Before,
    TextFile? Original,
    TextFile? After,
    string Report,
    Introduced Introduced
);
