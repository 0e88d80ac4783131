namespace Keel.Audit;

/// <summary>
/// Why a file was only partly analysed. The description goes into reports and the cache, so it never quotes the file.
/// </summary>
internal sealed class PartialCause
{
    public static readonly PartialCause NestedTooDeeply = new("the code is nested too deeply");

    public static readonly PartialCause SyntaxError = new("a syntax error hides part of the file");

    public static readonly PartialCause TemplateSyntax = new("part of the template could not be read");

    public static readonly PartialCause MinifiedScript = new("a minified script was left out");

    public static readonly PartialCause MissingDocument = new("an OpenAPI document that it names was not found");

    public static readonly PartialCause IncompleteDocument = new(
        "it is not valid OpenAPI, or has a reference that was not followed"
    );

    public static readonly PartialCause OtherLanguage = new("part of the file is in a language that Keel cannot read");

    public static readonly PartialCause ChangedDuringScan = new("the file changed during the scan");

    private PartialCause(string description, Exception? error = null)
    {
        Description = description;
        Error = error;
    }

    public string Description { get; }

    /// <summary>The exception that cut the analysis short, for the log. It is null for any other cause.</summary>
    public Exception? Error { get; }

    /// <param name="name">What the budget counts, in a few words for the report.</param>
    public static PartialCause Budget(string name) => new($"a budget ran out: {name}");

    public static PartialCause FromException(Exception error) => new(AuditLog.Describe(error), error);
}
