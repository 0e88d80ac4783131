using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Terminal.Input;

/// <summary>Completes <c>@file</c>, and finds the files that a message brings along.</summary>
internal sealed partial class FileMentions(Configuration configuration, Screen screen)
{
    private const int MaxFiles = 100_000,
        MaxAttached = 10,
        FreshMilliseconds = 5000;

    private List<string> _files = [];
    private (string Query, List<string> Found)? _last;
    private long _staleAt;

    /// <summary>The best matches among the files known so far. The list is made in the background.</summary>
    public List<string> Complete(string query, int count)
    {
        if (Environment.TickCount64 >= _staleAt && (_last?.Query != query || _staleAt == 0))
        {
            _staleAt = long.MaxValue;
            _ = Task.Run(List)
                .ContinueWith(
                    listed =>
                        screen.Post(() =>
                            (_files, _last, _staleAt) = (
                                listed.IsCompletedSuccessfully ? listed.Result : _files,
                                null,
                                Environment.TickCount64 + FreshMilliseconds
                            )
                        ),
                    TaskScheduler.Default
                );
        }

        _last =
            _last?.Query == query
                ? _last
                : (
                    query,
                    [
                        .. _files
                            .Select(file => (file, Score: Score(file, query)))
                            .Where(item => item.Score is not null)
                            .OrderByDescending(item => item.Score)
                            .Take(count)
                            .Select(item => item.file),
                    ]
                );
        return _last.Value.Found;
    }

    /// <summary>Each <c>@file</c>, and each path of an image, as typed or as dropped on the terminal.</summary>
    public IEnumerable<string> In(string message) =>
        Word()
            .Matches(message.Length > 20_000 ? message[..20_000] : message)
            .Select(match =>
                (
                    IsMention: match.Value.StartsWith('@'),
                    Path: OperatingSystem.IsWindows()
                        ? match.Groups["path"].Value
                        : Escape().Replace(match.Groups["path"].Value, "$1")
                )
            )
            .Select(word =>
                word with
                {
                    Path = word.Path.StartsWith("file://")
                        ? Uri.UnescapeDataString(word.Path["file://".Length..])
                        : word.Path,
                }
            )
            .Select(word =>
                new[] { word.Path, word.Path.TrimEnd('.', ',', ':', ';', '?', '!', ')') }.FirstOrDefault(path =>
                    (
                        word.IsMention
                        || Path.GetExtension(path).ToLowerInvariant()
                            is ".png"
                                or ".jpg"
                                or ".jpeg"
                                or ".gif"
                                or ".webp"
                    )
                    && File.Exists(
                        Path.Combine(configuration.Workspace, Paths.ExpandHome(path, configuration.Variables.Home))
                    )
                )
            )
            .OfType<string>()
            .Distinct()
            .Take(MaxAttached);

    /// <summary>Null unless the query's letters occur in order. Runs of them, and matches in the name, count most.</summary>
    private static int? Score(string path, string query)
    {
        var (score, at) = (-path.Length, -1);
        foreach (var letter in query)
        {
            if (
                path.AsSpan(at + 1).IndexOfAny(char.ToLowerInvariant(letter), char.ToUpperInvariant(letter))
                is not (>= 0 and var gap)
            )
            {
                return null;
            }

            at += gap + 1;
            score += gap == 0 || path[at - 1] is '/' or '_' or '-' or '.' ? 10 : 0;
        }

        return score
            + (
                Path.GetFileName(path.AsSpan()).IndexOf(query, StringComparison.OrdinalIgnoreCase) switch
                {
                    0 => 300,
                    > 0 => 200,
                    _ => path.Contains(query, StringComparison.OrdinalIgnoreCase) ? 100 : 0,
                }
            );
    }

    private List<string> List()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        return
        [
            .. new FileWalker(configuration.UserIgnoreFile)
                .Walk(
                    configuration.Workspace,
                    prune: folder => Path.GetFileName(folder) == "node_modules",
                    deadline.Token
                )
                .Where(entry => entry.Kind == EntryKind.File)
                .Take(MaxFiles)
                .Select(entry => Paths.Display(configuration.Workspace, entry.Path)),
        ];
    }

    [GeneratedRegex("""(?<!\S)@?(?:"(?<path>[^"\n]+)"|'(?<path>[^'\n]+)'|(?<path>(?:\\.|\S)+))""")]
    private static partial Regex Word();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
