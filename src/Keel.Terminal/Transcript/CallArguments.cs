using System.Text.Json;
using DiffPlex.Renderer;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Transcript;

/// <summary>
/// What can be shown of a call from its arguments alone, which is all that a stored session has of it.
/// </summary>
internal sealed class CallArguments(FunctionCallContent call)
{
    /// <summary>The most characters in the old and the new text together. A diff can take quadratic time.</summary>
    private const int MaxDiffedLength = 200_000;

    /// <summary>A unified diff opens with the names of its two files.</summary>
    private const int DiffHeaderLines = 2;

    public string Subject => Text("command") ?? Text("file_path") ?? Text("pattern") ?? Text("path") ?? "";

    /// <summary>
    /// The unified diff of an edit, or nothing for any other call. Its line numbers count from the start of the
    /// replaced text, and not of the file.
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

    /// <summary>One member of each of a MultiEdit call's edits, joined by line breaks.</summary>
    private string JoinEdits(string member)
    {
        if (Value("edits") is not JsonElement { ValueKind: JsonValueKind.Array } edits)
        {
            return "";
        }

        return string.Join('\n', edits.EnumerateArray().Select(edit => edit.Text(member)));
    }
}
