using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Reading;

internal sealed class ReadTool(Workspace workspace)
    : Tool(
        "Read",
        "Read a text file or an image (PNG, JPEG, GIF, WebP). Each line comes as NUMBER→text; the prefix is not in the file. Shows up to 2000 lines.",
        """
        {"type":"object","properties":{
          "file_path":{"type":"string","description":"Absolute, or relative to the workspace"},
          "offset":{"type":"integer","description":"First line, from 1"},
          "limit":{"type":"integer","description":"Number of lines"},
          "column":{"type":"integer","description":"First column, for very long lines"}},
         "required":["file_path"]}
        """
    )
{
    private const int DefaultLines = 2000,
        MaxLineLength = 2000,
        MaxLength = 60_000;

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(input.Text("file_path"));
        var range = new LineRange(
            Math.Max(input.Number("offset") ?? 1, 1),
            input.Number("limit") is > 0 and var limit ? limit : DefaultLines,
            Math.Max(input.Number("column") ?? 1, 1)
        );
        return new ToolPlan(workspace.Show(path), new Effect.Read(path), cancel =>
            Task.FromResult(Read(path, range, cancel))
        );
    }

    private ToolReply Read(ResolvedPath path, LineRange range, CancellationToken cancel)
    {
        var status = workspace.Require(path);
        if (status.Kind == FileKind.Folder)
        {
            throw new ToolException($"{workspace.Show(path)} is a folder. Use LS to list it.");
        }

        using var file = new TextBlocks(path.Real, workspace.Configuration.LegacyEncoding);
        var hash = file.IsWhole ? ContentHash.Of(file.Bytes) : null;
        var reply = Images.TryRead(file.Bytes, status.Size, workspace.Show(path))
            ?? (
                file.Format is null
                    ? throw new ToolException(
                        $"{workspace.Show(path)} is a binary file of {ByteSize.Format(status.Size)}, so it cannot be shown as text."
                    )
                    : new ToolReply(Lines(file, range, cancel))
            );
        if (hash is not null)
        {
            workspace.Seen.Remember(path.Real, hash);
        }

        return reply;
    }

    private string Lines(TextBlocks file, LineRange range, CancellationToken cancel)
    {
        var text = new BoundedText(MaxLength);
        var note = file.Format!.IsGuess
            ? "This file is not UTF-8 and is shown as windows-1252. If it looks garbled, the user can set files.legacy_encoding."
            : null;
        var (number, isContinued) = (0L, false);
        while (file.TryRead(out var block))
        {
            cancel.ThrowIfCancellationRequested();

            // The lines that are shown may be the middle of a key, which only the whole file shows to be one.
            workspace.Secrets.Learn(block);
            while (!block.IsEmpty)
            {
                var end = block.IndexOf('\n');
                var line = end < 0 ? block : block[..end];
                block = block[(end < 0 ? line.Length : end + 1)..];
                if (
                    !isContinued
                    && ++number >= range.First
                    && (
                        text.Lines == range.Count
                        || !text.TryAdd(
                            $"{number}→{BoundedText.Window(line.TrimEnd('\r'), range.Column - 1, MaxLineLength)}"
                        )
                    )
                )
                {
                    var total = file.IsWhole
                        ? $" It has {number + block.Count('\n') + (block is [.., not '\n'] ? 1 : 0)} lines."
                        : "";
                    return text.With($"The file goes on: continue with offset {number}.{total}", note);
                }

                isContinued = end < 0;
            }
        }

        return text.With(
            number == 0 ? "The file is empty."
            : text.Lines == 0 ? $"The file has only {number} lines."
            : note
        );
    }

    private readonly record struct LineRange(int First, int Count, int Column);
}
