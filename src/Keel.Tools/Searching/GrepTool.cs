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
/// Searches the content of files. They are searched in parallel, one batch after another, which keeps the results in
/// the order of their paths and ends the search soon after the reply is full.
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
    /// An encoding such as EBCDIC spells ASCII differently, so its bytes cannot be searched for a text.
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
        var linesPassed = 0;
        var unreadableFiles = 0;
        foreach (var batch in files.Chunk(FilesPerBatch))
        {
            var results = SearchBatch(batch, query, isNamed: !isFolder, cancel);
            unreadableFiles += results.Count(lines => lines is null);
            foreach (var line in results.SelectMany(lines => lines ?? []))
            {
                var isWanted = linesPassed >= query.Offset;
                if (isWanted && !TryAddResult(text, line, query.Limit))
                {
                    var advice = $"There are more results. Narrow the search, or continue with offset {linesPassed}.";
                    return new ToolReply(text.WithNotes(advice));
                }

                linesPassed++;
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
    private List<string>?[] SearchBatch(ResolvedPath[] files, GrepQuery query, bool isNamed, CancellationToken cancel)
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        var results = new List<string>?[files.Length];
        Parallel.For(0, files.Length, options, index =>
        {
            results[index] = SearchFile(files[index], query, isNamed, cancel);
        });
        return results;
    }

    /// <param name="isNamed">The call names this very file, so it fails if the file cannot be searched.</param>
    private List<string>? SearchFile(ResolvedPath path, GrepQuery query, bool isNamed, CancellationToken cancel)
    {
        try
        {
            using var file = new TextBlocks(path.Real, workspace.Configuration.LegacyEncoding);
            if (isNamed && file.Format is null)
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
        catch (Exception error) when (error.IsFileError() && !isNamed)
        {
            return null;
        }
    }
}
