using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;

namespace Keel.Tools.Mcp;

/// <summary>Fetches all pages of a server's lists of tools, prompts and resources.</summary>
internal static class McpLists
{
    // A faulty server may hand out new cursors and items without end.
    private const int MaxPages = 100;
    private const int MaxItems = 2000;

    public static Task<List<Tool>> ToolsAsync(McpClient client, CancellationToken cancel)
    {
        return AllPagesAsync(FetchAsync, tool => tool.Name);

        async Task<Page<Tool>> FetchAsync(string? cursor)
        {
            var result = await client.ListToolsAsync(new ListToolsRequestParams { Cursor = cursor }, cancel);
            return new Page<Tool>(result.Tools, result.NextCursor);
        }
    }

    public static Task<List<Prompt>> PromptsAsync(McpClient client, CancellationToken cancel)
    {
        return AllPagesAsync(FetchAsync, prompt => prompt.Name);

        async Task<Page<Prompt>> FetchAsync(string? cursor)
        {
            var result = await client.ListPromptsAsync(new ListPromptsRequestParams { Cursor = cursor }, cancel);
            return new Page<Prompt>(result.Prompts, result.NextCursor);
        }
    }

    public static Task<List<Resource>> ResourcesAsync(McpClient client, CancellationToken cancel)
    {
        return AllPagesAsync(FetchAsync, resource => resource.Uri);

        async Task<Page<Resource>> FetchAsync(string? cursor)
        {
            var result = await client.ListResourcesAsync(new ListResourcesRequestParams { Cursor = cursor }, cancel);
            return new Page<Resource>(result.Resources, result.NextCursor);
        }
    }

    /// <summary>
    /// Fetches pages until there is no next cursor, a cursor repeats or a limit is reached. Duplicate items are
    /// dropped.
    /// </summary>
    private static async Task<List<T>> AllPagesAsync<T>(Func<string?, Task<Page<T>>> fetch, Func<T, string> identity)
    {
        List<T> items = [];
        HashSet<string> seenCursors = [];
        string? cursor = null;
        for (var pages = 0; pages < MaxPages && items.Count < MaxItems; pages++)
        {
            var page = await fetch(cursor);
            items.AddRange(page.Items);
            cursor = page.NextCursor;
            if (string.IsNullOrEmpty(cursor) || !seenCursors.Add(cursor))
            {
                break;
            }
        }

        return [.. items.DistinctBy(identity).Take(MaxItems)];
    }

    private sealed record Page<T>(IEnumerable<T> Items, string? NextCursor);
}
