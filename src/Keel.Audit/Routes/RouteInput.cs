namespace Keel.Audit.Routes;

/// <summary>A part of the request that a handler takes or reads.</summary>
/// <param name="Name">The name in the request. It is empty if the handler takes the whole of that part.</param>
public sealed record RouteInput(InputSource Source, string Name)
{
    /// <summary>The handler's parameter that the framework fills with it, if any.</summary>
    internal string? Parameter { get; init; }
}

/// <summary>Where in a request an input is.</summary>
public enum InputSource
{
    Path,
    Query,
    Body,
    Header,
    Cookie,

    /// <summary>The framework looks in several places.</summary>
    Request,
}
