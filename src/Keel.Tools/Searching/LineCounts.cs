namespace Keel.Tools.Searching;

/// <summary>
/// The numbers of code, comment and blank lines in a file. Comments are recognised only at the start of a line, which
/// is accurate enough for sizing a project.
/// </summary>
internal readonly record struct LineCounts(long Code, long Comment, long Blank)
{
    /// <param name="extension">The file's extension in lower case, with its dot.</param>
    public static LineCounts Count(ReadOnlySpan<char> text, string extension)
    {
        if (text.EndsWith('\n'))
        {
            text = text[..^1];
        }

        var commentStart = LineCommentStart(extension);
        var hasBlockComments = commentStart != "#";
        var isInBlockComment = false;
        var code = 0;
        var comment = 0;
        var blank = 0;
        foreach (var wholeLine in text.EnumerateLines())
        {
            var line = wholeLine.Trim();
            if (hasBlockComments && line.StartsWith("/*"))
            {
                isInBlockComment = true;
            }

            if (line.IsEmpty)
            {
                blank++;
            }
            else if (isInBlockComment || line.StartsWith(commentStart))
            {
                comment++;
            }
            else
            {
                code++;
            }

            if (line.Contains("*/", StringComparison.Ordinal))
            {
                isInBlockComment = false;
            }
        }

        return new LineCounts(code, comment, blank);
    }

    private static string LineCommentStart(string extension) =>
        extension switch
        {
            ".py" or ".rb" or ".r" or ".pl" => "#",
            ".sh" or ".bash" or ".ps1" or "" => "#",
            ".yaml" or ".yml" or ".toml" or ".tf" => "#",
            ".sql" or ".lua" or ".hs" => "--",
            _ => "//",
        };
}
