namespace Keel.Remote.Http;

/// <summary>One operation of the API. A test compares the routes in the source with <c>openapi.yaml</c>.</summary>
/// <param name="Path">The path, which may have one placeholder for a segment, as in <c>/api/session/{id}</c>.</param>
internal sealed record Route(string Method, string Path, Func<HttpExchange, Task> Handle)
{
    public bool NeedsToken { get; init; } = true;

    /// <summary>
    /// Matches a request's path against the route. Returns the placeholder's value, an empty string if the route has no
    /// placeholder, or null if the path does not match.
    /// </summary>
    public string? Match(string path)
    {
        var placeholderStart = Path.IndexOf('{');
        if (placeholderStart < 0)
        {
            return path == Path ? "" : null;
        }

        var prefix = Path[..placeholderStart];
        var suffix = Path[(Path.IndexOf('}') + 1)..];
        var hasRoomForValue = path.Length > prefix.Length + suffix.Length;
        if (!hasRoomForValue || !path.StartsWith(prefix) || !path.EndsWith(suffix))
        {
            return null;
        }

        var value = path[prefix.Length..^suffix.Length];
        return value.Contains('/') ? null : value;
    }
}
