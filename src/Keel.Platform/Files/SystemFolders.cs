namespace Keel.Platform.Files;

/// <summary>Where an administrator puts policy. No user can write to these, and no variable moves them.</summary>
public static class SystemFolders
{
    public static string KeelPolicy => Of("keel", "Keel");

    public static string ClaudePolicy => Of("claude-code", "ClaudeCode");

    // On Windows not ProgramData, in which any user may make a folder.
    private static string Of(string onLinux, string elsewhere) =>
        OperatingSystem.IsWindows()
            ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), elsewhere)
        : OperatingSystem.IsMacOS() ? $"/Library/Application Support/{elsewhere}"
        : $"/etc/{onLinux}";
}
