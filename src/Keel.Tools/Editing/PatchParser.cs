using Keel.Agent.Tools;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Splits the text of an ApplyPatch call into a <see cref="FilePatch"/> for each file.</summary>
internal static class PatchParser
{
    private const int MaxQuotedLength = 200;

    /// <exception cref="ToolException">The text is not a patch.</exception>
    public static List<FilePatch> Parse(string text)
    {
        List<FilePatch> files = [];
        foreach (var line in BodyOf(text))
        {
            if (TryAddHeader(files, line) || TryAddHunkLine(files, line) || string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            throw new ToolException(
                "This line of the patch is neither a header nor starts with a space, + or -: "
                    + SafeText.Clip(line, MaxQuotedLength)
            );
        }

        if (files.Count == 0)
        {
            throw new ToolException("The patch names no file.");
        }

        foreach (var file in files)
        {
            RemoveTrailingEmptyLines(file.Lines);
        }

        return files;
    }

    /// <summary>The lines between the first begin marker and the last end marker.</summary>
    private static List<string> BodyOf(string text)
    {
        var allLines = PlainLines.Normalise(text).Split('\n');
        var afterBegin = allLines.SkipWhile(line => line.Trim() != "*** Begin Patch").Skip(1).ToList();
        var end = afterBegin.FindLastIndex(line => line.TrimEnd() == "*** End Patch");
        if (end < 0)
        {
            throw new ToolException(
                "A patch starts with the line '*** Begin Patch' and ends with '*** End Patch'. "
                    + "If it was cut off, send less at once."
            );
        }

        return afterBegin[..end];
    }

    private static bool TryAddHeader(List<FilePatch> files, string line)
    {
        var parts = line.Split(':', 2, StringSplitOptions.TrimEntries);
        if (!line.StartsWith('*') || parts is not [var keyword, var path] || path is "")
        {
            return false;
        }

        if (ActionOf(keyword) is { } action)
        {
            files.Add(new FilePatch(action, path, NewPath: null, Lines: []));
            return true;
        }

        if (keyword == "*** Move to" && files.LastOrDefault() is { Action: PatchAction.Update } updated)
        {
            files[^1] = updated with { NewPath = path };
            return true;
        }

        return false;
    }

    private static PatchAction? ActionOf(string keyword) =>
        keyword switch
        {
            "*** Add File" => PatchAction.Add,
            "*** Update File" => PatchAction.Update,
            "*** Delete File" => PatchAction.Delete,
            _ => null,
        };

    private static bool TryAddHunkLine(List<FilePatch> files, string line)
    {
        var file = files.LastOrDefault();
        if (file is null || file.Action == PatchAction.Delete || !IsHunkLine(line))
        {
            return false;
        }

        file.Lines.Add(line);
        return true;
    }

    private static bool IsHunkLine(string line)
    {
        if (line is "" or FilePatch.EndOfFile)
        {
            return true;
        }

        return line[0] is ' ' or '+' or '-' || line.StartsWith(FilePatch.HunkHeader);
    }

    private static void RemoveTrailingEmptyLines(List<string> lines)
    {
        while (lines.Count > 0 && lines[^1] is "")
        {
            lines.RemoveAt(lines.Count - 1);
        }
    }
}
