namespace Keel.Remote.Http;

/// <summary>One operation of the API. A test compares the routes in the source with <c>openapi.yaml</c>.</summary>
/// <param name="Path">It may hold one placeholder in braces, which stands for one segment of a path.</param>
internal sealed record Route(string Method, string Path, Func<HttpExchange, Task> Handle)
{
    public bool NeedsToken { get; init; } = true;

    /// <summary>
    /// Returns what stands for the placeholder, which is empty if the route has none. Returns null if the path is
    /// not this route's.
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
