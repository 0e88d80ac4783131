using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings.Providers;
using Keel.Tools.Reading;

namespace Keel.Tools.Web;

/// <summary>Has the configured image model make a picture, and saves it. It never replaces a file.</summary>
internal sealed class ImageGenTool(Workspace workspace) : Tool(ToolCatalog.ImageGen, Loading.OnDemand)
{
    private static readonly RequiredTextParameter ImagePrompt = new("prompt");
    private static readonly RequiredTextParameter FilePath = new("file_path");
    private static readonly OptionalTextParameter Size = new("size") { Description = "Such as 1024x1024" };

    public override string Description => "Generate an image from a description, and save it as a new file.";

    protected override IReadOnlyList<Parameter> Parameters => [ImagePrompt, FilePath, Size];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(FilePath.Read(input));
        var prompt = ImagePrompt.Read(input);
        var route = FindImageModel();
        var effect = new Effect.Several([new Effect.Fetch(route.Endpoint.IdnHost), new Effect.Write(path)]);
        return new ToolPlan($"{workspace.DisplayPath(path)}: {prompt}", effect, GenerateAndSaveAsync);

        async Task<ToolReply> GenerateAndSaveAsync(CancellationToken cancel)
        {
            // Generating an image costs money, so the path is checked first. It is checked again when the image is
            // saved.
            RequireNew(path);
            var image = await new ImageGenerator(route).GenerateAsync(prompt, Size.Read(input), cancel);
            return Save(image, path);
        }
    }

    private ModelRoute FindImageModel()
    {
        var model = workspace.Configuration.Tools.ImageModel
            ?? throw new UsageException("The user must set images.model, such as openai/gpt-image-1.");
        return new ModelSelection(workspace.Configuration).Routes(model)[0];
    }

    private EditReply Save(byte[] image, ResolvedPath path)
    {
        var header = ImageHeader.Read(image) ?? throw new ToolException("The server's answer is not an image.");
        RequireNew(path);
        AtomicFile.Write(path.Real, image, workspace.Configuration.Paths.BackupsDir);

        var name = workspace.DisplayPath(path);
        var text = $"Saved {name}: {header.MediaType}, {header.Width}x{header.Height} pixels. Read shows it.";
        return new EditReply(text, [name]);
    }

    private void RequireNew(ResolvedPath path)
    {
        var hasBecomeLink = ResolvedPath.Resolve(path.Real) != path.Real;
        if (Path.Exists(path.Real) || hasBecomeLink)
        {
            throw new ToolException($"{workspace.DisplayPath(path)} already exists. Choose another name.");
        }
    }
}
