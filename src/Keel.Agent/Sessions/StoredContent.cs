using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Sessions;

/// <summary>How replies and tool results are spelled in session records. The format is Keel's own, so that no library upgrade can change it.</summary>
internal sealed class StoredContent(string folder)
{
    private const int MaxImageBytes = 16 * ByteSize.MiB,
        MaxResultLength = 200_000,
        KeptOfLongResult = 15_000;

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

    public static AIContent? ReadBlock(JsonElement block) =>
        block.Text("type") switch
        {
            "text" => new TextContent(block.Text("text")),
            "reasoning" => new TextReasoningContent(block.Text("text")) { ProtectedData = block.Text("opaque") },
            "call" => ToolCalls.Create(block.Text("id"), block.Text("name"), block.Member("input").ToString()),
            _ => null,
        };

    public static void WritePlan(Utf8JsonWriter json, IEnumerable<Todo> plan) => json.Objects("plan", plan, step =>
        {
            json.WriteString("content", step.Content);
            json.WriteString("status", step.Status);
        });

    public static List<Todo> ReadPlan(JsonElement record) =>
        [
            .. record
                .Items("plan")
                .Select(step => new Todo(step.Text("content") ?? "", step.Text("status") ?? "pending")),
        ];

    public static void WriteSeen(Utf8JsonWriter json, IEnumerable<(string Path, string Hash)> files) =>
        json.Strings("seen", [.. files.Select(file => (file.Path, (string?)file.Hash))]);

    public static void ReadSeen(JsonElement record, SeenFiles seen)
    {
        foreach (var file in record.Member("seen").IsPresent() ? record.Member("seen").EnumerateObject().ToList() : [])
        {
            seen.Remember(file.Name, file.Value.ToString());
        }
    }

    /// <summary>A result that no window could hold goes to a file of its own, and its start and end stand in for it.</summary>
    public string SetAside(string result)
    {
        if (result.Length <= MaxResultLength)
        {
            return result;
        }

        var name = $"results/{ContentHash.Of(result)}.txt";
        PrivateFile.Write(Path.Join(folder, name), System.Text.Encoding.UTF8.GetBytes(result));
        return $"{SafeText.Slice(result, 0, KeptOfLongResult)}\n[All {result.Length:N0} characters are in {name} in the session's folder.]\n{SafeText.Slice(result, result.Length - KeptOfLongResult, KeptOfLongResult)}";
    }

    /// <summary>An image goes to a file of its own, which keeps the log small enough to read.</summary>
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

        if (reply.Image is { } image)
        {
            var name = ContentHash.Of(image.Data.Span);
            PrivateFile.Write(ImagePath(name), image.Data);
            json.Strings("image", ("media_type", image.MediaType), ("file", name));
        }
    }

    public ToolReply ReadReply(JsonElement record)
    {
        List<string> changed = [.. record.Items("changed").Select(path => path.ToString())],
            loaded = [.. record.Items("loaded").Select(name => name.ToString())];
        var reply =
            record.Member("plan").IsPresent() ? new PlanReply(ReadPlan(record)) { Paths = changed }
            : changed.Count > 0 ? new EditReply("", changed)
            : loaded.Count > 0 ? new LoadReply("", loaded)
            : new ToolReply("");
        reply = reply with { Text = record.Text("text") ?? "", IsError = record.Flag("is_error") };
        return (record.Member("image").Text("file"), record.Member("image").Text("media_type")) switch
        {
            ({ } name, { } type) when File.Exists(ImagePath(name)) => reply with
            {
                Image = new DataContent(RegularFile.Read(ImagePath(name), MaxImageBytes), type),
            },
            (not null, _) => reply with { Text = $"{reply.Text}\n[The stored image is missing.]" },
            _ => reply,
        };
    }

    private string ImagePath(string name) => Path.Join(folder, "images", Path.GetFileName(name));
}
