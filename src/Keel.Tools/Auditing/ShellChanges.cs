using Keel.Agent.Tools;
using Keel.Audit;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Tools.Auditing;

/// <summary>
/// Audits the files that commands changed, once the model has answered. Nothing is copied before a command runs, so a
/// file is compared with its text at its last audit, or else in the commit that was checked out before the command.
/// </summary>
public sealed class ShellChanges
{
    private const int MaxFiles = 200;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(15),
        ClockGrain = TimeSpan.FromMilliseconds(10);

    private readonly Configuration _configuration;
    private readonly Gate _gate;
    private readonly EditAudit _audit;
    private readonly TimeProvider _time;

    // Files that a command changed and then an edit, whose audit took the command's work for granted. Each has its text at the audit before.
    private readonly Dictionary<string, string?> _overtaken = [];
    private List<string> _files = [];
    private (DateTimeOffset Time, string? Commit)? _since;

    public ShellChanges(Configuration configuration, Gate gate, EditAudit audit, TimeProvider time)
    {
        (_configuration, _gate, _audit, _time) = (configuration, gate, audit, time);
        audit.Overtaking += path =>
        {
            if (_since is { } since && _overtaken.Count < MaxFiles && HasChanged(path, since.Time))
            {
                _overtaken.TryAdd(path, audit.Audited.GetValueOrDefault(path));
            }
        };
    }

    /// <summary>What to tell the model, if commands have introduced findings since the last review.</summary>
    public async Task<string?> ReviewAsync(Action<string> notify, CancellationToken cancel)
    {
        if (_since is not var (since, commit))
        {
            return null;
        }

        _since = null;
        List<EditFinding> findings = [];
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Limit);
        try
        {
            var changed = new FileWalker(_configuration.UserIgnoreFile)
                .Walk(_configuration.Workspace, prune: folder => !ChangeAuditor.IsOwnFolder(folder), deadline.Token)
                .Where(entry =>
                    entry.Kind == EntryKind.File
                    && HasChanged(entry.Path, since)
                    && !_gate.Hides(new ResolvedPath(entry.Path, entry.Path), isFolder: false)
                )
                .ToList();
            _files.AddRange(
                changed.Take(MaxFiles).Select(entry => Paths.Display(_configuration.Workspace, entry.Path))
            );
            foreach (var entry in changed.Take(_audit.IsOn ? MaxFiles : 0))
            {
                findings.AddRange(await AuditAsync(entry.Path, commit, deadline.Token));
            }

            if (changed.Count > MaxFiles && _audit.IsOn)
            {
                notify(
                    $"Commands changed {changed.Count} files, of which {MaxFiles} were audited. Run 'keel audit' for the rest."
                );
            }
        }
        catch (Exception error)
            when (error.IsFileError() || (error is OperationCanceledException && !cancel.IsCancellationRequested))
        {
            notify(
                $"Not all files that commands changed were audited. {(error.IsFileError() ? error.Message : "It took too long.")} Run 'keel audit'."
            );
        }

        _overtaken.Clear();
        return findings.Count == 0
            ? null
            : $"The security audit of the files that commands changed reports:\n{string.Join('\n', findings.Take(40))}";
    }

    /// <summary>Those that reviews have found changed since the last call.</summary>
    public IReadOnlyList<string> TakeFiles() => Interlocked.Exchange(ref _files, []);

    /// <summary>Called before each command runs.</summary>
    internal void Expect(Effect.Run command)
    {
        if (_since is null && _gate.Judge("Bash", command).Decision != Decision.ReadOnly)
        {
            // The kernel stamps files by a clock that lags a little.
            _since = (_time.GetUtcNow() - ClockGrain, _configuration.Repository?.Commit);
        }
    }

    private static bool HasChanged(string path, DateTimeOffset since) =>
        FileStatus.Of(path) is { Kind: FileKind.Regular, Size: <= ChangeAuditor.MaxLength } status
        && status.Changed >= since;

    private async Task<IReadOnlyList<EditFinding>> AuditAsync(string path, string? commit, CancellationToken cancel)
    {
        if (
            TextFile.Decode(RegularFile.Read(path, ChangeAuditor.MaxLength), _configuration.LegacyEncoding)?.Text
                is not { } text
            || !ChangeAuditor.IsOwnCode(path, text)
        )
        {
            return [];
        }

        var before = _overtaken.TryGetValue(path, out var earlier) ? earlier : _audit.Audited.GetValueOrDefault(path);
        _audit.Remember(path, text);
        var found = _audit.Of(path, before, text, cancel);
        if (
            found.Findings.Count > 0
            && before is null
            && (before = await CommittedAsync(path, commit, cancel)) is not null
        )
        {
            found = _audit.Of(path, before, text, cancel);
        }

        return _audit.Landed(path, before, found);
    }

    private async Task<string?> CommittedAsync(string path, string? commit, CancellationToken cancel)
    {
        var git = new Git(_configuration);
        return
            commit is not null
            && _configuration.Trust.CoversGit()
            && _configuration.Variables.FindProgram("git") is not null
            && await git.TryAsync(git.Root, ["cat-file", "blob", $"{commit}:{Paths.Below(git.Root, path)}"], cancel)
                is { ExitCode: 0 } blob
            ? TextFile.Decode(blob.Output, _configuration.LegacyEncoding)?.Text
            : null;
    }
}
