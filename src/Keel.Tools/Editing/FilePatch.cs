using System.Text;
using Keel.Agent.Tools;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>What a patch does to one file.</summary>
internal enum PatchAction
{
    Add,
    Update,
    Delete,
}

/// <summary>
/// One file's part of a patch. Its hunks have no line numbers, so each hunk is located by searching for its old lines.
/// The search starts after the previous hunk, or at the line that the hunk's <c>@@</c> header quotes.
/// </summary>
/// <param name="NewPath">Where an updated file moves to, if it moves.</param>
/// <param name="Lines">
/// The lines of the hunks, including the <c>@@</c> headers and each line's sign (+, - or space). An empty line counts
/// as context.
/// </param>
internal sealed record FilePatch(PatchAction Action, string Path, string? NewPath, List<string> Lines)
{
    public const string HunkHeader = "@@";

    /// <summary>The line which says that a hunk belongs at the end of the file.</summary>
    public const string EndOfFile = "*** End of File";

    private const int MaxQuotedLength = 1000;

    /// <summary>The ways to make two lines comparable, from the strictest to the most forgiving.</summary>
    private static readonly Func<string, string>[] Normalisers =
    [
        line => line,
        line => line.TrimEnd(),
        line => line.Trim(),
    ];

    public string ContentOfNewFile()
    {
        var content = new StringBuilder();
        foreach (var line in Lines)
        {
            if (!line.StartsWith('+'))
            {
                throw new ToolException($"Each line of the new file {Path} must start with +.");
            }

            content.Append(line.AsSpan(1)).Append('\n');
        }

        return content.ToString();
    }

    /// <summary>
    /// Finds the hunks in a text, and returns one change that replaces all of it with the patched text.
    /// </summary>
    public List<TextChange> Locate(string text)
    {
        var file = SplitLines(text);
        List<string> patched = [];

        // The first line of the file that has been neither copied nor removed yet.
        var next = 0;
        foreach (var hunk in Hunks())
        {
            var start = StartOf(hunk, file, next);
            patched.AddRange(file[next..start]);
            next = ApplyHunk(hunk, file, start, patched);
        }

        patched.AddRange(file[next..]);

        var endsWithBreak = patched.Count > 0 && (text is "" || text.EndsWith('\n'));
        var newText = string.Join('\n', patched) + (endsWithBreak ? "\n" : "");
        return [new TextChange(0, text.Length, newText)];
    }

    private static List<string> SplitLines(string text)
    {
        if (text is "")
        {
            return [];
        }

        var withoutLastBreak = text.EndsWith('\n') ? text[..^1] : text;
        return [.. withoutLastBreak.Split('\n')];
    }

    /// <summary>
    /// Appends the hunk's context and added lines to <paramref name="patched"/>. Returns the index of the first line of
    /// the file after the hunk.
    /// </summary>
    private static int ApplyHunk(Hunk hunk, List<string> file, int start, List<string> patched)
    {
        var next = start;
        foreach (var line in hunk.Lines)
        {
            if (line.StartsWith('+'))
            {
                patched.Add(line[1..]);
                continue;
            }

            // Context is copied from the file, so that it keeps the file's own spacing.
            if (!line.StartsWith('-'))
            {
                patched.Add(file[next]);
            }

            next++;
        }

        return next;
    }

    private static bool MatchesAt(List<string> file, int start, List<string> wanted, Func<string, string> normalise)
    {
        for (var i = 0; i < wanted.Count; i++)
        {
            if (normalise(wanted[i]) != normalise(file[start + i]))
            {
                return false;
            }
        }

        return true;
    }

    private IEnumerable<Hunk> Hunks()
    {
        var position = 0;
        while (position < Lines.Count)
        {
            var headers = Lines.Skip(position).TakeWhile(line => line.StartsWith(HunkHeader)).ToList();
            position += headers.Count;
            var lines = Lines.Skip(position).TakeWhile(line => !line.StartsWith(HunkHeader)).ToList();
            position += lines.Count;

            // A header such as "@@ -1,2 +1,3 @@" comes from a unified diff, and quotes no line.
            var anchors = headers
                .Select(header => header[HunkHeader.Length..].Trim())
                .Where(anchor => anchor is not "" && !anchor.EndsWith(HunkHeader));
            var isAtEnd = lines.Remove(EndOfFile);
            yield return new Hunk([.. anchors], lines, isAtEnd);
        }
    }

    /// <summary>The line of the file at which a hunk applies, which is never before <paramref name="next"/>.</summary>
    private int StartOf(Hunk hunk, List<string> file, int next)
    {
        var from = next;
        foreach (var anchor in hunk.Anchors)
        {
            from = Find(file, [anchor], from, isAtEnd: false);
        }

        var oldLines = hunk.OldLines();
        if (oldLines.Count > 0)
        {
            return Find(file, oldLines, from, hunk.IsAtEnd);
        }

        // A hunk that only adds lines goes after its anchor, or else at the end of the file.
        var followsAnchor = from > next && !hunk.IsAtEnd;
        return followsAnchor ? from + 1 : file.Count;
    }

    /// <summary>
    /// Returns the index at which the wanted lines start in the file. An exact match is preferred, even over an earlier
    /// match that differs in whitespace.
    /// </summary>
    private int Find(List<string> file, List<string> wanted, int from, bool isAtEnd)
    {
        var lastStart = file.Count - wanted.Count;
        var firstStart = isAtEnd ? Math.Max(from, lastStart) : from;
        foreach (var normalise in Normalisers)
        {
            for (var start = firstStart; start <= lastStart; start++)
            {
                if (MatchesAt(file, start, wanted, normalise))
                {
                    return start;
                }
            }
        }

        throw new ToolException(
            $"Nothing was changed, since these lines are not in {Path}, or not in the patch's order. Read it again.\n"
                + SafeText.Clip(string.Join('\n', wanted), MaxQuotedLength)
        );
    }

    /// <param name="Anchors">Lines that come before the hunk in the file, such as the head of its function.</param>
    private sealed record Hunk(List<string> Anchors, List<string> Lines, bool IsAtEnd)
    {
        /// <summary>The context and the removed lines, without their signs.</summary>
        public List<string> OldLines() =>
            [.. Lines.Where(line => !line.StartsWith('+')).Select(line => line is "" ? "" : line[1..])];
    }
}
