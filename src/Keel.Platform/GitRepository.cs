using System.Text;
using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform;

/// <summary>
/// Reads facts about a repository from its files. It never runs git, because git could run programs that the
/// repository's configuration names.
/// </summary>
/// <param name="Root">The top folder of the checkout, which holds <c>.git</c>.</param>
public sealed partial record GitRepository(string Root)
{
    // These files are read into memory whole. A larger one is treated as unreadable.
    private const int MaxIndexBytes = 64 * ByteSize.MiB;
    private const int MaxTextBytes = ByteSize.MiB;

    // Deep enough for nested submodules, without searching a tree of any depth.
    private const int MaxModuleDepth = 8;

    private const int Sha1Digits = 40;
    private const int Sha256Digits = 64;

    /// <summary>The branch that is checked out, or null on a detached head.</summary>
    public string? Branch => ReadAfterPrefix(HeadFile, "ref: refs/heads/");

    /// <summary>The id of the commit that is checked out, if there is one.</summary>
    public string? Commit
    {
        get
        {
            var id = Branch is { } branch ? ReadTipOf(branch) : ReadText(HeadFile);
            var isCommitId = id is { Length: Sha1Digits or Sha256Digits } && id.All(char.IsAsciiHexDigit);
            return isCommitId ? id : null;
        }
    }

    /// <summary>The root of the main checkout, which all linked worktrees belong to.</summary>
    public string MainRoot
    {
        get
        {
            var commonFolder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(CommonFolder));
            return Path.GetFileName(commonFolder) == ".git" ? Path.GetDirectoryName(commonFolder)! : Root;
        }
    }

    /// <summary>The path of the repository's own ignore file, which is never committed.</summary>
    public string ExcludeFile => Path.Join(CommonFolder, "info/exclude");

    private string HeadFile => Path.Join(GitFolder, "HEAD");

    /// <summary>
    /// The git directory of this checkout, which is usually <c>.git</c>. In a worktree or submodule, <c>.git</c> is a
    /// file that contains the directory's path.
    /// </summary>
    private string GitFolder
    {
        get
        {
            var linkedFolder = ReadAfterPrefix(Path.Join(Root, ".git"), "gitdir: ");
            return Path.Combine(Root, linkedFolder ?? ".git");
        }
    }

    /// <summary>
    /// The folder with the data that all worktrees share, such as the branches and the configuration.
    /// </summary>
    private string CommonFolder
    {
        get
        {
            var gitFolder = GitFolder;
            var linkedFolder = ReadText(Path.Join(gitFolder, "commondir"));
            return Path.Combine(gitFolder, linkedFolder ?? "");
        }
    }

    /// <summary>The repository that a folder is in, or null if it is in none.</summary>
    public static GitRepository? Find(string folder)
    {
        var root = Paths.Upwards(folder).FirstOrDefault(parent => Path.Exists(Path.Join(parent, ".git")));
        return root is null ? null : new GitRepository(root);
    }

    /// <summary>
    /// Lists the configuration through which a command that only reads, such as <c>git status</c>, could run a program.
    /// It covers the repository and its submodules. The result is null if any of their configuration cannot be read.
    /// </summary>
    public List<string>? FindProgramSettings()
    {
        List<string> found = [];
        foreach (var file in ConfigurationFiles())
        {
            if (ReadText(file) is not { } configuration)
            {
                return null;
            }

            var sections = SectionBoundary().Split(configuration);
            found.AddRange(sections.Where(section => MayRunProgram().IsMatch(section)).Select(OnOneLine));
        }

        if (Path.Exists(Path.Join(CommonFolder, "hooks/post-index-change")))
        {
            found.Add("the hook post-index-change");
        }

        return found;
    }

    /// <summary>
    /// Reads the index, and returns a test of whether a path may be tracked. The test is false only for a path that is
    /// surely not tracked. It searches the bytes of the index for the path, without parsing the entries.
    /// </summary>
    public Func<string, bool> ReadTracked()
    {
        var index = ReadWholeIndex();
        if (!StoresFullPaths(index))
        {
            return _ => true;
        }

        return path =>
        {
            var terminatedPath = Encoding.UTF8.GetBytes($"{Paths.Below(Root, path)}\0");
            return index.AsSpan().IndexOf(terminatedPath) >= 0;
        };
    }

    /// <summary>
    /// The paths that are surely tracked, relative to the root. None are known if the index is too large, is split
    /// across files, or cannot be read.
    /// </summary>
    public List<string> ReadTrackedPaths()
    {
        var usesSha256 = Sha256Format().IsMatch(ReadText(Path.Join(CommonFolder, "config")) ?? "");
        var idDigits = usesSha256 ? Sha256Digits : Sha1Digits;
        try
        {
            return GitIndex.ReadPaths(ReadWholeIndex(), idLength: idDigits / 2);
        }
        catch (Exception error) when (error.IsFileError())
        {
            return [];
        }
    }

    /// <summary>Versions 2 and 3 of the index hold each path in full. Version 4 compresses them.</summary>
    private static bool StoresFullPaths(ReadOnlySpan<byte> index)
    {
        // The index starts with a signature of four bytes, and then the version as a big-endian number of four bytes.
        return index.Length >= 8 && index[4..8] is [0, 0, 0, 2 or 3];
    }

    private static string OnOneLine(string section)
    {
        var lines = section.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', lines);
    }

    /// <summary>The trimmed text of a file, or null if it is missing or cannot be read.</summary>
    private static string? ReadText(string file)
    {
        try
        {
            return File.Exists(file) ? TextFile.Read(file, MaxTextBytes).Text.Trim() : null;
        }
        catch (Exception error) when (error.IsFileError())
        {
            return null;
        }
    }

    /// <summary>The text of a file after the prefix, or null if the file does not start with the prefix.</summary>
    private static string? ReadAfterPrefix(string file, string prefix)
    {
        var text = ReadText(file);
        return text is not null && text.StartsWith(prefix) ? text[prefix.Length..] : null;
    }

    /// <summary>A branch has either a file of its own, or a line "ID refs/heads/NAME" in <c>packed-refs</c>.</summary>
    private string? ReadTipOf(string branch)
    {
        if (ReadText(Path.Join(CommonFolder, "refs/heads", branch)) is { } id)
        {
            return id;
        }

        var packedRefs = ReadText(Path.Join(CommonFolder, "packed-refs")) ?? "";
        var branchLine = packedRefs.Split('\n').FirstOrDefault(line => line.EndsWith($" refs/heads/{branch}"));
        return branchLine?.Split(' ')[0];
    }

    /// <summary>The repository's configuration file, followed by those of its submodules.</summary>
    private List<string> ConfigurationFiles()
    {
        List<string> files = [Path.Join(CommonFolder, "config")];
        var modules = Path.Join(CommonFolder, "modules");
        if (Directory.Exists(modules))
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = MaxModuleDepth };
            files.AddRange(Directory.EnumerateFiles(modules, "config", options).Order());
        }

        return files;
    }

    /// <summary>
    /// The bytes of the index. The array is empty if the index is missing, too large, or split across files.
    /// </summary>
    private byte[] ReadWholeIndex()
    {
        var file = Path.Join(GitFolder, "index");
        if (FileStatus.Of(file) is not { Kind: FileKind.Regular, Size: <= MaxIndexBytes })
        {
            return [];
        }

        var isSplit = Directory.EnumerateFiles(GitFolder, "sharedindex.*").Any();
        return isSplit ? [] : RegularFile.Read(file, MaxIndexBytes);
    }

    [GeneratedRegex(@"\bobjectformat\s*=\s*sha256\b", RegexOptions.IgnoreCase)]
    private static partial Regex Sha256Format();

    /// <summary>Matches the line break before a <c>[section]</c>, unless a backslash continues the line.</summary>
    [GeneratedRegex(@"(?<!\\\r?)\n(?=[ \t]*\[)")]
    private static partial Regex SectionBoundary();

    /// <summary>
    /// Matches a section or a key that can name a program, fetch objects, or load more configuration.
    /// </summary>
    [GeneratedRegex(
        @"\[\s*(?:filter|diff|gpg|include|includeif|hook)\b"
            + @"|\b(?:fsmonitor|promisor|partialclone|worktreeconfig|alternaterefscommand)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MayRunProgram();
}
