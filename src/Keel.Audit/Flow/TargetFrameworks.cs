using System.Text.RegularExpressions;
using Keel.Audit.Discovery;

namespace Keel.Audit.Flow;

/// <summary>
/// The versions of .NET that each C# project is built for. Some defaults of the standard library depend on them. They
/// are kept among the project's settings, under a key for the project's folder, so that the cache notices a change.
/// </summary>
internal static partial class TargetFrameworks
{
    public const string ProjectExtension = ".csproj";

    /// <summary>One entry that lists a project's frameworks, as in <c>net472;net8.0</c> or <c>v4.0</c>.</summary>
    public static IEnumerable<ConfigEntry> ReadEntries(SourceFile project)
    {
        var names = TargetElement().Matches(project.Text).Select(match => match.Groups["names"].Value.Trim());
        return [new ConfigEntry(KeyOf(ParentOf(project.Path)), string.Join(';', names.Distinct()))];
    }

    /// <summary>The frameworks of the nearest project at or above a file. It is empty if they are unknown.</summary>
    public static string[] Of(string path, ConfigValues settings)
    {
        var folder = path;
        while (folder.Length > 0)
        {
            folder = ParentOf(folder);
            if (settings[KeyOf(folder)] is { } names)
            {
                return names.Split(';', StringSplitOptions.RemoveEmptyEntries);
            }
        }

        return [];
    }

    private static string ParentOf(string path) => path[..Math.Max(path.LastIndexOf('/'), 0)];

    /// <summary>The angle brackets keep the key apart from any that a program reads.</summary>
    private static string KeyOf(string folder) => $"<target-frameworks>{folder}";

    [GeneratedRegex("<TargetFramework(?:s|Version)?>(?<names>[^<]*)<")]
    private static partial Regex TargetElement();
}
