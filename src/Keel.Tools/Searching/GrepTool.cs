using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Searching;

/// <summary>
/// Searches the content of files. The files within a batch are searched in parallel, and the batches run in sequence.
/// This keeps the results in path order, and lets the search stop soon after the reply is full.
/// </summary>
internal sealed class GrepTool(Workspace workspace) : Tool(ToolCatalog.Grep)
{
    /// <summary>
    /// A larger batch keeps the cores busier, and a smaller one wastes less work once the reply is full.
    /// </summary>
    private const int FilesPerBatch = 1024;

    private static readonly OptionalTextParameter Root = new("path")
    {
        Description = "File or folder; default the workspace",
    };
    private static readonly OptionalTextParameter Globs = new("glob")
    {
        Description = "Only these files, such as *.py",
    };

    /// <summary>
    /// Whether the legacy encoding stores ASCII characters as their ASCII bytes. If it does not, as with EBCDIC, a
    /// file's raw bytes cannot be searched before decoding.
    /// </summary>
    private readonly bool _isAsciiCompatible =
        workspace.Configuration.LegacyEncoding?.GetBytes("a") is null or [(byte)'a'];

    public override string Description =>
        "Search file contents with a regular expression. Ignored and binary files are left out.";

    protected override IReadOnlyList<Parameter> Parameters =>
        [
            GrepParameters.Pattern,
            Root,
            Globs,
            GrepParameters.OutputMode,
            GrepParameters.IgnoreCase,
            GrepParameters.Context,
            GrepParameters.Multiline,
            GrepParameters.HeadLimit,
            GrepParameters.Offset,
        ];

    public override ToolPlan Describe(ToolInput input)
    {
        var root = workspace.Resolve(Root.Read(input));
        var query = GrepQuery.From(input, Globs, isLiteral: false);
        return ToolPlan.Synchronous(query.Regex.ToString(), new Effect.Read(root), cancel =>
            Search(root, query, cancel)
        );
    }

    private ToolReply Search(ResolvedPath root, GrepQuery query, CancellationToken cancel)
    {
        var isFolder = workspace.RequireExisting(root).Kind == FileKind.Folder;
        var files = isFolder ? query.FilesBelow(root, workspace, cancel) : [root];

        var text = new BoundedText(BoundedText.MaxListLength);
        var resultIndex = 0;
        var unreadableFiles = 0;
        foreach (var batch in files.Chunk(FilesPerBatch))
        {
            var results = SearchBatch(batch, query, isSingleFile: !isFolder, cancel);
            unreadableFiles += results.Count(lines => lines is null);
            foreach (var line in results.SelectMany(lines => lines ?? []))
            {
                var isWanted = resultIndex >= query.Offset;
                if (isWanted && !TryAddResult(text, line, query.Limit))
                {
                    var advice = $"There are more results. Narrow the search, or continue with offset {resultIndex}.";
                    return new ToolReply(text.WithNotes(advice));
                }

                resultIndex++;
            }
        }

        if (text.LineCount == 0)
        {
            text.TryAdd("No matches found.");
        }

        var note = unreadableFiles > 0 ? $"{unreadableFiles} file(s) could not be read." : null;
        return new ToolReply(text.WithNotes(note));
    }

    private static bool TryAddResult(BoundedText text, string line, int limit) =>
        text.LineCount < limit && text.TryAdd(line);

    /// <summary>Returns the lines of results for each file, or null for a file that cannot be read.</summary>
    private List<string>?[] SearchBatch(
        ResolvedPath[] files,
        GrepQuery query,
        bool isSingleFile,
        CancellationToken cancel
    )
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        var results = new List<string>?[files.Length];
        Parallel.For(0, files.Length, options, index =>
        {
            results[index] = SearchFile(files[index], query, isSingleFile, cancel);
        });
        return results;
    }

    /// <param name="isSingleFile">
    /// Whether the call named this file, and not a folder. If so, a binary or unreadable file is an error instead of
    /// being skipped.
    /// </param>
    private List<string>? SearchFile(ResolvedPath path, GrepQuery query, bool isSingleFile, CancellationToken cancel)
    {
        try
        {
            using var file = new TextBlocks(path.Real, workspace.Configuration.LegacyEncoding);
            if (isSingleFile && file.Format is null)
            {
                throw new ToolException($"{workspace.DisplayPath(path)} is a binary file.");
            }

            // Most files are ruled out here, without being decoded.
            var canSearchBytes = file.IsWhole && _isAsciiCompatible;
            if (canSearchBytes && query.Required is { } required && required.IsAbsentFrom(file.Bytes))
            {
                return [];
            }

            return new FileSearch(query, workspace.DisplayPath(path)).Run(file, cancel);
        }
        catch (RegexMatchTimeoutException)
        {
            throw new ToolException(
                $"The pattern took too long on {workspace.DisplayPath(path)}. "
                    + "Simplify it, avoiding nested or leading repetition."
            );
        }
        catch (Exception error) when (error.IsFileError() && !isSingleFile)
        {
            return null;
        }
    }
}
