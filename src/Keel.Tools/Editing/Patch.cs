using Keel.Agent.Tools;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>One file's part of a patch in the format that OpenAI's models are trained on.</summary>
/// <param name="Action"><c>Add</c>, <c>Update</c> or <c>Delete</c>.</param>
internal sealed record Patch(string Action, string Path, string? NewPath, List<string> Lines)
{
    private const string EndOfFile = "*** End of File";

    public string Added =>
        string.Concat(
            Lines.Select(line =>
                line is ['+', .. var text]
                    ? $"{text}\n"
                    : throw new ToolException($"Each line of the new file {Path} must start with +.")
            )
        );

    public static List<Patch> Parse(string text)
    {
        var lines = PlainLines
            .Normalise(text)
            .Split('\n')
            .SkipWhile(line => line.Trim() != "*** Begin Patch")
            .Skip(1)
            .ToList();
        var end = lines.FindLastIndex(line => line.TrimEnd() == "*** End Patch") is >= 0 and var at
            ? at
            : throw new ToolException(
                "A patch starts with the line '*** Begin Patch' and ends with '*** End Patch'. If it was cut off, send less at once."
            );
        List<Patch> files = [];
        foreach (var line in lines[..end])
        {
            switch (line.Split(':', 2, StringSplitOptions.TrimEntries), files)
            {
                case (["*** Add File" or "*** Update File" or "*** Delete File", { Length: > 0 } path] header, _)
                    when line[0] == '*':
                    files.Add(new Patch(header[0].Split(' ')[1], path, null, []));
                    break;
                case (["*** Move to", { Length: > 0 } path], [.., { Action: "Update" } last]) when line[0] == '*':
                    files[^1] = last with { NewPath = path };
                    break;
                case (_, [.., { Action: not "Delete" } last])
                    when line is "" or [' ' or '+' or '-', ..] or ['@', '@', ..] or EndOfFile:
                    last.Lines.Add(line);
                    break;
                case (not [""], _):
                    throw new ToolException(
                        $"This line of the patch is neither a header nor starts with a space, + or -: {SafeText.Clip(line, 200)}"
                    );
            }
        }

        files.ForEach(file =>
            file.Lines.RemoveRange(
                file.Lines.FindLastIndex(line => line is not "") + 1,
                file.Lines.Count - file.Lines.FindLastIndex(line => line is not "") - 1
            )
        );
        return files.Count > 0 ? files : throw new ToolException("The patch names no file.");
    }

    /// <summary>Each hunk is looked for after the one before, and after the line that its <c>@@</c> names. Lines of context keep the file's own spacing.</summary>
    public List<TextChange> Locate(string text)
    {
        List<string> file = text is "" ? [] : [.. (text.EndsWith('\n') ? text[..^1] : text).Split('\n')];
        var (result, next) = (new List<string>(), 0);
        for (var start = 0; start < Lines.Count; )
        {
            var from = next;
            for (; start < Lines.Count && Lines[start].StartsWith("@@"); start++)
            {
                from =
                    Lines[start][2..].Trim() is { Length: > 0 } anchor && !anchor.EndsWith("@@")
                        ? Find(file, [anchor], from, isAtEnd: false)
                        : from;
            }

            var hunk = Lines.Skip(start).TakeWhile(line => !line.StartsWith("@@")).ToList();
            start += hunk.Count;
            var isAtEnd = hunk.Remove(EndOfFile);
            var old = hunk.Where(line => line is not ['+', ..]).Select(line => line is "" ? "" : line[1..]).ToList();
            var at =
                old.Count > 0 ? Find(file, old, from, isAtEnd)
                : from > next && !isAtEnd ? from + 1
                : file.Count;
            result.AddRange(file[next..(next = at)]);
            hunk.ForEach(line =>
                result.AddRange(
                    line is ['+', .. var added] ? [added]
                    : line is ['-', ..] && next++ >= 0 ? []
                    : [file[next++]]
                )
            );
        }

        result.AddRange(file[next..]);
        return
        [
            new TextChange(
                0,
                text.Length,
                string.Join('\n', result) + (result.Count > 0 && text is "" or [.., '\n'] ? "\n" : "")
            ),
        ];
    }

    private int Find(List<string> file, List<string> wanted, int from, bool isAtEnd)
    {
        var starts = Enumerable
            .Range(from, Math.Max(0, file.Count - wanted.Count - from + 1))
            .TakeLast(isAtEnd ? 1 : int.MaxValue)
            .ToList();
        Func<string, string>[] ways = [line => line, line => line.TrimEnd(), line => line.Trim()];
        return
            ways.SelectMany(plain =>
                    starts.Where(start =>
                        wanted.Index().All(line => plain(line.Item) == plain(file[start + line.Index]))
                    )
                )
                .FirstOrDefault(-1)
                is >= 0
                    and var at
            ? at
            : throw new ToolException(
                $"Nothing was changed, since these lines are not in {Path}, or not in the patch's order. Read it again.\n{SafeText.Clip(string.Join('\n', wanted), 1000)}"
            );
    }
}
