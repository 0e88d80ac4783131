using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Searching;

internal sealed class GrepTool(Workspace workspace)
    : Tool(
        "Grep",
        "Search file contents with a regular expression. Ignored and binary files are left out.",
        """
        {"type":"object","properties":{
          "pattern":{"type":"string"},
          "path":{"type":"string","description":"File or folder; default the workspace"},
          "glob":{"type":"string","description":"Only these files, such as *.py"},
          "output_mode":{"type":"string","enum":["files_with_matches","content","count"],"description":"content shows path:line:text; default files_with_matches"},
          "-i":{"type":"boolean","description":"Ignore case"},
          "-C":{"type":"integer","description":"Lines of context"},
          "multiline":{"type":"boolean","description":"Let a match span lines"},
          "head_limit":{"type":"integer","description":"Default 250 lines"},
          "offset":{"type":"integer"}},
         "required":["pattern"]}
        """
    )
{
    private const int MaxLength = 30_000,
        BatchFiles = 1024;

    // EBCDIC does not, so its bytes cannot be searched for a text.
    private readonly bool _spellsAscii = workspace.Configuration.LegacyEncoding?.GetBytes("a") is null or [(byte)'a'];

    public override ToolPlan Describe(ToolInput input)
    {
        var (path, query) = (workspace.Resolve(input.OptionalText("path")), GrepQuery.From(input));
        return new ToolPlan(query.Regex.ToString(), new Effect.Read(path), cancel =>
            Task.FromResult(Search(path, query, cancel))
        );
    }

    private ToolReply Search(ResolvedPath root, GrepQuery query, CancellationToken cancel)
    {
        var isFolder = workspace.Require(root).Kind == FileKind.Folder;
        var files = isFolder
            ? workspace
                .Walk(root, int.MaxValue, cancel)
                .Where(entry => query.Admits(entry, workspace))
                .Select(entry => entry.Path)
            : [root];
        var text = new BoundedText(MaxLength);
        var (passed, unreadable) = (0, 0);
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };

        // Batches keep the order of paths, and end the search as soon as the answer is full.
        foreach (var batch in files.Chunk(BatchFiles))
        {
            var results = new List<string>?[batch.Length];
            Parallel.For(0, batch.Length, options, index =>
                results[index] = SearchFile(batch[index], query, isNamed: !isFolder, cancel)
            );
            unreadable += results.Count(lines => lines is null);
            foreach (var line in results.SelectMany(lines => lines ?? []))
            {
                if (passed++ >= query.Offset && (text.Lines == query.Limit || !text.TryAdd(line)))
                {
                    return new ToolReply(
                        text.With($"There are more results. Narrow the search, or continue with offset {passed - 1}.")
                    );
                }
            }
        }

        _ = text.Lines > 0 || text.TryAdd("No matches found.");
        return new ToolReply(text.With(unreadable > 0 ? $"{unreadable} file(s) could not be read." : null));
    }

    private List<string>? SearchFile(ResolvedPath path, GrepQuery query, bool isNamed, CancellationToken cancel)
    {
        try
        {
            using var file = new TextBlocks(path.Real, workspace.Configuration.LegacyEncoding);
            return isNamed && file.Format is null ? throw new ToolException($"{workspace.Show(path)} is a binary file.")
                : file.IsWhole && _spellsAscii && query.Required?.IsAbsentFrom(file.Bytes) == true ? []
                : new FileSearch(query, workspace.Show(path)).Run(file, cancel);
        }
        catch (RegexMatchTimeoutException)
        {
            throw new ToolException(
                $"The pattern took too long on {workspace.Show(path)}. Simplify it, avoiding nested or leading repetition."
            );
        }
        catch (Exception error) when (error.IsFileError() && !isNamed)
        {
            return null;
        }
    }
}
