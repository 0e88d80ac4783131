using System.Text;
using Keel.Audit;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings.Trust;

namespace Keel.Cli.Auditing;

/// <summary>
/// Reads from git how the working tree differs from the commit at which it branched off a git reference, such as
/// <c>main</c>. Nothing is checked out.
/// </summary>
internal sealed class GitRevision
{
    /// <summary>
    /// Git's output is truncated slightly above this size, so a list of paths that reaches it may be incomplete.
    /// </summary>
    private const int MaxListBytes = (2 * ByteSize.MiB) - ByteSize.KiB;

    private readonly Git _git;
    private readonly string _folder;
    private readonly string _reference;

    /// <summary>The earlier content of each changed file, or null if the file did not exist then.</summary>
    private readonly Dictionary<string, byte[]?> _contents = [];

    private readonly Dictionary<string, string> _renames = [];

    private GitRevision(Git git, string folder, string reference)
    {
        _git = git;
        _folder = folder;
        _reference = reference;
    }

    public static async Task<Revision> ReadAsync(Git git, string folder, string reference, CancellationToken cancel)
    {
        RequireRepository(git);
        var reader = new GitRevision(git, folder, reference);
        var branchPoint = await reader.FindBranchPointAsync(cancel);
        await reader.AddUntrackedAsync(cancel);
        await reader.AddChangesAsync(branchPoint, cancel);
        return new Revision(reader._contents, reader._renames);
    }

    /// <summary>
    /// Reads <c>git.Root</c> only because it throws outside a repository. That error is clearer than the one that
    /// looking up the commit would give.
    /// </summary>
    private static string RequireRepository(Git git) => git.Root;

    /// <summary>
    /// The merge base of the reference and HEAD. If they have none, the commit that the reference names.
    /// </summary>
    private async Task<string> FindBranchPointAsync(CancellationToken cancel)
    {
        var looksLikeOption = _reference.StartsWith('-');
        var commit = looksLikeOption ? null : await _git.CommitOfAsync(_folder, _reference, cancel);
        if (commit is null)
        {
            throw new UsageException(
                $"--since {_reference} names no commit here. In CI, fetch it first, as with 'fetch-depth: 0'."
            );
        }

        var mergeBase = await _git.TryAsync(_folder, ["merge-base", commit, "HEAD"], cancel);
        return mergeBase is { ExitCode: 0 } found ? Encoding.UTF8.GetString(found.Output).Trim() : commit;
    }

    private async Task AddUntrackedAsync(CancellationToken cancel)
    {
        foreach (var path in await ListAsync(["ls-files", "--others", "--exclude-standard", "-z"], cancel))
        {
            _contents[path] = null;
        }
    }

    /// <summary>
    /// Records the files that differ from the commit. Git prints a status and a path for each change. For a rename, the
    /// new path follows as a third field.
    /// </summary>
    private async Task AddChangesAsync(string commit, CancellationToken cancel)
    {
        string[] diff = ["diff", "--name-status", "--find-renames", "--relative", "--no-ext-diff", "-z", commit, "--"];
        var fields = new Queue<string>(await ListAsync(diff, cancel));
        while (fields.TryDequeue(out var status))
        {
            var path = fields.Dequeue();
            var wasRenamed = status.StartsWith('R');
            if (wasRenamed)
            {
                var newPath = fields.Dequeue();
                _renames[path] = newPath;
                _contents[newPath] = null;
            }

            var wasAdded = status.StartsWith('A');
            _contents[path] = wasAdded ? null : await TryReadBlobAsync(commit, path, cancel);
        }
    }

    /// <summary>
    /// The file's content at the commit, or null if git cannot read it as a blob. A submodule gives null, and so counts
    /// as new.
    /// </summary>
    private async Task<byte[]?> TryReadBlobAsync(string commit, string path, CancellationToken cancel)
    {
        var result = await _git.TryAsync(_folder, ["cat-file", "blob", $"{commit}:./{path}"], cancel);
        return result is { ExitCode: 0 } found ? found.Output : null;
    }

    private async Task<string[]> ListAsync(string[] arguments, CancellationToken cancel)
    {
        var list = await _git.RunAsync(_folder, arguments, cancel);
        if (Encoding.UTF8.GetByteCount(list) >= MaxListBytes)
        {
            throw new UsageException($"Too many files differ from {_reference} to compare them. Leave out --since.");
        }

        return list.Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }
}
