using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Editing;

namespace Keel.Tools.Lsp;

/// <summary>Turns the WorkspaceEdit with which a language server answers a rename into changes to files.</summary>
internal static class WorkspaceEdits
{
    public static List<FileChange> ToFileChanges(Workspace workspace, JsonElement workspaceEdit)
    {
        List<FileChange> changes = [];
        foreach (var file in ReadDocuments(workspaceEdit).GroupBy(document => document.Uri))
        {
            // An operation that creates, moves or deletes a file has no textDocument member, so its URI is null here.
            var path = LspJson.PathOf(file.Key)
                ?? throw new ToolException("This rename would also create or move files, so nothing was done.");
            var edits = file.SelectMany(document => document.Edits).ToList();
            changes.Add(ToFileChange(workspace, workspace.Resolve(path), edits));
        }

        return changes;
    }

    /// <summary>
    /// A server gives either a list of documents, or the older map from each document's URI to its edits.
    /// </summary>
    private static IEnumerable<DocumentEdits> ReadDocuments(JsonElement workspaceEdit)
    {
        if (workspaceEdit.Member("documentChanges").IsPresent())
        {
            var documents = workspaceEdit.Items("documentChanges");
            return documents.Select(item => new DocumentEdits(
                item.Member("textDocument").Text("uri"),
                item.Items("edits")
            ));
        }

        var editsByUri = workspaceEdit.Member("changes");
        if (!editsByUri.IsPresent())
        {
            return [];
        }

        return editsByUri.EnumerateObject().Select(item => new DocumentEdits(item.Name, editsByUri.Items(item.Name)));
    }

    private static FileChange ToFileChange(Workspace workspace, ResolvedPath path, List<JsonElement> edits)
    {
        var statusWhenAsked = FileStatus.Of(path.Real);
        return FileChanges.ForSplicing(workspace, path, (text, _) => FindChanges(text));

        IEnumerable<TextChange> FindChanges(string text)
        {
            // The server's positions are valid only if the file has not changed since the server was asked.
            if (FileStatus.Of(path.Real) != statusWhenAsked)
            {
                throw new ToolException(
                    $"{workspace.DisplayPath(path)} has changed since the rename was worked out. Try again."
                );
            }

            var lines = new LineIndex(text);
            return edits.Select(edit => ToTextChange(edit, lines, text.Length));
        }
    }

    private static TextChange ToTextChange(JsonElement edit, LineIndex lines, int textLength)
    {
        var range = edit.Member("range");
        var start = OffsetOf(range.Member("start"), lines, textLength);
        var end = OffsetOf(range.Member("end"), lines, textLength);
        return new TextChange(start, end - start, PlainLines.Normalise(edit.Text("newText") ?? ""));
    }

    /// <summary>
    /// Converts an LSP position to an offset in the text. A position past the end of its line or of the file is clamped
    /// to that end.
    /// </summary>
    private static int OffsetOf(JsonElement position, LineIndex lines, int textLength)
    {
        var number = (int)(position.Number("line") ?? 0) + 1;
        if (number > lines.Count)
        {
            return textLength;
        }

        var column = (int)Math.Min(position.Number("character") ?? 0, lines.Line(number).Length);
        return lines.StartOf(number) + column;
    }

    private sealed record DocumentEdits(string? Uri, IEnumerable<JsonElement> Edits);
}
