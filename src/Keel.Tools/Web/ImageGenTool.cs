using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Text;
using Keel.Settings.Providers;
using Keel.Tools.Reading;

namespace Keel.Tools.Web;

internal sealed class ImageGenTool(Workspace workspace)
    : Tool(
        "ImageGen",
        "Generate an image from a description, and save it as a new file.",
        """{"type":"object","properties":{"prompt":{"type":"string"},"file_path":{"type":"string"},"size":{"type":"string","description":"Such as 1024x1024"}},"required":["prompt","file_path"]}""",
        Loading.OnDemand
    )
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(5);

    public override ToolPlan Describe(ToolInput input)
    {
        var (path, prompt) = (workspace.Resolve(input.Text("file_path")), input.Text("prompt"));
        var route = new ModelSelection(workspace.Configuration).Routes(
            workspace.Configuration.Tools.ImageModel
                ?? throw new UsageException("The user must set images.model, such as openai/gpt-image-1.")
        )[0];
        var effect = new Effect.Several([new Effect.Fetch(route.Endpoint.IdnHost), new Effect.Write(path)]);
        return new ToolPlan($"{workspace.Show(path)}: {prompt}", effect, async cancel =>
        {
            RequireNew(path);
            var image = await GenerateAsync(route, prompt, input.OptionalText("size"), cancel);
            var (type, width, height) = Images.Identify(image)
                ?? throw new ToolException("The server's answer is not an image.");
            RequireNew(path);
            AtomicFile.Write(path.Real, image, workspace.Configuration.Paths.BackupsDir);
            return (ToolReply)
                new EditReply(
                    $"Saved {workspace.Show(path)}: {type}, {width}x{height} pixels. Read shows it.",
                    [workspace.Show(path)]
                );
        });
    }

    private static async Task<byte[]> GenerateAsync(
        ModelRoute route,
        string prompt,
        string? size,
        CancellationToken cancel
    )
    {
        using var http = Http.CreateClient();
        var address = new UriBuilder(route.Endpoint)
        {
            Path = $"{route.Endpoint.AbsolutePath.Split(route.Protocol.Suffix)[0]}/images/generations",
        }.Uri;

        // Some models give a link unless they are asked for data, and the others refuse to be asked.
        foreach (var format in (string?[])[null, "b64_json"])
        {
            var body = JsonWriting.ToText(json =>
                json.Strings(
                    null,
                    ("model", route.Model),
                    ("prompt", prompt),
                    ("size", size),
                    ("response_format", format)
                )
            );
            var request = new HttpRequestMessage(HttpMethod.Post, address)
            {
                Content = new StringContent(body, null, "application/json"),
            };
            _ =
                route.Key is not null
                && request.Headers.TryAddWithoutValidation(
                    route.Quirks.KeyHeader ?? "Authorization",
                    route.Quirks.KeyHeader is null ? $"Bearer {route.Key}" : route.Key
                );
            var (status, answer) = await http.ExchangeAsync(request, Limit, cancel);
            if (status != 200)
            {
                throw new ToolException(
                    $"{route.Name} answered with HTTP {status}: {SafeText.OneLine(answer.Member("error").Text("message") ?? "", 500)}"
                );
            }

            if (
                answer.Items("data").FirstOrDefault() is var first
                && first.Text("b64_json") is not null
                && first.Member("b64_json").TryGetBytesFromBase64(out var image)
            )
            {
                return image;
            }
        }

        throw new ToolException($"{route.Name} sent no image data.");
    }

    private void RequireNew(ResolvedPath path)
    {
        if (Path.Exists(path.Real) || ResolvedPath.Resolve(path.Real) != path.Real)
        {
            throw new ToolException($"{workspace.Show(path)} already exists. Choose another name.");
        }
    }
}
