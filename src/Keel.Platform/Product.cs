using System.Reflection;
using Keel.Platform.Text;

namespace Keel.Platform;

public static class Product
{
    // The release script writes these into the finished binary, so what ships is what was tested. Until then each is a row of dots.
    private static readonly string[] Stamp = EmbeddedText
        .Read(typeof(Product), "release.txt")
        .Split('\n', StringSplitOptions.TrimEntries);

    public static string Version { get; } =
        Stamped(1)
        ?? typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The address of <c>latest.json</c>, and the public key that signs it. Null in a build that is no release.</summary>
    public static (Uri Address, byte[] Key)? Feed =>
        (Stamped(2), Stamped(3)) is ({ } address, { } key) ? (new Uri(address), Convert.FromBase64String(key)) : null;

    /// <summary>What starts this program again: the native binary, or the host and the assembly of a JIT build.</summary>
    public static string[] Command =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
            : [Environment.ProcessPath!];

    private static string? Stamped(int line) => Stamp.ElementAtOrDefault(line) is [not '.', ..] text ? text : null;
}
