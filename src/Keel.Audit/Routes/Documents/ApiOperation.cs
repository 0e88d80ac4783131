namespace Keel.Audit.Routes.Documents;

/// <summary>One method of one path in an OpenAPI document.</summary>
/// <param name="Path">The path below the document's base path.</param>
internal sealed record ApiOperation(string Method, string Path, Site Site)
{
    /// <summary>Its <c>operationId</c>, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>The module that the id is relative to, if the operation names one.</summary>
    public string? Module { get; init; }

    public RouteInput[] Inputs { get; init; } = [];

    /// <summary>Null if that of the whole document applies.</summary>
    public ApiSecurity? Security { get; init; }
}

/// <summary>What a <c>security</c> list asks of a caller.</summary>
/// <param name="Schemes">The schemes of all its alternatives. It is empty if a caller needs none.</param>
internal sealed record ApiSecurity(string[] Schemes, Site Site);
