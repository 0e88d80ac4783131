using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Agent.Context;

/// <summary>The instructions of policy, the user and the project: those that hold from the start, and those that wait until a file they concern is touched.</summary>
public sealed class InstructionFiles(Configuration configuration, Gate gate, Action<string> warn)
{
    private const int MaxHops = 4,
        AdvisedLines = 200,
        MaxLength = 512 * ByteSize.KiB;

    private static readonly string[] Names =
    [
        "AGENTS.md",
        "CLAUDE.md",
        ".claude/CLAUDE.md",
        ".keel/AGENTS.md",
        "AGENTS.local.md",
        "CLAUDE.local.md",
    ];
    private static readonly string[] Managed =
    [
        Path.Join(SystemFolders.ClaudePolicy, "CLAUDE.md"),
        Path.Join(SystemFolders.KeelPolicy, "AGENTS.md"),
    ];

    private readonly List<Glob> _excluded =
    [
        .. configuration
            .ExcludedInstructions.SelectMany(Braces.Expand)
            .Select(glob => new Glob(Paths.ExpandHome(glob, configuration.Variables.Home))),
    ];
    private readonly HashSet<string> _read = [],
        _folders = [],
        _warnings = [];
    private readonly List<string> _loaded = [];
    private List<(string Path, bool IsOwn, List<IgnorePattern> Patterns)> _scoped = [];
    private int _length;

    /// <summary>The files that the model has been given.</summary>
    public IReadOnlyList<string> Loaded => _loaded;

    private string Top => configuration.Repository?.Root ?? configuration.ProjectRoot;

    /// <summary>Reads everything afresh, so what waits for a touch does so again.</summary>
    public string Load()
    {
        _read.Clear();
        _folders.Clear();
        _loaded.Clear();
        _length = 0;
        var rules = configuration
            .Definitions.Read("rules", Warn)
            .ConvertAll(rule =>
                (
                    rule.Path,
                    IsOwn: !rule.IsProject,
                    Patterns: (rule.Content.List("paths") ?? [])
                        .SelectMany(Braces.Expand)
                        .Select(IgnorePattern.Parse)
                        .OfType<IgnorePattern>()
                        .ToList()
                )
            );
        _scoped = rules.FindAll(rule => rule.Patterns.Count > 0);
        string[] own =
        [
            .. Managed,
            Path.Join(configuration.Paths.ConfigHome, "AGENTS.md"),
            Path.Join(configuration.ClaudeHome, "CLAUDE.md"),
        ];
        return string.Join(
            "\n\n",
            (string[])
                [
                    .. own.Concat(rules.Except(_scoped).Where(rule => rule.IsOwn).Select(rule => rule.Path))
                        .SelectMany(file => Sections(file, within: null, 0)),
                    .. Paths.Upwards(configuration.Workspace).Reverse().SelectMany(OfFolder),
                    .. rules.Except(_scoped).Where(rule => !rule.IsOwn).SelectMany(rule => Sections(rule.Path, Top, 0)),
                    .. Memory(),
                ]
        );
    }

    /// <summary>What holds for a file and has not been given yet. Empty if nothing.</summary>
    public string LoadNewFor(ResolvedPath file)
    {
        var relative = Paths.Below(configuration.ProjectRoot, file.Named);
        return relative is null || Directory.Exists(file.Real)
            ? ""
            : string.Join(
                "\n\n",
                Paths
                    .Upwards(Path.GetDirectoryName(file.Named)!, configuration.ProjectRoot)
                    .Reverse()
                    .SelectMany(OfFolder)
                    .Concat(
                        _scoped
                            .Where(rule => rule.Patterns.Exists(pattern => pattern.Covers(relative, isFolder: false)))
                            .SelectMany(rule => Sections(rule.Path, rule.IsOwn ? null : Top, 0))
                    )
            );
    }

    private IEnumerable<string> OfFolder(string folder) =>
        _folders.Add(folder) ? Names.SelectMany(name => Sections(Path.Join(folder, name), Top, 0)) : [];

    /// <param name="within">For a file that a stranger may have written, where it and its imports must really lie unless a rule allows more.</param>
    private List<string> Sections(string file, string? within, int hops)
    {
        try
        {
            // On Windows even asking whether a repository's import exists could reach another machine.
            var path = File.Exists(
                hops > 0 && Paths.Slashed(file).StartsWith("//") ? ResolvedPath.From(file, Top).Named : file
            )
                ? ResolvedPath.From(file, Top)
                : default;
            if (
                path == default
                || _read.Contains(path.Real)
                || (
                    !Managed.Contains(file)
                    && (
                        gate.Hides(path, isFolder: false)
                        || _excluded.Exists(glob =>
                            glob.IsMatch(Paths.Slashed(path.Named)) || glob.IsMatch(Paths.Display(Top, path.Named))
                        )
                    )
                )
            )
            {
                return [];
            }

            // A repository could name the user's private key, and so have it sent to a model. A file above the repository is not the repository's.
            if (
                within is not null
                && !Paths.IsWithin(within, path.Real)
                && (hops > 0 || Paths.IsWithin(within, path.Named))
                && !(hops > 0 && gate.IsAllowedByRule(path))
            )
            {
                Warn(
                    hops == 0
                        ? $"{file} is a link that leads out of the project, so it is not read."
                        : $"{file} lies outside the project, so it is not imported. To import it, allow Read(/{PathStyle.Current.Portable(path.Real)})."
                );
                return [];
            }

            _read.Add(path.Real);
            var (text, imports) = InstructionText.Parse(Frontmatter.Read(path.Real, configuration.LegacyEncoding).Body);
            _loaded.Add(
                (_length += text.Length) <= MaxLength
                    ? file
                    : throw new IOException($"{file} takes them past {ByteSize.Format(MaxLength)} in all.")
            );
            if (text.AsSpan().Count('\n') >= AdvisedLines)
            {
                Warn(
                    $"{file} has over {AdvisedLines} lines, and long instructions are followed less well. Move what concerns only some files into rules with 'paths'."
                );
            }

            return
            [
                .. text is "" ? [] : (string[])[$"# Instructions from {file}\n{text}"],
                .. imports
                    .Where(_ => hops < MaxHops)
                    .SelectMany(name =>
                        Sections(
                            Path.GetFullPath(
                                Paths.ExpandHome(name, configuration.Variables.Home),
                                Path.GetDirectoryName(file)!
                            ),
                            within,
                            hops + 1
                        )
                    ),
            ];
        }
        catch (Exception error) when (error.IsFileError())
        {
            Warn($"Instructions are left out: {error.Message}");
            return [];
        }
    }

    private IEnumerable<string> Memory()
    {
        if (configuration.MemoryFolder is not { } folder)
        {
            yield break;
        }

        var index = Path.Join(folder, "MEMORY.md");
        yield return $"# Memory\nKeep lasting facts and the user's corrections, in brief, in {index}. Later sessions start with it.";
        foreach (
            var file in new[] { Path.Join(configuration.ClaudeMemoryFolder, "MEMORY.md"), index }.Where(file =>
                FileStatus.Of(file) is { Kind: FileKind.Regular, Size: <= Frontmatter.MaxFileBytes }
            )
        )
        {
            _loaded.Add(file);
            yield return $"# Notes from {file}\n{string.Join('\n', (TextFile.Decode(RegularFile.Read(file, Frontmatter.MaxFileBytes))?.Text ?? "").ReplaceLineEndings("\n").Trim().Split('\n').Take(AdvisedLines))}";
        }
    }

    private void Warn(string text)
    {
        if (_warnings.Add(text))
        {
            warn(text);
        }
    }
}
