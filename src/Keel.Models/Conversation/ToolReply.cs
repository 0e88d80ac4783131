using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>What a tool answers. It travels as the result of a <see cref="FunctionResultContent"/>.</summary>
public record ToolReply(string Text, bool IsError = false, DataContent? Image = null)
{
    public static ToolReply Error(string text) => new(text, IsError: true);

    /// <summary>Returns the reply that a result carries. Any other kind of result becomes its text.</summary>
    public static ToolReply Of(FunctionResultContent result) =>
        result.Result as ToolReply ?? new ToolReply(result.Result?.ToString() ?? "");
}
