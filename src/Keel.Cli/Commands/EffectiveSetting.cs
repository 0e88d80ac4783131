using Keel.Platform.Documents;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary>One value of the configuration that is in effect, as <c>keel config</c> lists it.</summary>
/// <param name="Path">The keys that lead to the value, such as <c>["audit", "on_edit"]</c>.</param>
internal sealed record EffectiveSetting(string[] Path, DataNode Value)
{
    /// <summary>The path as the user writes it, such as <c>audit.on_edit</c>.</summary>
    public string Key => FormatKey(Path);

    public string Yaml => YamlEdit.ToFlowText(Value);

    /// <summary>A single value without YAML's quotes, or the YAML of a list.</summary>
    public string Text => Value is DataScalar scalar ? scalar.Text : Yaml;

    /// <summary>
    /// Whether the value may be a secret: it is an <c>env</c> entry, a header or a <c>clientSecret</c>, and does not
    /// refer to an environment variable with <c>${NAME}</c>.
    /// </summary>
    public bool MayBeSecret
    {
        get
        {
            var isPlaceForSecrets = Path is [.., "env" or "headers", _] or [.., "clientSecret"];
            var isLiteral = Value is DataScalar scalar && !scalar.Text.Contains("${");
            return isPlaceForSecrets && isLiteral;
        }
    }

    /// <summary>
    /// For most settings, only the value from the configuration layer with the highest precedence is in effect. Rules,
    /// hooks and a few lists accumulate, so those are listed from every layer.
    /// </summary>
    public static List<EffectiveSetting> ListAll(Configuration configuration)
    {
        var winning = Flatten(configuration.Merged, []).Where(setting => !Accumulates(setting.Path));
        var ofEveryLayer = configuration.Sources.SelectMany(layer => Flatten(layer, []));
        var accumulated = ofEveryLayer.Where(setting => Accumulates(setting.Path));
        return winning.Concat(accumulated).OrderBy(setting => setting.Path[0], StringComparer.Ordinal).ToList();
    }

    public static string FormatKey(string[] path)
    {
        var parts = path.Select(part => part.Contains('.') ? $"\"{part}\"" : part);
        return string.Join('.', parts);
    }

    private static bool Accumulates(string[] path) =>
        path switch
        {
            ["permissions", "allow" or "ask" or "deny" or "additionalDirectories"] => true,
            ["hooks" or "permission" or "claudeMdExcludes" or "disabledMcpjsonServers", ..] => true,
            ["sandbox", "filesystem", ..] => true,
            _ => false,
        };

    /// <summary>Every value below a node. Each item of a list that accumulates counts as a value of its own.</summary>
    private static IEnumerable<EffectiveSetting> Flatten(DataNode? node, string[] path) =>
        node switch
        {
            null => [],
            DataMap map => map.Entries.SelectMany(entry => Flatten(entry.Value, [.. path, entry.Key])),
            DataList list when Accumulates(path) => list.Items.Select(item => new EffectiveSetting(path, item)),
            _ => [new EffectiveSetting(path, node)],
        };
}
