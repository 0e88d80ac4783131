using System.Text;
using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Sessions;

/// <summary>
/// Writes and reads the models' replies and the tools' results in a session's records. The format is Keel's own, so
/// that no upgrade of a library can change it.
/// </summary>
/// <param name="folder">The session's folder, which holds what is too large for the log.</param>
internal sealed class StoredContent(string folder)
{
    // This limits the memory that a damaged or oversized image file can make Keel use.
    private const int MaxImageBytes = 16 * ByteSize.MiB;

    // A longer result would crowd everything else out of a model's context window.
    private const int MaxResultLength = 200_000;

    // The model gets this much from each end of a longer result, where headings and errors tend to be.
    private const int ExcerptLength = 15_000;

    /// <summary>Writes the members of one block of a model's reply.</summary>
    public static void WriteBlock(Utf8JsonWriter json, AIContent content)
    {
        switch (content)
        {
            case TextContent text:
                json.WriteString("type", "text");
                json.WriteString("text", text.Text);
                break;
            case TextReasoningContent reasoning:
                json.WriteString("type", "reasoning");
                json.WriteString("text", reasoning.Text);
                json.Optional("opaque", reasoning.ProtectedData);
                break;
            case FunctionCallContent call:
                json.WriteString("type", "call");
                json.WriteString("id", call.CallId);
                json.WriteString("name", call.Name);
                json.WriteArguments("input", call);
                break;
        }
    }

    /// <summary>Returns null for a block of an unknown type.</summary>
    public static AIContent? ReadBlock(JsonElement block) =>
        block.Text("type") switch
        {
            "text" => new TextContent(block.Text("text")),
            "reasoning" => new TextReasoningContent(block.Text("text")) { ProtectedData = block.Text("opaque") },
            "call" => ToolCalls.Create(block.Text("id"), block.Text("name"), block.Member("input").ToString()),
            _ => null,
        };

    public static void WritePlan(Utf8JsonWriter json, IEnumerable<Todo> plan)
    {
        json.Objects("plan", plan, step =>
        {
            json.WriteString("content", step.Content);
            json.WriteString("status", step.Status);
        });
    }

    public static List<Todo> ReadPlan(JsonElement record) => [.. record.Items("plan").Select(ReadPlanStep)];

    /// <summary>Writes a JSON object that maps each path to its hash. Writes nothing if there are no files.</summary>
    public static void WriteSeenFiles(Utf8JsonWriter json, IEnumerable<(string Path, string Hash)> files) =>
        json.OptionalObject("seen", [.. files.Select(file => (file.Path, (string?)file.Hash))]);

    public static void ReadSeenFiles(JsonElement record, SeenFiles seen)
    {
        var hashesByPath = record.Member("seen");
        if (!hashesByPath.IsPresent())
        {
            return;
        }

        foreach (var file in hashesByPath.EnumerateObject())
        {
            seen.Remember(file.Name, file.Value.ToString());
        }
    }

    public static List<string> ReadStrings(JsonElement record, string name) =>
        [.. record.Items(name).Select(item => item.ToString())];

    /// <summary>Saves a very long result in a file of its own, and returns its start and end in its place.</summary>
    public string SetAsideIfTooLong(string result)
    {
        if (result.Length <= MaxResultLength)
        {
            return result;
        }

        var name = $"results/{ContentHash.Of(result)}.txt";
        PrivateFile.Write(Path.Join(folder, name), Encoding.UTF8.GetBytes(result));

        var start = SafeText.Slice(result, 0, ExcerptLength);
        var end = SafeText.Slice(result, result.Length - ExcerptLength, ExcerptLength);
        return $"{start}\n[All {result.Length:N0} characters are in {name} in the session's folder.]\n{end}";
    }

    /// <summary>Writes the members that describe a tool's reply.</summary>
    public void WriteReply(Utf8JsonWriter json, ToolReply reply)
    {
        json.WriteString("text", reply.Text);
        json.WriteBoolean("is_error", reply.IsError);
        if (reply is EditReply { Paths.Count: > 0 } edit)
        {
            json.StringArray("changed", edit.Paths);
        }

        if (reply is LoadReply load)
        {
            json.StringArray("loaded", load.Tools);
        }

        if (reply is PlanReply planned)
        {
            WritePlan(json, planned.Plan);
        }

        // An image goes to a file of its own, which keeps the log small enough to read.
        if (reply.Image is { } image)
        {
            var name = ContentHash.Of(image.Data.Span);
            PrivateFile.Write(ImagePath(name), image.Data);
            json.OptionalObject("image", ("media_type", image.MediaType), ("file", name));
        }
    }

    public ToolReply ReadReply(JsonElement record)
    {
        var reply = ReadReplyWithoutText(record) with
        {
            Text = record.Text("text") ?? "",
            IsError = record.Flag("is_error"),
        };
        return AttachImage(reply, record.Member("image"));
    }

    private static Todo ReadPlanStep(JsonElement step) =>
        new(step.Text("content") ?? "", step.Text("status") ?? Todo.Pending);

    /// <summary>
    /// Creates the right type of reply for a record. The type is not stored, so it is inferred from the members that
    /// the record has.
    /// </summary>
    private static ToolReply ReadReplyWithoutText(JsonElement record)
    {
        var changedFiles = ReadStrings(record, "changed");
        var loadedTools = ReadStrings(record, "loaded");
        if (record.Member("plan").IsPresent())
        {
            return new PlanReply(ReadPlan(record)) { Paths = changedFiles };
        }

        if (changedFiles.Count > 0)
        {
            return new EditReply("", changedFiles);
        }

        if (loadedTools.Count > 0)
        {
            return new LoadReply("", loadedTools);
        }

        return new ToolReply("");
    }

    private ToolReply AttachImage(ToolReply reply, JsonElement image)
    {
        if (image.Text("file") is not { } name)
        {
            return reply;
        }

        var path = ImagePath(name);
        if (image.Text("media_type") is not { } mediaType || !File.Exists(path))
        {
            return reply with { Text = $"{reply.Text}\n[The stored image is missing.]" };
        }

        var content = new DataContent(RegularFile.Read(path, MaxImageBytes), mediaType);
        return reply with { Image = content };
    }

    // Only the last part of the name is used, so that a log cannot point to a file outside the session.
    private string ImagePath(string name) => Path.Join(folder, "images", Path.GetFileName(name));
}
