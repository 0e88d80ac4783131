using System.Reflection;
using Keel.Platform.Text;

namespace Keel.Platform;

/// <summary>Facts about this build of Keel: its version, where its updates come from, and how to start it.</summary>
/// <remarks>
/// The embedded file <c>release.txt</c> has one placeholder line, filled with dots, for each value that a release sets.
/// The release script overwrites the dots in the finished binary, so the code that ships is the code that was tested.
/// </remarks>
public static class Product
{
    // The rows of release.txt, after its heading.
    private const int VersionRow = 1;
    private const int FeedAddressRow = 2;
    private const int FeedKeyRow = 3;

    private static readonly string[] StampRows = EmbeddedText
        .Read(typeof(Product), "release.txt")
        .Split('\n', StringSplitOptions.TrimEntries);

    /// <summary>The version of the release, or that of the assembly in a build that is not a release.</summary>
    public static string Version { get; } = StampedValue(VersionRow) ?? AssemblyVersion();

    /// <summary>
    /// The address of <c>latest.json</c>, and the public key for its signature. It is null in a build that is not a
    /// release.
    /// </summary>
    public static (Uri Address, byte[] Key)? Feed
    {
        get
        {
            var address = StampedValue(FeedAddressRow);
            var key = StampedValue(FeedKeyRow);
            if (address is null || key is null)
            {
                return null;
            }

            return (new Uri(address), Convert.FromBase64String(key));
        }
    }

    /// <summary>The command that starts this program: the native binary, or a JIT build's host and assembly.</summary>
    public static string[] Command
    {
        get
        {
            var program = Environment.ProcessPath!;
            var isJitHost = Path.GetFileNameWithoutExtension(program) == "dotnet";
            return isJitHost ? [program, Environment.GetCommandLineArgs()[0]] : [program];
        }
    }

    /// <summary>What the release script wrote into a row, or null if it wrote nothing there.</summary>
    private static string? StampedValue(int row)
    {
        var text = StampRows.ElementAtOrDefault(row);
        return string.IsNullOrEmpty(text) || text.StartsWith('.') ? null : text;
    }

    private static string AssemblyVersion() =>
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
