namespace Keel.UnitTests.Flow.Harness;

/// <summary>
/// Reads the cases of one Markdown file. Each second-level heading starts a case, which holds one <c>diff</c> block
/// and may name known gaps. All other text is for the reader.
/// </summary>
internal static class TopicFile
{
    private const string OpeningFence = "```diff";
    private const string ClosingFence = "```";

    public static List<FlowCase> Parse(SnippetLanguage language, string topic, string markdown)
    {
        var text = "\n" + markdown.ReplaceLineEndings("\n");
        var sectionsAfterIntroduction = text.Split("\n## ").Skip(1);

        List<FlowCase> cases = [];
        foreach (var section in sectionsAfterIntroduction)
        {
            var lines = section.Split('\n');
            var construct = lines[0];
            try
            {
                cases.Add(ParseCase(language, topic, construct, lines));
            }
            catch (FormatException error)
            {
                throw new FormatException($"{language.Name}/{topic}.md, \"{construct}\": {error.Message}", error);
            }
        }

        return cases;
    }

    private static FlowCase ParseCase(SnippetLanguage language, string topic, string construct, string[] lines)
    {
        var snippet = new Snippet(language, DiffBlock(lines));
        var flawed = snippet.FlawedTwin(KnownGap(lines, Snippet.Flawed));
        var safe = snippet.SafeTwin(KnownGap(lines, Snippet.Safe));
        return new FlowCase(topic, construct, flawed, safe);
    }

    private static string[] DiffBlock(string[] lines)
    {
        var start = Array.IndexOf(lines, OpeningFence);
        var end = Array.IndexOf(lines, ClosingFence);
        if (lines.Count(line => line == OpeningFence) != 1 || end < start)
        {
            throw new FormatException("A case needs exactly one diff block.");
        }

        return lines[(start + 1)..end];
    }

    private static string? KnownGap(string[] lines, string twinName)
    {
        var prefix = $"Known gap in the {twinName} twin: ";
        var mark = lines.FirstOrDefault(line => line.StartsWith(prefix));
        return mark?[prefix.Length..];
    }
}
