using System.Text.Json.Serialization;

namespace Keel.Remote.Acp.Messages;

// These are the requests that Keel makes of the editor. Their results are read leniently, and whatever is not a clear
// yes counts as a no.

/// <summary>The parameters of <c>session/request_permission</c>.</summary>
internal sealed record PermissionParams(
    string SessionId,
    [property: JsonPropertyName("_meta")] QuestionMeta? Meta,
    IReadOnlyList<PermissionOption> Options,
    ToolCall ToolCall
);

/// <summary>One button that the editor shows.</summary>
/// <param name="Kind"><c>allow_once</c>, <c>allow_always</c> or <c>reject_once</c>.</param>
internal sealed record PermissionOption(string OptionId, string Name, string Kind);

/// <summary>
/// Keel's extension of the protocol, which marks a request for permission as being a question for the user.
/// </summary>
internal sealed record QuestionMeta(QuestionMarker Keel);

/// <summary>The value of <c>_meta.keel</c> in a question.</summary>
internal sealed record QuestionMarker(bool Question);

/// <summary>The result of <c>session/request_permission</c>.</summary>
internal sealed record PermissionResult
{
    public PermissionOutcome? Outcome { get; init; }

    [JsonPropertyName("_meta")]
    public AnswerMeta? Meta { get; init; }
}

/// <summary>What the user did with a request for permission.</summary>
internal sealed record PermissionOutcome
{
    /// <summary><c>selected</c> or <c>cancelled</c>.</summary>
    public string? Outcome { get; init; }

    public string? OptionId { get; init; }
}

/// <summary>Keel's extension of the protocol, with which an editor passes on text that the user typed.</summary>
internal sealed record AnswerMeta
{
    public TypedAnswer? Keel { get; init; }
}

/// <summary>The value of <c>_meta.keel</c> in an answer.</summary>
internal sealed record TypedAnswer
{
    /// <summary>
    /// The answer to a question. If the user refused a request, it tells the agent what to do instead.
    /// </summary>
    public string? Answer { get; init; }
}

/// <summary>The parameters of <c>elicitation/create</c>, which shows a question as a form.</summary>
internal sealed record FormParams(string SessionId, string Mode, string Message, FormSchema RequestedSchema);

/// <summary>The JSON Schema of the form.</summary>
internal sealed record FormSchema(string Type, FormFields Properties);

/// <summary>The form's fields: a list if the question has choices, and always free text.</summary>
internal sealed record FormFields(FormField? Choice, FormField Text);

/// <summary>The JSON Schema of one field.</summary>
/// <param name="Enum">The values to choose from, unless the field takes free text.</param>
internal sealed record FormField(string Type, string Title, IReadOnlyList<string>? Enum = null);

/// <summary>The result of <c>elicitation/create</c>.</summary>
internal sealed record FormResult
{
    /// <summary><c>accept</c> if the user filled in the form.</summary>
    public string? Action { get; init; }

    public FormValues? Content { get; init; }
}

/// <summary>What the user put in the <see cref="FormFields"/>.</summary>
internal sealed record FormValues
{
    public string? Choice { get; init; }

    public string? Text { get; init; }
}
