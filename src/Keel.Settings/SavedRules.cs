using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Settings;

/// <summary>Adds allow rules to a YAML file of the user's as text, so that its comments and layout stay.</summary>
public static class SavedRules
{
    public static async Task AddAsync(string file, IReadOnlyList<string> rules, KeelPaths paths, CancellationToken cancel)
    {
        var path = ResolvedPath.Resolve(file);
        using var held = await FileLock.TakeAsync(path, Path.Join(paths.CacheDir, "runtime/locks"), cancel);
        var before = File.Exists(path) ? TextFile.Read(path, DataFile.MaxBytes) : TextFile.Decode([])!;
        var after = before.With([Insertion(before.Text, path, rules)]);
        if (!rules.All(Allowed(after.Text, path).Contains))
        {
            throw new UsageException($"{file} is laid out in a way that Keel cannot add to. Add the rule under permissions.allow yourself.");
        }

        AtomicFile.Write(path, after.Bytes, paths.BackupsDir);
    }

    private static List<string> Allowed(string text, string path)
    {
        try
        {
            return [.. (Parse(text, path)["permissions"]?.AsMap().List("allow") ?? []).Select(rule => rule.AsText())];
        }
        catch (UsageException)
        {
            return [];
        }
    }

    private static DataMap Parse(string text, string path) => YamlData.Parse(text.Replace("\r\n", "\n"), path)?.AsMap() ?? DataMap.Empty;

    private static TextChange Insertion(string text, string path, IReadOnlyList<string> rules)
    {
        var (lines, ending) = (new LineIndex(text), text.Contains("\r\n") ? "\r\n" : "\n");
        var quoted = rules.Select(rule => JsonWriting.ToText(json => json.WriteStringValue(rule))).ToList();
        var section = Parse(text, path).Entries.FirstOrDefault(entry => entry.Key == "permissions");
        var entries = section?.Value?.AsMap().Entries ?? [];
        return (section, entries.FirstOrDefault(entry => entry.Key == "allow")) switch
        {
            (null, _) => After(lines.Count, ["permissions:", "  allow:", .. Items("    ")]),
            (_, { } allow) when At(allow, '[') is >= 0 and var at => new TextChange(at + 1, 0, string.Concat(quoted.Select(rule => $"{rule}, "))),
            (_, { } allow) => After(allow.Origin.Line, Items(allow.Value is DataList { Items: [var first, ..] } ? Indent(first.Origin) : $"{Indent(allow.Origin)}  ")),
            _ when At(section, '{') is >= 0 and var at => new TextChange(at + 1, 0, $"allow: [{string.Join(", ", quoted)}], "),
            _ => After(section.Origin.Line, Items("  ").Prepend("allow:").Select(line => (entries is [var other, ..] ? Indent(other.Origin) : "  ") + line)),
        };

        IEnumerable<string> Items(string indent) => quoted.Select(rule => $"{indent}- {rule}");

        string Indent(Origin origin) => new(' ', lines.Line(origin.Line).Length - lines.Line(origin.Line).TrimStart().Length);

        // Where the value opens with this bracket on its key's own line.
        int At(DataEntry entry, char bracket) => lines.Line(entry.Origin.Line).IndexOf($"{entry.Key}: {bracket}") is >= 0 and var at ? lines.StartOf(entry.Origin.Line) + at + entry.Key.Length + 2 : -1;

        TextChange After(int line, IEnumerable<string> added)
        {
            var end = line < lines.Count ? lines.StartOf(line + 1) : text.Length;
            return new TextChange(end, 0, (end > 0 && text[end - 1] != '\n' ? ending : "") + string.Concat(added.Select(item => item + ending)));
        }
    }
}
