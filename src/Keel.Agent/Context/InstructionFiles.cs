using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;
using Keel.Settings.Definitions;

namespace Keel.Agent.Context;

/// <summary>Reads the instruction files of policy, the user and the project, and the agent's own notes.</summary>
/// <remarks>
/// Most files are loaded when the session starts. Files in a subfolder, and rules that name paths, are loaded only when
/// the model reads or writes a file that they apply to. No file is given to the model twice.
/// <para>
/// A project's files may be untrusted. One could link to the user's private key, or import it, and so have it sent to a
/// model. They are therefore <i>confined</i>: after links are resolved, they and their imports must lie inside the
/// repository.
/// </para>
/// </remarks>
public sealed class InstructionFiles(Configuration configuration, Gate gate, Action<string> warn)
{
    // The longest chain of imports that is followed, where one file imports a second, which imports a third, and so on.
    private const int MaxImportDepth = 4;

    // Models follow long instructions less well. A file with more lines than this causes a warning, and the agent's
    // notes are cut to this many lines.
    private const int AdvisedLines = 200;

    // Every request carries all the instructions, so a runaway import must not add more than this.
    private const int MaxTotalLength = 512 * ByteSize.KiB;

    private static readonly string[] NamesInFolder =
    [
        "AGENTS.md",
        "CLAUDE.md",
        ".claude/CLAUDE.md",
        ".keel/AGENTS.md",
        "AGENTS.local.md",
        "CLAUDE.local.md",
    ];

    private static readonly string[] PolicyFiles =
    [
        Path.Join(SystemFolders.ClaudePolicy, "CLAUDE.md"),
        Path.Join(SystemFolders.KeelPolicy, "AGENTS.md"),
    ];

    private readonly List<Glob> _exclusions = ReadExclusions(configuration);
    private readonly HashSet<string> _readRealPaths = [];
    private readonly HashSet<string> _visitedFolders = [];
    private readonly HashSet<string> _givenWarnings = [];
    private readonly List<string> _loaded = [];
    private List<RuleFile> _rulesWithPaths = [];
    private int _totalLength;

    /// <summary>The files that the model has been given.</summary>
    public IReadOnlyList<string> Loaded => _loaded;

    /// <summary>The folder to which a project's instructions are confined.</summary>
    private string ConfinementRoot => configuration.Repository?.Root ?? configuration.ProjectRoot;

    /// <summary>
    /// Rereads the instructions that apply from the start of a session, from the most general to the most specific.
    /// Files that are loaded on demand count as unread afterwards, even if the model was given them before.
    /// </summary>
    public string Load()
    {
        _readRealPaths.Clear();
        _visitedFolders.Clear();
        _loaded.Clear();
        _totalLength = 0;

        var rules = configuration.Definitions.Read("rules", WarnOnce).ConvertAll(RuleFile.From);
        _rulesWithPaths = rules.FindAll(rule => rule.Patterns.Count > 0);
        var generalRules = rules.FindAll(rule => rule.Patterns.Count == 0);

        List<string> sections = [];
        foreach (var file in PolicyAndUserFiles())
        {
            sections.AddRange(ReadFile(file, isConfined: false));
        }

        sections.AddRange(ReadRules(generalRules.Where(rule => !rule.IsProject)));
        sections.AddRange(ReadNewFolders(Paths.Upwards(configuration.Workspace)));
        sections.AddRange(ReadRules(generalRules.Where(rule => rule.IsProject)));
        sections.AddRange(ReadMemory());
        return string.Join("\n\n", sections);
    }

    /// <summary>
    /// Reads the instructions that apply to a file and that the model has not been given yet. The text is empty if
    /// there are none.
    /// </summary>
    public string LoadNewFor(ResolvedPath file)
    {
        var relativePath = Paths.Below(configuration.ProjectRoot, file.Named);
        if (relativePath is null || Directory.Exists(file.Real))
        {
            return "";
        }

        var folder = Path.GetDirectoryName(file.Named)!;
        var sections = ReadNewFolders(Paths.Upwards(folder, configuration.ProjectRoot));
        sections.AddRange(ReadRules(_rulesWithPaths.Where(rule => rule.Covers(relativePath))));
        return string.Join("\n\n", sections);
    }

    private static List<Glob> ReadExclusions(Configuration configuration) =>
        configuration
            .ExcludedInstructions.SelectMany(Braces.Expand)
            .Select(glob => new Glob(Paths.ExpandHome(glob, configuration.Variables.Home)))
            .ToList();

    private static string ReadStartOfNotes(string file)
    {
        var text = TextFile.Decode(RegularFile.Read(file, Frontmatter.MaxFileBytes))?.Text ?? "";
        var lines = text.ReplaceLineEndings("\n").Trim().Split('\n');
        return string.Join('\n', lines.Take(AdvisedLines));
    }

    private string[] PolicyAndUserFiles() =>
        [
            .. PolicyFiles,
            Path.Join(configuration.Paths.ConfigHome, "AGENTS.md"),
            Path.Join(configuration.ClaudeHome, "CLAUDE.md"),
        ];

    private IEnumerable<string> ReadRules(IEnumerable<RuleFile> rules) =>
        rules.SelectMany(rule => ReadFile(rule.Path, isConfined: rule.IsProject));

    /// <summary>Reads the files of the folders that have not been visited yet, from the outermost in.</summary>
    private List<string> ReadNewFolders(IEnumerable<string> foldersUpwards)
    {
        List<string> sections = [];
        foreach (var folder in foldersUpwards.Reverse())
        {
            var isNew = _visitedFolders.Add(folder);
            if (!isNew)
            {
                continue;
            }

            foreach (var name in NamesInFolder)
            {
                sections.AddRange(ReadFile(Path.Join(folder, name), isConfined: true));
            }
        }

        return sections;
    }

    /// <summary>Returns a section of the prompt for a file, and one for each file that it imports.</summary>
    /// <param name="importDepth">How many imports have led to this file.</param>
    private List<string> ReadFile(string file, bool isConfined, int importDepth = 0)
    {
        try
        {
            var isImport = importDepth > 0;
            if (!Exists(file, isImport))
            {
                return [];
            }

            var path = ResolvedPath.From(file, ConfinementRoot);
            if (_readRealPaths.Contains(path.Real) || IsExcluded(file, path))
            {
                return [];
            }

            if (isConfined && DescribeEscape(file, path, isImport) is { } escape)
            {
                WarnOnce(escape);
                return [];
            }

            _readRealPaths.Add(path.Real);
            var markdown = Frontmatter.Read(path.Real, configuration.LegacyEncoding).Body;
            var (text, imports) = InstructionText.Parse(markdown);
            RecordLoading(file, text);

            List<string> sections = [];
            if (text is not "")
            {
                sections.Add($"# Instructions from {file}\n{text}");
            }

            if (importDepth < MaxImportDepth)
            {
                foreach (var import in imports)
                {
                    sections.AddRange(ReadFile(LocateImport(import, file), isConfined, importDepth + 1));
                }
            }

            return sections;
        }
        catch (Exception error) when (error.IsFileError())
        {
            WarnOnce($"Instructions are left out: {error.Message}");
            return [];
        }
    }

    private string LocateImport(string import, string importingFile)
    {
        var expanded = Paths.ExpandHome(import, configuration.Variables.Home);
        return Path.GetFullPath(expanded, Path.GetDirectoryName(importingFile)!);
    }

    private bool Exists(string file, bool isImport)
    {
        // On Windows, merely checking whether a path such as //host/share exists can contact another machine. The path
        // is therefore resolved first, which rejects such paths.
        var mayBeOnOtherMachine = isImport && Paths.Slashed(file).StartsWith("//");
        return File.Exists(mayBeOnOtherMachine ? ResolvedPath.From(file, ConfinementRoot).Named : file);
    }

    /// <summary>Whether a Read rule or the settings leave a file out. A policy file is never left out.</summary>
    private bool IsExcluded(string file, ResolvedPath path)
    {
        if (PolicyFiles.Contains(file))
        {
            return false;
        }

        if (gate.HidesFromSearch(path, isFolder: false))
        {
            return true;
        }

        var absolute = Paths.Slashed(path.Named);
        var relative = Paths.Display(ConfinementRoot, path.Named);
        return _exclusions.Exists(glob => glob.IsMatch(absolute) || glob.IsMatch(relative));
    }

    /// <summary>
    /// Returns the warning for a confined file that lies outside the project. Null if it may be read.
    /// </summary>
    private string? DescribeEscape(string file, ResolvedPath path, bool isImport)
    {
        if (Paths.IsWithin(ConfinementRoot, path.Real))
        {
            return null;
        }

        if (!isImport)
        {
            // A file in a folder above the repository did not come with the repository.
            var isLinkInProject = Paths.IsWithin(ConfinementRoot, path.Named);
            return isLinkInProject ? $"{file} is a link that leads out of the project, so it is not read." : null;
        }

        if (gate.IsReadableInAnyMode(path))
        {
            return null;
        }

        var rule = $"Read(/{PathStyle.Current.Portable(path.Real)})";
        return $"{file} lies outside the project, so it is not imported. To import it, allow {rule}.";
    }

    /// <exception cref="IOException">The total length of the instructions exceeds the limit.</exception>
    private void RecordLoading(string file, string text)
    {
        _totalLength += text.Length;
        if (_totalLength > MaxTotalLength)
        {
            throw new IOException($"{file} takes them past {ByteSize.Format(MaxTotalLength)} in all.");
        }

        _loaded.Add(file);
        if (text.AsSpan().Count('\n') >= AdvisedLines)
        {
            WarnOnce(
                $"{file} has over {AdvisedLines} lines, and long instructions are followed less well. "
                    + "Move what concerns only some files into rules with 'paths'."
            );
        }
    }

    /// <summary>Tells the model where to keep notes, and gives it those that it and Claude Code have kept.</summary>
    private List<string> ReadMemory()
    {
        if (configuration.MemoryFolder is not { } folder)
        {
            return [];
        }

        var ownNotes = Path.Join(folder, "MEMORY.md");
        List<string> sections =
        [
            $"# Memory\nKeep lasting facts and the user's corrections, in brief, in {ownNotes}. "
                + "Later sessions start with it.",
        ];
        string[] files = [Path.Join(configuration.ClaudeMemoryFolder, "MEMORY.md"), ownNotes];
        foreach (var file in files)
        {
            if (FileStatus.Of(file) is { Kind: FileKind.Regular, Size: <= Frontmatter.MaxFileBytes })
            {
                _loaded.Add(file);
                sections.Add($"# Notes from {file}\n{ReadStartOfNotes(file)}");
            }
        }

        return sections;
    }

    // The files are read again after each compaction and rewind, which would otherwise repeat every warning.
    private void WarnOnce(string text)
    {
        if (_givenWarnings.Add(text))
        {
            warn(text);
        }
    }

    /// <summary>A file in a <c>rules</c> folder.</summary>
    /// <param name="Patterns">The paths that the rule applies to. A rule with no patterns is always loaded.</param>
    private sealed record RuleFile(string Path, bool IsProject, List<IgnorePattern> Patterns)
    {
        public static RuleFile From(Definition definition)
        {
            var globs = definition.Content.List("paths") ?? [];
            var patterns = globs.SelectMany(Braces.Expand).Select(IgnorePattern.Parse).OfType<IgnorePattern>();
            return new RuleFile(definition.Path, definition.IsProject, [.. patterns]);
        }

        public bool Covers(string relativePath) =>
            Patterns.Exists(pattern => pattern.Covers(relativePath, isFolder: false));
    }
}
