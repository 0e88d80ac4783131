using Keel.Agent.Tools;
using Keel.Audit;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Tools.Auditing;

/// <summary>
/// Audits the files that shell commands changed, once the model has answered. No copy of a file is made before a
/// command runs. Instead, the file is compared with its text at its last audit. If there is no such text, it is
/// compared with its version in the commit that was checked out before the command.
/// </summary>
public sealed class ShellChanges
{
    // The review is limited in files and in time, because the turn waits for it, and a build or an install may change
    // thousands of files.
    private const int MaxFiles = 200;
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(15);

    private const int MaxListedFindings = 40;

    /// <summary>File timestamps come from a kernel clock that can lag slightly behind the system time.</summary>
    private static readonly TimeSpan FileClockLag = TimeSpan.FromMilliseconds(10);

    private readonly Configuration _configuration;
    private readonly Gate _gate;
    private readonly EditAudit _audit;
    private readonly TimeProvider _time;

    /// <summary>
    /// The files that were changed first by a command and then by an edit. Each path maps to the file's last audited
    /// text before both changes. The edit's audit checked only what the edit added, so the review must compare with
    /// this older text to see what the command added.
    /// </summary>
    private readonly Dictionary<string, string?> _textsBeforeCommandAndEdit = [];

    private List<string> _changedFiles = [];

    /// <summary>
    /// The time and the commit just before the first command that may have changed files. It is null if no such command
    /// has run since the last review.
    /// </summary>
    private StartingPoint? _start;

    public ShellChanges(Configuration configuration, Gate gate, EditAudit audit, TimeProvider time)
    {
        _configuration = configuration;
        _gate = gate;
        _audit = audit;
        _time = time;
        audit.ReplacingUnauditedText += KeepTextIfCommandChangedIt;
    }

    /// <summary>Returns what to tell the model, if commands have introduced findings since the last review.</summary>
    /// <param name="notify">Tells the user that not everything was audited.</param>
    public async Task<string?> ReviewAsync(Action<string> notify, CancellationToken cancel)
    {
        if (_start is not { } start)
        {
            return null;
        }

        _start = null;
        List<EditFinding> findings = [];
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TimeLimit);
        try
        {
            await AuditChangedFilesAsync(start, findings, notify, deadline.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            notify(IncompleteNotice("It took too long."));
        }
        catch (Exception error) when (error.IsFileError())
        {
            notify(IncompleteNotice(error.Message));
        }

        _textsBeforeCommandAndEdit.Clear();
        if (findings.Count == 0)
        {
            return null;
        }

        var listing = string.Join('\n', findings.Take(MaxListedFindings));
        return $"The security audit of the files that commands changed reports:\n{listing}";
    }

    /// <summary>The files that reviews have found changed since the last call.</summary>
    public IReadOnlyList<string> TakeFiles() => Interlocked.Exchange(ref _changedFiles, []);

    /// <summary>Must be called before each command runs.</summary>
    internal void BeforeCommand(Effect.Run command)
    {
        if (_start is null && _gate.Judge(ToolCatalog.Bash.Name, command).Decision != Decision.ReadOnly)
        {
            _start = new StartingPoint(_time.GetUtcNow() - FileClockLag, _configuration.Repository?.Commit);
        }
    }

    private static string IncompleteNotice(string reason) =>
        $"Not all files that commands changed were audited. {reason} Run 'keel audit'.";

    /// <summary>A file that is too large to audit never counts as changed.</summary>
    private static bool HasChanged(string path, DateTimeOffset since)
    {
        var status = FileStatus.Of(path);
        return status is { Kind: FileKind.Regular, Size: <= ChangeAuditor.MaxLength } && status.Changed >= since;
    }

    private void KeepTextIfCommandChangedIt(string path)
    {
        if (_start is { } start && _textsBeforeCommandAndEdit.Count < MaxFiles && HasChanged(path, start.Time))
        {
            _textsBeforeCommandAndEdit.TryAdd(path, _audit.LastAuditedText(path));
        }
    }

    /// <param name="findings">
    /// Receives each file's findings as soon as that file is audited, so that a later failure does not lose them.
    /// </param>
    private async Task AuditChangedFilesAsync(
        StartingPoint start,
        List<EditFinding> findings,
        Action<string> notify,
        CancellationToken cancel
    )
    {
        var changed = FindChangedFiles(start.Time, cancel);
        var reviewed = changed.Take(MaxFiles).ToList();
        _changedFiles.AddRange(reviewed.Select(path => Paths.Display(_configuration.Workspace, path)));
        if (!_audit.IsOn)
        {
            return;
        }

        foreach (var path in reviewed)
        {
            findings.AddRange(await AuditFileAsync(path, start.Commit, cancel));
        }

        if (changed.Count > MaxFiles)
        {
            notify(
                $"Commands changed {changed.Count} files, of which {MaxFiles} were audited. "
                    + "Run 'keel audit' for the rest."
            );
        }
    }

    private List<string> FindChangedFiles(DateTimeOffset since, CancellationToken cancel)
    {
        var walker = new FileWalker(_configuration.UserIgnoreFile);
        var entries = walker.Walk(
            _configuration.Workspace,
            prune: folder => !ChangeAuditor.IsOwnFolder(folder),
            cancel
        );
        var files = entries.Where(entry => entry.Kind == EntryKind.File).Select(entry => entry.Path);
        return [.. files.Where(path => HasChanged(path, since) && !IsHidden(path))];
    }

    private bool IsHidden(string path) => _gate.HidesFromSearch(new ResolvedPath(path, path), isFolder: false);

    private async Task<IReadOnlyList<EditFinding>> AuditFileAsync(string path, string? commit, CancellationToken cancel)
    {
        var bytes = RegularFile.Read(path, ChangeAuditor.MaxLength);
        var text = TextFile.Decode(bytes, _configuration.LegacyEncoding)?.Text;
        if (text is null || !ChangeAuditor.IsOwnCode(path, text))
        {
            return [];
        }

        if (!_textsBeforeCommandAndEdit.TryGetValue(path, out var before))
        {
            before = _audit.LastAuditedText(path);
        }

        _audit.RememberText(path, text);
        var result = _audit.Check(path, before, text, cancel);

        // Reading the committed text starts a git process, so it is done only when there are findings and no earlier
        // text to show whether they are new.
        if (result.Findings.Count > 0 && before is null)
        {
            before = await CommittedTextAsync(path, commit, cancel);
            if (before is not null)
            {
                result = _audit.Check(path, before, text, cancel);
            }
        }

        _audit.TrackFindings(path, before, result);
        return result.Findings;
    }

    /// <summary>Returns null if the commit has no such text file, or git cannot be asked.</summary>
    private async Task<string?> CommittedTextAsync(string path, string? commit, CancellationToken cancel)
    {
        var git = new Git(_configuration);
        if (commit is null || !_configuration.Trust.MayRunGit() || _configuration.Variables.FindProgram("git") is null)
        {
            return null;
        }

        var blobName = $"{commit}:{Paths.Below(git.Root, path)}";
        var run = await git.TryAsync(git.Root, ["cat-file", "blob", blobName], cancel);
        if (run is not { ExitCode: 0 } blob)
        {
            return null;
        }

        return TextFile.Decode(blob.Output, _configuration.LegacyEncoding)?.Text;
    }

    private sealed record StartingPoint(DateTimeOffset Time, string? Commit);
}
