using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Reading;

/// <summary>
/// Shows an image, or a range of lines of a text file. It also records the file's hash, so that a later edit can check
/// that the file has not changed since the model read it.
/// </summary>
internal sealed class ReadTool(Workspace workspace) : Tool(ToolCatalog.Read)
{
    private const int DefaultLineCount = 2000;

    // These keep a minified or generated file from filling the model's context window.
    private const int MaxLineLength = 2000;
    private const int MaxReplyLength = 60_000;

    private const string GuessedEncodingNote =
        "This file is not UTF-8 and is shown as windows-1252. "
        + "If it looks garbled, the user can set files.legacy_encoding.";

    private static readonly RequiredTextParameter FilePath = new("file_path")
    {
        Description = "Absolute, or relative to the workspace",
    };
    private static readonly NumberParameter FirstLine = new("offset") { Description = "First line, from 1" };
    private static readonly NumberParameter LineCount = new("limit") { Description = "Number of lines" };
    private static readonly NumberParameter FirstColumn = new("column")
    {
        Description = "First column, for very long lines",
    };

    public override string Description =>
        "Read a text file or an image (PNG, JPEG, GIF, WebP). "
        + "Each line comes as NUMBER→text; the prefix is not in the file. Shows up to 2000 lines.";

    protected override IReadOnlyList<Parameter> Parameters => [FilePath, FirstLine, LineCount, FirstColumn];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(FilePath.Read(input));
        var range = new LineRange(
            FirstLine.ReadPositive(input) ?? 1,
            LineCount.ReadPositive(input) ?? DefaultLineCount,
            FirstColumn.ReadPositive(input) ?? 1
        );
        return ToolPlan.Synchronous(workspace.DisplayPath(path), new Effect.Read(path), cancel =>
            Read(path, range, cancel)
        );
    }

    private static bool TryAddLine(BoundedText text, long number, ReadOnlySpan<char> line, LineRange range)
    {
        if (text.LineCount == range.Count)
        {
            return false;
        }

        var shown = BoundedText.Window(line.TrimEnd('\r'), range.Column - 1, MaxLineLength);
        return text.TryAdd($"{number}→{shown}");
    }

    /// <param name="nextLine">The number of the first line that is not shown.</param>
    /// <param name="rest">The text after that line in the current block of the file.</param>
    private static string ContinuationNote(TextBlocks file, long nextLine, ReadOnlySpan<char> rest)
    {
        var note = $"The file goes on: continue with offset {nextLine}.";
        if (!file.IsWhole)
        {
            return note;
        }

        var total = nextLine + rest.Count('\n');
        if (!rest.IsEmpty && !rest.EndsWith('\n'))
        {
            total++;
        }

        return $"{note} It has {total} lines.";
    }

    private ToolReply Read(ResolvedPath path, LineRange range, CancellationToken cancel)
    {
        var name = workspace.DisplayPath(path);
        var status = workspace.RequireExisting(path);
        if (status.Kind == FileKind.Folder)
        {
            throw new ToolException($"{name} is a folder. Use LS to list it.");
        }

        using var file = new TextBlocks(path.Real, workspace.Configuration.LegacyEncoding);
        var hash = file.IsWhole ? ContentHash.Of(file.Bytes) : null;
        var image = Images.TryRead(file.Bytes, status.Size, name);
        if (image is null && file.Format is null)
        {
            throw new ToolException(
                $"{name} is a binary file of {ByteSize.Format(status.Size)}, so it cannot be shown as text."
            );
        }

        var reply = image ?? new ToolReply(ReadLines(file, range, cancel));
        if (hash is not null)
        {
            workspace.SeenFiles.Remember(path.Real, hash);
        }

        return reply;
    }

    private string ReadLines(TextBlocks file, LineRange range, CancellationToken cancel)
    {
        var text = new BoundedText(MaxReplyLength);
        var encodingNote = file.Format!.IsGuess ? GuessedEncodingNote : null;
        var number = 0L;

        // The file is read in blocks. If a line continues into the next block, the continuation is skipped and is not
        // counted as a new line.
        var isAtLineStart = true;
        while (file.TryRead(out var block))
        {
            cancel.ThrowIfCancellationRequested();

            // Secrets are learned from the whole block, not just the lines shown. Those lines may be the middle of a
            // private key, which cannot be recognised without the lines around them.
            workspace.Secrets.Learn(block);
            while (!block.IsEmpty)
            {
                var lineBreak = block.IndexOf('\n');
                var hasBreak = lineBreak >= 0;
                var line = hasBreak ? block[..lineBreak] : block;
                block = hasBreak ? block[(lineBreak + 1)..] : [];

                if (isAtLineStart)
                {
                    number++;
                    if (number >= range.First && !TryAddLine(text, number, line, range))
                    {
                        return text.WithNotes(ContinuationNote(file, number, block), encodingNote);
                    }
                }

                isAtLineStart = hasBreak;
            }
        }

        if (number == 0)
        {
            return text.WithNotes("The file is empty.");
        }

        return text.WithNotes(text.LineCount == 0 ? $"The file has only {number} lines." : encodingNote);
    }

    /// <summary>The part of a file to show. Lines and columns count from 1.</summary>
    private readonly record struct LineRange(int First, int Count, int Column);
}
