using System.Text.Json;
using DiffPlex.Renderer;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Transcript;

/// <summary>
/// Works out a tool call's subject and diff from its arguments alone, because a stored session keeps only the
/// arguments.
/// </summary>
internal sealed class CallArguments(FunctionCallContent call)
{
    /// <summary>The limit on the combined length of the old and new text. A diff can take quadratic time.</summary>
    private const int MaxDiffedLength = 200_000;

    /// <summary>A unified diff opens with the names of its two files.</summary>
    private const int DiffHeaderLines = 2;

    public string Subject => Text("command") ?? Text("file_path") ?? Text("pattern") ?? Text("path") ?? "";

    /// <summary>
    /// Returns the unified diff of an edit, or an empty string for any other call. Its line numbers count from the
    /// start of the replaced text, not from the start of the file.
    /// </summary>
    public string Diff()
    {
        var oldText = Text("old_string") ?? JoinEdits("old_string");
        var newText = Text("new_string") ?? Text("content")?.TrimEnd('\n') ?? JoinEdits("new_string");
        if (oldText == newText || oldText.Length + newText.Length > MaxDiffedLength)
        {
            return "";
        }

        return UnidiffRenderer.GenerateUnidiff(oldText, newText, "old", "new", ignoreWhitespace: false);
    }

    /// <summary>How many lines an edit adds and removes, such as <c>+3 -1</c>.</summary>
    public string CountChangedLines()
    {
        var rows = Diff().Split('\n').Skip(DiffHeaderLines).ToList();
        List<string> counts = [];
        foreach (var sign in "+-")
        {
            var count = rows.Count(row => row.StartsWith(sign));
            if (count > 0)
            {
                counts.Add($"{sign}{count}");
            }
        }

        return string.Join(' ', counts);
    }

    private object? Value(string name)
    {
        if (call.Arguments is null || !call.Arguments.TryGetValue(name, out var value))
        {
            return null;
        }

        return value;
    }

    private string? Text(string name) => Value(name)?.ToString();

    /// <summary>
    /// Reads one property, such as <c>old_string</c>, from each edit of a MultiEdit call, and joins the values with
    /// line breaks.
    /// </summary>
    private string JoinEdits(string member)
    {
        if (Value("edits") is not JsonElement { ValueKind: JsonValueKind.Array } edits)
        {
            return "";
        }

        return string.Join('\n', edits.EnumerateArray().Select(edit => edit.Text(member)));
    }
}
