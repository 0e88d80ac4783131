namespace Keel.UnitTests.Flow.Harness;

/// <summary>
/// Makes the two twins of a case from its diff. The diff is the fix: a removed line is only in the flawed twin, and an
/// added line is only in the safe one. A line that starts with <c>@@</c> says where the code below it goes.
/// </summary>
internal sealed class Snippet(SnippetLanguage language, IReadOnlyList<string> diff)
{
    public const string Flawed = "flawed";
    public const string Safe = "safe";

    private const string SectionPrefix = "@@ ";
    private const string MainSection = "main";
    private const string DeclarationsSection = "declarations";

    private const int PrefixLength = 2;
    private const string InBothTwins = "  ";
    private const string InFlawedTwin = "- ";
    private const string InSafeTwin = "+ ";

    public Twin FlawedTwin(string? knownGap)
    {
        var files = FilesWithout(InSafeTwin);
        var markedLines = MarkedLines(files);
        if (markedLines.Count == 0)
        {
            throw new FormatException("The flawed twin needs a line that ends in the comment \"reported\".");
        }

        return new Twin(Flawed, files, markedLines, knownGap);
    }

    public Twin SafeTwin(string? knownGap) => new(Safe, FilesWithout(InFlawedTwin), new HashSet<string>(), knownGap);

    private static HashSet<string> MarkedLines(List<TwinFile> files)
    {
        HashSet<string> marked = [];
        foreach (var file in files)
        {
            foreach (var (index, line) in file.Lines.Index())
            {
                if (line.EndsWith("# reported") || line.EndsWith("// reported"))
                {
                    marked.Add($"{file.Path}:{index + 1}");
                }
            }
        }

        return marked;
    }

    private List<TwinFile> FilesWithout(string otherTwinPrefix)
    {
        var sections = SectionsWithout(otherTwinPrefix);
        sections.Remove(DeclarationsSection, out var declarations);
        sections.Remove(MainSection, out var statements);

        var files = sections.Select(section => new TwinFile(section.Key, section.Value)).ToList();
        if (declarations is not null || statements is not null)
        {
            files.Add(language.MainFile(declarations ?? [], statements ?? []));
        }

        return files;
    }

    private Dictionary<string, List<string>> SectionsWithout(string otherTwinPrefix)
    {
        Dictionary<string, List<string>> sections = [];
        var section = MainSection;
        foreach (var line in diff)
        {
            if (line.StartsWith(SectionPrefix))
            {
                section = line[SectionPrefix.Length..];
                continue;
            }

            // Editors trim the spaces from the prefix of an empty line.
            var padded = line.PadRight(PrefixLength);
            var prefix = padded[..PrefixLength];
            if (prefix is not (InBothTwins or InFlawedTwin or InSafeTwin))
            {
                throw new FormatException($"This line must start with two spaces, \"- \" or \"+ \": {line}");
            }

            if (prefix != otherTwinPrefix)
            {
                sections.TryAdd(section, []);
                sections[section].Add(padded[PrefixLength..]);
            }
        }

        return sections;
    }
}
