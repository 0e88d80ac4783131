namespace Keel.Permissions.Shell;

/// <summary>
/// Knows which variables a command may set and still fall under an allow rule. Any other variable might make an
/// allowed program run different code, as <c>PATH</c>, <c>LD_PRELOAD</c> and <c>NODE_OPTIONS</c> do.
/// </summary>
internal static class HarmlessVariables
{
    // These choose a format, a level of logging or a build target. None of them names a program or a file to load.
    private static readonly string[] Names =
    [
        "CI",
        "LANG",
        "LC_ALL",
        "TZ",
        "TERM",
        "NO_COLOR",
        "FORCE_COLOR",
        "COLUMNS",
        "NODE_ENV",
        "RUST_BACKTRACE",
        "RUST_LOG",
        "PYTHONUNBUFFERED",
        "PYTHONDONTWRITEBYTECODE",
        "CGO_ENABLED",
        "GOOS",
        "GOARCH",
    ];

    /// <param name="assignment">The text <c>NAME=value</c>.</param>
    /// <param name="isStatement">No command follows the assignment, so it does not export the variable.</param>
    public static bool IsHarmless(string assignment, bool isStatement)
    {
        var name = assignment.Split('=')[0];
        return Names.Contains(name) || (isStatement && IsScriptVariable(name));
    }

    /// <summary>
    /// A lower-case variable is assumed to be local to the script. The exceptions are settings such as
    /// <c>http_proxy</c>, which may already be exported, so that assigning them affects later programs.
    /// </summary>
    private static bool IsScriptVariable(string name)
    {
        var mayBeExported = name.EndsWith("_proxy") || name.StartsWith("npm_");
        return !name.Any(char.IsAsciiLetterUpper) && !mayBeExported;
    }
}
