using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Settings;

/// <summary>Names the folders in which Keel and Claude Code keep their notes on a project.</summary>
internal static class MemoryFolders
{
    // Keel's folder is named "<project>-<hash>". The project's name makes it recognisable, and the hash of the
    // project's path separates projects that have the same name.
    private const int MaxNameLength = 40;
    private const int HashLength = 8;

    public static bool AreDisabledBy(Variables variables)
    {
        var value = variables["KEEL_DISABLE_AUTO_MEMORY"] ?? variables["CLAUDE_CODE_DISABLE_AUTO_MEMORY"];
        return value is not (null or "0");
    }

    public static string ForKeel(string stateDir, string project)
    {
        var name = SafeText.OneLine(Path.GetFileName(project), MaxNameLength);
        var hash = ContentHash.Of(project)[..HashLength];
        return Path.Join(stateDir, "memory", $"{name}-{hash}");
    }

    /// <summary>
    /// Claude Code names a project by its path, with a dash for each character that is not alphanumeric.
    /// </summary>
    public static string ForClaude(string claudeHome, string project)
    {
        var name = string.Concat(project.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
        return Path.Join(claudeHome, "projects", name, "memory");
    }
}
