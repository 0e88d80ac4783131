using Keel.Platform.Documents;
using Keel.Platform.Processes;

namespace Keel.Settings.Layering;

/// <summary>
/// Converts environment variables and flags to the structure of a settings file, so that they can be merged with the
/// files. Each value records its variable or flag as its origin, so that an error message can name it.
/// </summary>
internal static class InvocationSettings
{
    public static DataMap FromVariables(Variables variables)
    {
        var permissions = Map(Entry("defaultMode", Variable("KEEL_PERMISSION_MODE")));
        var paths = Map(
            Entry("state_dir", Variable("KEEL_STATE_DIR")),
            Entry("cache_dir", Variable("KEEL_CACHE_DIR")),
            Entry("sessions_dir", Variable("KEEL_SESSIONS_DIR")),
            Entry("logs_dir", Variable("KEEL_LOGS_DIR"))
        );
        return Map(
            Entry("model", Variable("KEEL_MODEL")),
            Entry("api_base", Variable("KEEL_API_BASE")),
            Entry("permissions", permissions),
            Entry("paths", paths)
        );

        DataScalar? Variable(string name) => Scalar(name, variables[name]);
    }

    public static DataMap FromFlags(Flags flags)
    {
        var permissions = Map(
            Entry("defaultMode", Scalar("--permission-mode", flags.PermissionMode)),
            Entry("allow", List("--allowedTools", flags.AllowedTools)),
            Entry("deny", List("--disallowedTools", flags.DisallowedTools)),
            Entry("additionalDirectories", List("--add-dir", flags.AddDirs))
        );
        var paths = Map(
            Entry("state_dir", Scalar("--state-dir", flags.StateDir)),
            Entry("cache_dir", Scalar("--cache-dir", flags.CacheDir)),
            Entry("sessions_dir", Scalar("--sessions-dir", flags.SessionsDir)),
            Entry("logs_dir", Scalar("--logs-dir", flags.LogsDir))
        );
        return Map(
            Entry("model", Scalar("--model", flags.Model)),
            Entry("mcp", flags.Servers),
            Entry("api_base", Scalar("--api-base", flags.ApiBase)),
            Entry("permissions", permissions),
            Entry("paths", paths)
        );
    }

    /// <summary>Makes a map of the entries that are not null.</summary>
    private static DataMap Map(params DataEntry?[] entries) => new(Origin: default, [.. entries.OfType<DataEntry>()]);

    private static DataEntry? Entry(string key, DataNode? value) =>
        value is null ? null : new DataEntry(key, value.Origin, value);

    private static DataScalar? Scalar(string source, string? text) =>
        text is null ? null : new DataScalar(new Origin(source), text);

    private static DataList List(string source, IEnumerable<string> texts)
    {
        var origin = new Origin(source);
        return new DataList(origin, [.. texts.Select(text => new DataScalar(origin, text))]);
    }
}
