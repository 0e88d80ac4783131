using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;
using ListedTool = ModelContextProtocol.Protocol.Tool;

namespace Keel.Tools.Mcp;

/// <summary>Turns what a server offers into tools for the model and commands for the user.</summary>
internal sealed class McpOffers(McpServer server, Loading loading)
{
    /// <summary>Providers take tool names of at most this many letters, digits, underscores and hyphens.</summary>
    private const int MaxNameLength = 64;

    /// <summary>
    /// The server's name is cut to this length, to leave room for the tool's name in a qualified name.
    /// </summary>
    private const int MaxServerNameLength = 40;

    private const int NameHashLength = 6;
    private const int MaxListedResources = 500;

    private static readonly RequiredTextParameter ResourceUri = new("uri");

    public McpTool CreateTool(ListedTool tool) =>
        new(
            server,
            QualifiedName(tool.Name),
            tool.Description ?? tool.Name,
            tool.InputSchema.GetRawText(),
            loading,
            (client, input, cancel) => CallToolAsync(client, tool.Name, input, cancel)
        );

    /// <summary>
    /// Creates the tools that list and read the server's resources. They have the same name prefix as the server's own
    /// tools, so the same permission rules apply to them.
    /// </summary>
    public IEnumerable<McpTool> CreateResourceTools()
    {
        yield return new McpTool(
            server,
            QualifiedName("list_resources"),
            $"List the resources of {server.Name}.",
            """{"type":"object"}""",
            loading,
            (client, _, cancel) => ListResourcesAsync(client, cancel)
        );
        yield return new McpTool(
            server,
            QualifiedName("read_resource"),
            $"Read a resource of {server.Name}.",
            """{"type":"object","properties":{"uri":{"type":"string"}},"required":["uri"]}""",
            loading,
            ReadResourceAsync
        );
    }

    public McpPrompt CreatePrompt(Prompt prompt)
    {
        var name = QualifiedName(prompt.Name);
        var parameters = prompt.Arguments ?? [];
        var usage = string.Join(' ', parameters.Select(UsageOf));
        return new McpPrompt(name, $"{usage} {prompt.Description}".Trim(), GetAsync);

        Task<string> GetAsync(List<string> words, CancellationToken cancel)
        {
            var request = new GetPromptRequestParams { Name = prompt.Name, Arguments = BindWords(parameters, words) };
            if (parameters.Skip(words.Count).Any(IsRequired))
            {
                throw new UsageException($"Write it as /{name} {usage}");
            }

            return server.UseAsync((client, stop) => GetPromptTextAsync(client, request, stop), cancel);
        }
    }

    private static async Task<ToolReply> CallToolAsync(
        McpClient client,
        string name,
        ToolInput input,
        CancellationToken cancel
    )
    {
        var result = await client.CallToolAsync(
            new CallToolRequestParams { Name = name, Arguments = input.All },
            cancel
        );
        var reply = McpContent.ToReply(result.Content, textIfEmpty: result.StructuredContent?.ToString() ?? "");
        return reply with { IsError = result.IsError == true };
    }

    private static async Task<ToolReply> ListResourcesAsync(McpClient client, CancellationToken cancel)
    {
        var resources = await McpLists.ResourcesAsync(client, cancel);
        var lines = resources.ConvertAll(resource => $"{resource.Uri} {resource.Description ?? resource.Name}");
        return new ToolReply(BoundedText.List(lines, MaxListedResources, advice: ""));
    }

    private static async Task<ToolReply> ReadResourceAsync(McpClient client, ToolInput input, CancellationToken cancel)
    {
        var request = new ReadResourceRequestParams { Uri = ResourceUri.Read(input) };
        var result = await client.ReadResourceAsync(request, cancel);
        return McpContent.ToReply(result.Contents.Select(part => new EmbeddedResourceBlock { Resource = part }));
    }

    private static async Task<string> GetPromptTextAsync(
        McpClient client,
        GetPromptRequestParams request,
        CancellationToken cancel
    )
    {
        var result = await client.GetPromptAsync(request, cancel);
        return McpContent.ToReply(result.Messages.Select(message => message.Content)).Text;
    }

    private static bool IsRequired(PromptArgument parameter) => parameter.Required == true;

    private static string UsageOf(PromptArgument parameter) =>
        IsRequired(parameter) ? parameter.Name : $"[{parameter.Name}]";

    /// <summary>
    /// Assigns one word to each parameter of a prompt. The last parameter gets all the remaining words.
    /// </summary>
    private static Dictionary<string, JsonElement> BindWords(IList<PromptArgument> parameters, List<string> words)
    {
        Dictionary<string, JsonElement> values = [];
        for (var i = 0; i < Math.Min(parameters.Count, words.Count); i++)
        {
            var isLast = i == parameters.Count - 1;
            var text = isLast ? string.Join(' ', words.Skip(i)) : words[i];
            values.Add(parameters[i].Name, JsonElement.Parse(JsonWriting.Quote(text)));
        }

        return values;
    }

    private static string ReplaceForbiddenCharacters(string name) =>
        string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' ? c : '_'));

    /// <summary>
    /// Makes the name <c>mcp__SERVER__NAME</c>. If the name had to be shortened, or characters in NAME had to be
    /// replaced, a hash of the original is appended so that two names do not collide.
    /// </summary>
    private string QualifiedName(string ownName)
    {
        var serverPart = SafeText.Slice(ReplaceForbiddenCharacters(server.Name), 0, MaxServerNameLength);
        var ownPart = ReplaceForbiddenCharacters(ownName);
        var name = $"mcp__{serverPart}__{ownPart}";
        var fits = name.Length <= MaxNameLength && server.Name.Length <= MaxServerNameLength;
        if (fits && ownPart == ownName)
        {
            return name;
        }

        var suffix = "_" + ContentHash.Of($"{server.Name}/{ownName}")[..NameHashLength];
        var keptLength = Math.Min(name.Length, MaxNameLength - suffix.Length);
        return name[..keptLength] + suffix;
    }
}
