namespace Keel.Audit.Embedded;

/// <summary>
/// The paths of the made-up files that hold <see cref="EmbeddedCode"/>. Each is the path of its host, a separator, and
/// an extension that gives the language of the code.
/// </summary>
internal static class EmbeddedPaths
{
    public const string JavaScript = ".js";
    public const string TypeScript = ".ts";
    public const string Tsx = ".tsx";
    public const string Python = ".py";
    public const string Shell = ".sh";

    /// <summary>No file's name can hold its first character.</summary>
    private const string Separator = "\0code";

    private static readonly string[] Extensions = [JavaScript, TypeScript, Tsx, Python, Shell];

    public static string Of(string hostPath, string extension) => hostPath + Separator + extension;

    /// <summary>Every path that the code in a host may have.</summary>
    public static IEnumerable<string> AllOf(string hostPath) => Extensions.Select(extension => Of(hostPath, extension));

    public static bool IsEmbedded(string path) => path.Contains(Separator, StringComparison.Ordinal);

    /// <summary>The path of a real file is returned as it is.</summary>
    public static string HostOf(string path)
    {
        var separator = path.IndexOf(Separator, StringComparison.Ordinal);
        return separator < 0 ? path : path[..separator];
    }
}
