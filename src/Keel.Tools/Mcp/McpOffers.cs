using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Reading;
using ModelContextProtocol.Protocol;
using Tool = Keel.Agent.Tools.Tool;

namespace Keel.Tools.Mcp;

/// <summary>Turns what a server offers into tools and commands, and its answers into replies.</summary>
internal sealed class McpOffers(McpServer server, Loading loading)
{
    private const int MaxNameLength = 64,
        MaxServerLength = 40,
        MaxReplyLength = 60_000;

    private static readonly RequiredTextParameter ResourceUri = new("uri");

    public Tool Tool(ModelContextProtocol.Protocol.Tool tool) =>
        new McpTool(
            server,
            NameOf(tool.Name),
            tool.Description ?? tool.Name,
            tool.InputSchema.GetRawText(),
            loading,
            async (client, input, cancel) =>
            {
                var result = await client.CallToolAsync(
                    new CallToolRequestParams { Name = tool.Name, Arguments = input.All },
                    cancel
                );
                return Reply(result.Content, result.StructuredContent?.ToString()) with
                {
                    IsError = result.IsError == true,
                };
            }
        );

    /// <summary>They are named like the server's own, so that the same rules cover them.</summary>
    public IEnumerable<Tool> ResourceTools() =>
        [
            new McpTool(
                server,
                NameOf("list_resources"),
                $"List the resources of {server.Name}.",
                """{"type":"object"}""",
                loading,
                async (client, _, cancel) =>
                {
                    var resources = await McpServer.AllPagesAsync<Resource>(
                        async cursor =>
                            await client.ListResourcesAsync(new ListResourcesRequestParams { Cursor = cursor }, cancel)
                                is var page
                                ? (page.Resources, page.NextCursor)
                                : default,
                        resource => resource.Uri
                    );
                    return new ToolReply(
                        BoundedText.List(
                            resources.ConvertAll(resource => $"{resource.Uri} {resource.Description ?? resource.Name}"),
                            500,
                            ""
                        )
                    );
                }
            ),
            new McpTool(
                server,
                NameOf("read_resource"),
                $"Read a resource of {server.Name}.",
                """{"type":"object","properties":{"uri":{"type":"string"}},"required":["uri"]}""",
                loading,
                async (client, input, cancel) =>
                    Reply(
                        (
                            await client.ReadResourceAsync(
                                new ReadResourceRequestParams { Uri = ResourceUri.Read(input) },
                                cancel
                            )
                        ).Contents.Select(part => new EmbeddedResourceBlock { Resource = part }),
                        null
                    )
            ),
        ];

    public McpPrompt Prompt(Prompt prompt)
    {
        var (name, wanted) = (NameOf(prompt.Name), prompt.Arguments ?? []);
        var usage = string.Join(
            ' ',
            wanted.Select(argument => argument.Required == true ? argument.Name : $"[{argument.Name}]")
        );
        return new McpPrompt(name, $"{usage} {prompt.Description}".Trim(), (words, cancel) =>
        {
            // The last takes all the words that are left.
            var values = wanted
                .Take(words.Count)
                .Select(
                    (argument, index) =>
                        (
                            argument.Name,
                            Text: index == wanted.Count - 1 ? string.Join(' ', words.Skip(index)) : words[index]
                        )
                )
                .ToDictionary(
                    pair => pair.Name,
                    pair => JsonElement.Parse(Platform.Documents.JsonWriting.Quote(pair.Text))
                );
            return wanted.Skip(words.Count).Any(argument => argument.Required == true)
                ? throw new UsageException($"Write it as /{name} {usage}")
                : server.UseAsync(
                    async (client, stop) =>
                        Reply(
                            (
                                await client.GetPromptAsync(
                                    new GetPromptRequestParams { Name = prompt.Name, Arguments = values },
                                    stop
                                )
                            ).Messages.Select(message => message.Content),
                            null
                        ).Text,
                    cancel
                );
        });
    }

    private static string Plain(string name) =>
        string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' ? c : '_'));

    private static ToolReply Reply(IEnumerable<ContentBlock> blocks, string? otherwise)
    {
        var parts = blocks
            .Select(block =>
                block switch
                {
                    TextContentBlock text => new ToolReply(text.Text),
                    ImageContentBlock image => Image(image.DecodedData),
                    EmbeddedResourceBlock { Resource: TextResourceContents text } => new ToolReply(text.Text),
                    EmbeddedResourceBlock { Resource: BlobResourceContents blob } => blob.MimeType?.StartsWith("text/")
                    == true
                        ? new ToolReply(System.Text.Encoding.UTF8.GetString(blob.DecodedData.Span))
                        : Image(blob.DecodedData),
                    ResourceLinkBlock link => new ToolReply($"Resource: {link.Uri}"),
                    _ => new ToolReply($"[Content of the type {block.Type} is left out.]"),
                }
            )
            .ToList();
        var whole = parts.Count == 0 ? otherwise ?? "" : string.Join('\n', parts.Select(part => part.Text));
        var (note, images) = (
            whole.Length > MaxReplyLength ? $"\n[Cut at {MaxReplyLength} of {whole.Length} characters.]" : "",
            parts.Select(part => part.Image).Where(image => image is not null).ToList()
        );
        return new ToolReply(
            $"{SafeText.Clip(whole, MaxReplyLength)}{note}{(images.Count > 1 ? "\n[Only the first image is shown.]" : "")}",
            Image: images.FirstOrDefault()
        );
    }

    private static ToolReply Image(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return Images.TryRead(bytes.Span, bytes.Length, "from the server")
                ?? new ToolReply($"[{ByteSize.Format(bytes.Length)} of binary data are left out.]");
        }
        catch (ToolException error)
        {
            return new ToolReply($"[The image {error.Message}]");
        }
    }

    /// <summary>Providers take 64 plain characters. A name that had to be changed gets a hash of the real one, so no two become the same.</summary>
    private string NameOf(string own)
    {
        var name = $"mcp__{SafeText.Slice(Plain(server.Name), 0, MaxServerLength)}__{Plain(own)}";
        return name.Length <= MaxNameLength && Plain(own) == own && server.Name.Length <= MaxServerLength
            ? name
            : $"{name[..Math.Min(name.Length, MaxNameLength - 7)]}_{ContentHash.Of($"{server.Name}/{own}")[..6]}";
    }
}
