using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Agent.Worktrees;

/// <summary>
/// Makes, finds and removes the worktrees that Keel manages for one repository. They lie outside the repository, in
/// <c>worktrees/REPOSITORY-ID/NAME</c> of the state folder.
/// </summary>
public sealed class WorktreeStore(Configuration configuration)
{
    // A name becomes part of a branch's name, and of every path in the worktree.
    private const int MaxNameLength = 64;

    // How much of an invalid name an error quotes. The user may have passed a whole prompt as the name by mistake.
    private const int MaxQuotedNameLength = 80;

    // This many hexadecimal digits make a clash unlikely, and keep paths short.
    private const int RepositoryIdLength = 12;
    private const int RandomSuffixLength = 8;

    // The holder of the lock may be checking out a large repository.
    private static readonly TimeSpan LockTimeout = TimeSpan.FromMinutes(5);

    private readonly Git _git = new(configuration);

    /// <summary>The folder of the repository's main checkout.</summary>
    public string MainRoot => configuration.Repository?.MainRoot ?? _git.Root;

    private string Folder =>
        Path.Join(configuration.Paths.WorktreesDir, ContentHash.Of(MainRoot)[..RepositoryIdLength]);

    public static string NewName(string prefix)
    {
        var suffix = Guid.NewGuid().ToString("N")[..RandomSuffixLength];
        return $"{prefix}-{suffix}";
    }

    /// <summary>Lists all the repository's checkouts, the main one first.</summary>
    public async Task<List<Worktree>> CheckoutsAsync(CancellationToken cancel)
    {
        var listing = await _git.RunAsync(MainRoot, ["worktree", "list", "--porcelain"], cancel);
        return [.. listing.Split("\n\n").Select(ParseCheckout)];
    }

    /// <summary>Lists the checkouts that Keel manages.</summary>
    public async Task<List<Worktree>> ListAsync(CancellationToken cancel)
    {
        var checkouts = await CheckoutsAsync(cancel);
        return checkouts.FindAll(worktree => Path.GetDirectoryName(worktree.Path) == Folder);
    }

    public async Task<Worktree> FindAsync(string name, CancellationToken cancel)
    {
        var worktrees = await ListAsync(cancel);
        return worktrees.Find(worktree => worktree.Name == ToFolderName(name))
            ?? throw new UsageException(
                $"This repository has no worktree '{name}'. 'keel worktree list' shows those that it has."
            );
    }

    /// <summary>Returns the worktree of this name, which is made if it does not exist.</summary>
    public async Task<Worktree> EnterAsync(string name, CancellationToken cancel)
    {
        var folderName = ToFolderName(name);
        using var heldLock = await LockAsync(cancel);
        var worktrees = await ListAsync(cancel);
        if (worktrees.Find(worktree => worktree.Name == folderName) is { } existing)
        {
            if (Directory.Exists(existing.Path))
            {
                return existing;
            }

            // Git still lists a worktree whose folder was deleted, and would refuse to add it again.
            await _git.RunAsync(MainRoot, ["worktree", "remove", existing.Path], cancel);
        }

        return await CreateAsync(folderName, cancel);
    }

    /// <summary>Returns git's list of uncommitted changes, which is empty for a clean worktree.</summary>
    public async Task<string> ChangesAsync(Worktree worktree, CancellationToken cancel)
    {
        if (!Directory.Exists(worktree.Path))
        {
            return "";
        }

        return await _git.RunAsync(worktree.Path, ["status", "--porcelain", "--untracked-files=normal"], cancel);
    }

    /// <summary>Removes a worktree and its branch, if no work was done in it.</summary>
    /// <param name="start">The commit that the worktree began at.</param>
    public async Task<bool> TryDiscardAsync(Worktree worktree, string? start)
    {
        // This tidies up after work that may itself have been cancelled.
        var cancel = CancellationToken.None;
        var head = await _git.CommitOfAsync(worktree.Path, "HEAD", cancel);
        if (head != start || await ChangesAsync(worktree, cancel) is not "")
        {
            return false;
        }

        using var heldLock = await LockAsync(cancel);
        await _git.RunAsync(MainRoot, ["worktree", "remove", worktree.Path], cancel);

        // Given the expected commit, git deletes the branch only if it still points there.
        await _git.RunAsync(MainRoot, ["update-ref", "-d", $"refs/heads/{worktree.Branch}", start!], cancel);
        return true;
    }

    /// <summary>
    /// Removes a worktree with its sessions, cache and exports. Nothing is changed until all checks have passed.
    /// </summary>
    /// <param name="force">Whether to discard uncommitted or unmerged work, and delete the branch regardless.</param>
    /// <param name="deletesBranch">Whether to delete the branch if it is merged.</param>
    /// <returns>A sentence that says what happened to the branch. It is empty if the worktree had no branch.</returns>
    public async Task<string> RemoveAsync(Worktree worktree, bool force, bool deletesBranch, CancellationToken cancel)
    {
        using var heldLock = await LockAsync(cancel);
        var projects = RequireIdleProjects(worktree);
        var changes = force ? "" : await ChangesAsync(worktree, cancel);
        if (changes is not "")
        {
            throw new IOException(
                $"{worktree.Name} has uncommitted changes. Commit them, or pass --force to lose them.\n{changes}"
            );
        }

        var tip = await FindTipAsync(worktree, cancel);
        var isMerged = tip is null || await IsMergedAsync(tip, cancel);
        var wouldLoseCommits = !isMerged && worktree.Branch is null;
        if (wouldLoseCommits && !force)
        {
            throw new IOException(
                $"{worktree.Name} is at {tip}, which is not merged, and on no branch. Put it on one, or pass --force."
            );
        }

        await DeleteWithProjectsAsync(worktree, projects, force, cancel);
        if (worktree.Branch is null)
        {
            return "";
        }

        if (force || (deletesBranch && isMerged))
        {
            await _git.RunAsync(MainRoot, ["branch", "-D", worktree.Branch], CancellationToken.None);
            return $"The branch {worktree.Branch} is deleted; it was at {tip}.";
        }

        var reason = deletesBranch ? ", since it is not merged. 'git branch -D' deletes it" : "";
        return $"The branch {worktree.Branch} is kept{reason}.";
    }

    /// <summary>Returns the stored projects of a worktree and of the folders in it.</summary>
    /// <exception cref="IOException">A session in one of them is open.</exception>
    internal List<StoredProject> RequireIdleProjects(Worktree worktree)
    {
        var projects = StoredProject
            .All(configuration.Paths)
            .Where(project => project.ReadRoot() is { } root && Paths.IsWithin(worktree.Path, root))
            .ToList();
        var openSession = projects.SelectMany(project => project.Sessions).FirstOrDefault(session => session.IsOpen());
        if (openSession is not null)
        {
            throw new IOException($"The session {openSession.Id} is open in {worktree.Name}. End it first.");
        }

        return projects;
    }

    /// <summary>
    /// Takes the repository's worktree lock. Git fails if two processes change the list of worktrees at once.
    /// </summary>
    internal Task<IDisposable> LockAsync(CancellationToken cancel)
    {
        PrivateFolder.Create(Folder);
        var lockFile = Path.Join(Folder, ".lock");
        return FileLock.HoldAsync(lockFile, $"the worktrees of {MainRoot}", isShared: false, LockTimeout, cancel);
    }

    /// <summary>Parses one block of <c>git worktree list --porcelain</c>.</summary>
    private static Worktree ParseCheckout(string block)
    {
        const string PathPrefix = "worktree ";
        const string BranchPrefix = "branch refs/heads/";

        var lines = block.Split('\n');
        var path = lines[0][PathPrefix.Length..];
        var branchLine = lines.FirstOrDefault(line => line.StartsWith(BranchPrefix));
        var branch = branchLine?[BranchPrefix.Length..];
        return new Worktree(Path.GetFileName(path), Path.GetFullPath(path), branch);
    }

    private static string ToFolderName(string name)
    {
        var folderName = name.Replace('/', '-');
        if (!IsValidName(folderName))
        {
            throw new UsageException(
                $"'{SafeText.OneLine(name, MaxQuotedNameLength)}' cannot name a worktree. "
                    + $"Use up to {MaxNameLength} letters, digits, dots and dashes; a prompt goes after the name."
            );
        }

        return folderName;
    }

    /// <summary>Whether a name can serve for both a folder and a branch.</summary>
    private static bool IsValidName(string name)
    {
        if (name.Length is 0 or > MaxNameLength || !char.IsAsciiLetterOrDigit(name[0]))
        {
            return false;
        }

        var hasPlainCharacters = name.All(character =>
            char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.'
        );
        var isRefusedByGit = name.Contains("..") || name.EndsWith('.') || name.EndsWith(".lock");
        return hasPlainCharacters && !isRefusedByGit;
    }

    /// <summary>
    /// Creates a worktree. It reuses the branch <c>keel/NAME</c> if an earlier worktree left one behind, and otherwise
    /// starts that branch from the commit that is checked out.
    /// </summary>
    private async Task<Worktree> CreateAsync(string name, CancellationToken cancel)
    {
        var head = await _git.CommitOfAsync(_git.Root, "HEAD", cancel);
        if (head is null)
        {
            throw new UsageException(
                "This repository has no commit yet, and a worktree starts from one. Commit first."
            );
        }

        var path = Path.Join(Folder, name);
        var branch = $"keel/{name}";
        var branchExists = await _git.CommitOfAsync(MainRoot, $"refs/heads/{branch}", cancel) is not null;
        string[] arguments = branchExists ? [path, branch] : ["-b", branch, path, head];
        await _git.RunAsync(MainRoot, ["worktree", "add", "--quiet", .. arguments], cancel);
        return new Worktree(name, path, branch);
    }

    /// <summary>Returns a worktree's latest commit, or null if that cannot be found.</summary>
    private async Task<string?> FindTipAsync(Worktree worktree, CancellationToken cancel)
    {
        if (worktree.Branch is not null)
        {
            return await _git.CommitOfAsync(MainRoot, $"refs/heads/{worktree.Branch}", cancel);
        }

        return Directory.Exists(worktree.Path) ? await _git.CommitOfAsync(worktree.Path, "HEAD", cancel) : null;
    }

    /// <summary>Whether the main checkout's history contains a commit.</summary>
    private async Task<bool> IsMergedAsync(string commit, CancellationToken cancel)
    {
        var result = await _git.TryAsync(MainRoot, ["merge-base", "--is-ancestor", commit, "HEAD"], cancel);
        return result.ExitCode == 0;
    }

    private async Task DeleteWithProjectsAsync(
        Worktree worktree,
        List<StoredProject> projects,
        bool force,
        CancellationToken cancel
    )
    {
        string[] options = force ? ["--force"] : [];
        await _git.RunAsync(MainRoot, ["worktree", "remove", .. options, worktree.Path], cancel);

        var cleanup = new Cleanup(configuration.Paths, TimeProvider.System);
        foreach (var project in projects)
        {
            cleanup.ForProject(project).Remove();
        }
    }
}
