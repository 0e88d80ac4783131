using System.Text;
using Keel.Agent;
using Keel.Platform.Documents;
using Keel.Remote.Acp.Messages;
using Keel.Remote.Json;

namespace Keel.Remote.Acp;

/// <summary>
/// Turns the content blocks of an editor's prompt into one prompt. A block that refers to a file is replaced by the
/// file's path. If the editor also sent the file's text, which may have unsaved changes, the text is attached at the
/// end of the prompt. Otherwise the file is read from disk.
/// </summary>
internal static class AcpPrompts
{
    private static AcpJsonContext Messages => AcpJsonContext.Default;

    public static Prompt Read(ClientObject parameters)
    {
        var words = new StringBuilder();
        var attachments = new StringBuilder();
        List<string> filesToRead = [];
        foreach (var block in parameters.Read(Messages.PromptParams).Prompt ?? [])
        {
            var type = block.Read(Messages.BlockHeader).Type;
            var contents = ReadContents(block, type);
            var localPath = LocalPathOf(contents.Uri);
            words.Append(type == "text" ? contents.Text : $" {localPath ?? RequireUri(contents)} ");

            if (contents.Uri is not null && contents.Text is not null)
            {
                var source = JsonWriting.Quote(contents.Uri);
                attachments.Append($"\n\n<attached from={source}>\n{contents.Text}\n</attached>");
            }

            if (contents.Text is null && File.Exists(localPath))
            {
                filesToRead.Add(localPath);
            }
        }

        var typed = words.ToString().Trim();
        if (typed.Length == 0)
        {
            throw RefusalException.BadRequest("The prompt is empty.");
        }

        var prompt = Prompt.WithFiles($"{typed}{attachments}", filesToRead);
        return prompt with { Typed = typed };
    }

    private static BlockContents ReadContents(ClientObject block, string? type) =>
        type switch
        {
            "text" or "resource_link" => block.Read(Messages.BlockContents),
            "resource" => block.Read(Messages.EmbeddedResourceBlock).Resource ?? new BlockContents(),
            _ => throw RefusalException.BadRequest(
                $"Keel takes text and files in a prompt, not '{type}'. Save it, and mention the file."
            ),
        };

    private static string RequireUri(BlockContents contents)
    {
        if (string.IsNullOrWhiteSpace(contents.Uri))
        {
            throw ClientObject.MissingText("uri");
        }

        return contents.Uri;
    }

    private static string? LocalPathOf(string? address)
    {
        var isFile = Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.IsFile;
        return isFile ? uri!.LocalPath : null;
    }
}
