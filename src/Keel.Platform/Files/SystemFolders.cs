namespace Keel.Platform.Files;

/// <summary>
/// The folders where an administrator puts policy. No ordinary user can write to them, and no environment variable
/// changes their location.
/// </summary>
public static class SystemFolders
{
    public static string KeelPolicy => PolicyFolder(nameOnLinux: "keel", nameElsewhere: "Keel");

    public static string ClaudePolicy => PolicyFolder(nameOnLinux: "claude-code", nameElsewhere: "ClaudeCode");

    private static string PolicyFolder(string nameOnLinux, string nameElsewhere)
    {
        if (OperatingSystem.IsWindows())
        {
            // ProgramData would not do, because any user may create a folder there.
            return Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), nameElsewhere);
        }

        if (OperatingSystem.IsMacOS())
        {
            return $"/Library/Application Support/{nameElsewhere}";
        }

        return $"/etc/{nameOnLinux}";
    }
}
