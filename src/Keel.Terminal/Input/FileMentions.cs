using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Terminal.Input;

/// <summary>
/// Completes <c>@file</c> in the prompt, and finds the files that a finished message attaches. The workspace's files
/// are listed in the background, so typing never waits for the disk. Everything else runs on the screen's thread.
/// </summary>
internal sealed partial class FileMentions(Configuration configuration, Screen screen)
{
    // These two keep a huge workspace, such as a home folder, from filling memory or being walked for ever.
    private const int MaxListedFiles = 100_000;
    private const int ListingLimitMilliseconds = 10_000;

    // How long the cached list of files stays fresh. After that, the next new query lists the files again.
    private const int ListingLifeMilliseconds = 5000;

    private const int MaxAttachments = 10;

    // Each word may need a file-system check, so only the start of a long message is searched for attachments.
    private const int MaxSearchedLength = 20_000;

    private const string FileUrlPrefix = "file://";

    private List<string> _files = [];
    private bool _isListing;

    /// <summary>When the last listing ended. Null before the first.</summary>
    private long? _listedAt;

    // Complete is called on every redraw, so its last result is cached.
    private string? _lastQuery;
    private List<string> _lastMatches = [];

    /// <summary>The best matches among the files that are known so far.</summary>
    public List<string> Complete(string query, int count)
    {
        if (NeedsNewListing(query))
        {
            StartListing();
        }

        if (query != _lastQuery)
        {
            _lastQuery = query;
            _lastMatches = FuzzyMatch.Rank(_files, query, count);
        }

        return _lastMatches;
    }

    /// <summary>The existing files that a message names: each <c>@file</c>, and each path of an image.</summary>
    public IEnumerable<string> FindAttachments(string message)
    {
        var searched = message.Length > MaxSearchedLength ? message[..MaxSearchedLength] : message;
        var attachments = Word().Matches(searched).Select(FindAttachment).OfType<string>();
        return attachments.Distinct().Take(MaxAttachments);
    }

    private string? FindAttachment(Match word)
    {
        var isMention = word.Value.StartsWith('@');
        var path = DecodePath(word.Groups["path"].Value);

        // The path may be followed by its sentence's punctuation.
        string[] candidates = [path, path.TrimEnd('.', ',', ':', ';', '?', '!', ')')];
        foreach (var candidate in candidates)
        {
            if ((isMention || IsImage(candidate)) && Exists(candidate))
            {
                return candidate;
            }
        }

        return null;
    }

    /// <summary>
    /// Decodes the path of a file that was dragged onto the terminal, which arrives with shell escapes or as a
    /// <c>file://</c> URL.
    /// </summary>
    private static string DecodePath(string text)
    {
        // On Windows a backslash separates folders.
        var path = OperatingSystem.IsWindows() ? text : BackslashEscape().Replace(text, "$1");
        if (path.StartsWith(FileUrlPrefix))
        {
            return Uri.UnescapeDataString(path[FileUrlPrefix.Length..]);
        }

        return path;
    }

    private static bool IsImage(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".png" or ".jpg" or ".jpeg" or ".gif" or ".webp";

    private bool Exists(string path)
    {
        var expanded = Paths.ExpandHome(path, configuration.Variables.Home);
        return File.Exists(Path.Combine(configuration.Workspace, expanded));
    }

    private bool NeedsNewListing(string query)
    {
        if (_isListing)
        {
            return false;
        }

        if (_listedAt is null)
        {
            return true;
        }

        var isStale = Environment.TickCount64 - _listedAt >= ListingLifeMilliseconds;
        return isStale && query != _lastQuery;
    }

    private void StartListing()
    {
        _isListing = true;
        Task.Run(ListFiles).ContinueWith(listing => screen.Post(() => FinishListing(listing)), TaskScheduler.Default);
    }

    /// <summary>If the listing failed or took too long, the earlier one stays in use.</summary>
    private void FinishListing(Task<List<string>> listing)
    {
        if (listing.IsCompletedSuccessfully)
        {
            _files = listing.Result;
        }

        _isListing = false;
        _listedAt = Environment.TickCount64;
        _lastQuery = null;
    }

    private List<string> ListFiles()
    {
        using var deadline = new CancellationTokenSource(ListingLimitMilliseconds);
        var walker = new FileWalker(configuration.UserIgnoreFile);
        var entries = walker.Walk(configuration.Workspace, prune: IsDependencyFolder, deadline.Token);
        var files = entries.Where(entry => entry.Kind == EntryKind.File).Take(MaxListedFiles);
        return files.Select(file => Paths.Display(configuration.Workspace, file.Path)).ToList();
    }

    private static bool IsDependencyFolder(string folder) => Path.GetFileName(folder) == "node_modules";

    /// <summary>A word, perhaps after an "@". It may hold spaces if it is quoted, or if they are escaped.</summary>
    [GeneratedRegex("""(?<!\S)@?(?:"(?<path>[^"\n]+)"|'(?<path>[^'\n]+)'|(?<path>(?:\\.|\S)+))""")]
    private static partial Regex Word();

    /// <summary>A backslash and the character that it escapes.</summary>
    [GeneratedRegex(@"\\(.)")]
    private static partial Regex BackslashEscape();
}
