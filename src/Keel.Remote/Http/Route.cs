namespace Keel.Remote.Http;

/// <param name="Path">With at most one placeholder, in braces.</param>
internal sealed record Route(string Method, string Path, Func<Exchange, Task> Handle)
{
    public bool NeedsToken { get; init; } = true;

    /// <summary>What stands for the placeholder, or null if the path is another.</summary>
    public string? Match(string path) =>
        Path.Split('{', '}') switch
        {
            [var before, _, var after] => path.Length > before.Length + after.Length
            && path.StartsWith(before)
            && path.EndsWith(after)
            && path[before.Length..^after.Length] is var named
            && !named.Contains('/')
                ? named
                : null,
            _ => path == Path ? "" : null,
        };
}
