using System.Text.Json;
using Keel.Audit.Flow.Libraries;
using Keel.Platform.Documents;

namespace Keel.Audit.Routes.Models;

/// <summary>
/// Reads the <c>frameworks</c> of YAML files. Entries of one name make one framework, which is how a user's file adds
/// to a built-in one. Where they disagree, the earlier entry wins.
/// </summary>
internal static class FrameworkReader
{
    /// <summary>The key, under <c>guards</c> and <c>inputs</c>, of what is neither.</summary>
    private const string None = "none";

    private static readonly string[] FrameworkKeys =
    [
        "name",
        "extends",
        "detected_by",
        "keywords",
        "files",
        "conventions",
        "calls",
        "declarations",
        "exports",
        "guards",
        "inputs",
    ];

    private static readonly string[] ConventionKeys =
    [
        "action_separator",
        "controller_suffix",
        "view_factory",
        "handler_method",
        "hooks",
        "guard_methods",
        "absolute_prefixes",
        "default_path",
        "any_path",
        "index_files",
        "module_keys",
        "body_name_keys",
    ];

    private static readonly string[] ModelKeys =
    [
        "match",
        "does",
        "on",
        "operands",
        "type",
        "path",
        "methods",
        "name",
        "marked_by",
        "kind",
        "kind_if_empty",
        "slot",
        "place",
        "variable",
        "actions",
        "places",
        "files",
        "folder",
        "options",
    ];

    public static List<Framework> Read(IEnumerable<DataMap> files)
    {
        var entries = files
            .SelectMany(file => file.List("frameworks"))
            .Select(node => node.AsMap().RequireOnlyKeys(FrameworkKeys));
        var entriesByName = entries.GroupBy(entry => entry.Required("name").AsText());
        return [.. entriesByName.Select(group => ReadFramework(group.Key, [.. group]))];
    }

    private static Framework ReadFramework(string name, List<DataMap> entries)
    {
        var keywords = TextsOf(entries, "keywords");
        var detectedBy = TextsOf(entries, "detected_by");
        var framework = new Framework
        {
            Name = name,
            Extends = TextsOf(entries, "extends").FirstOrDefault(),
            DetectedBy = detectedBy.Length > 0 ? detectedBy : keywords,
            Keywords = keywords,
            Files = new FileSet(TextsOf(entries, "files")),
            Conventions = ReadConventions(entries.ConvertAll(entry => entry.Section("conventions", ConventionKeys))),
        };
        foreach (var entry in entries)
        {
            framework.Calls.AddRange(ReadModels(entry, "calls", framework));
            framework.Declarations.AddRange(ReadModels(entry, "declarations", framework));
            framework.Exports.AddRange(ReadModels(entry, "exports", framework));
            framework.Guards.AddRange(ReadTable<GuardKind>(entry, "guards"));
            framework.Inputs.AddRange(ReadTable<InputSource>(entry, "inputs"));
        }

        return framework;
    }

    private static Conventions ReadConventions(List<DataMap> maps) =>
        new()
        {
            ActionSeparator = TextsOf(maps, "action_separator").FirstOrDefault(),
            ControllerSuffix = TextsOf(maps, "controller_suffix").FirstOrDefault(""),
            ViewFactory = TextsOf(maps, "view_factory").FirstOrDefault(),
            HandlerMethod = TextsOf(maps, "handler_method").FirstOrDefault(),
            Hooks = TextsOf(maps, "hooks"),
            GuardMethods = TextsOf(maps, "guard_methods"),
            AbsolutePrefixes = TextsOf(maps, "absolute_prefixes"),
            DefaultPath = TextsOf(maps, "default_path").FirstOrDefault(),
            AnyPath = TextsOf(maps, "any_path"),
            IndexFiles = TextsOf(maps, "index_files"),
            ModuleKeys = TextsOf(maps, "module_keys"),
            BodyNameKeys = TextsOf(maps, "body_name_keys"),
        };

    private static IEnumerable<RouteModel> ReadModels(DataMap entry, string section, Framework framework)
    {
        foreach (var node in entry.List(section))
        {
            var map = node.AsMap().RequireOnlyKeys(ModelKeys);
            var files = section == "exports" ? map.Required("files").AsList() : null;
            yield return new RouteModel
            {
                Framework = framework,
                Patterns = WordsOf(map.Required("match")),
                Does = ReadChoice<RouteAction>(map.Required("does")),
                On = map["on"] is { } target ? ReadChoice<RouteTarget>(target) : RouteTarget.Receiver,
                Operands = ReadOperands(map),
                Type = map["type"]?.AsText(),
                Path = map["path"]?.AsText(),
                Methods = [.. map.List("methods").Select(method => method.AsChoice(HttpMethods.InModels))],
                Name = map["name"]?.AsText(),
                MarkedBy = map["marked_by"]?.AsText(),
                Kind = map["kind"] is { } kind ? ReadChoice<GuardKind>(kind) : null,
                KindIfEmpty = map["kind_if_empty"] is { } mark ? ReadChoice<GuardKind>(mark) : null,
                Slot = map["slot"]?.AsText(),
                Place = map["place"]?.AsText(),
                Variable = map["variable"]?.AsText(),
                Actions = ReadActions(map),
                Places = map.Texts("places"),
                Files = files is null ? null : new FileSet(files.Select(file => file.AsText())),
                Folder = map["folder"]?.AsText(),
                Options = [.. map.List("options").Select(ReadChoice<RouteOption>)],
            };
        }
    }

    private static Dictionary<OperandRole, OperandPosition[]> ReadOperands(DataMap model)
    {
        var names = NamesOf<OperandRole>(JsonNamingPolicy.SnakeCaseLower);
        Dictionary<OperandRole, OperandPosition[]> operands = [];
        var section = model.Section("operands", names);
        foreach (var entry in section.Entries)
        {
            var role = (OperandRole)Array.IndexOf(names, entry.Key);
            operands[role] = OperandPosition.ParseList(string.Join(' ', WordsOf(section.Required(entry.Key))));
        }

        return operands;
    }

    private static ResourceAction[] ReadActions(DataMap model)
    {
        if (model["actions"] is not DataMap actions)
        {
            return [.. model.List("actions").Select(name => new ResourceAction(name.AsText(), [], "", ""))];
        }

        var places = model.Texts("places");
        return [.. actions.Entries.Select(entry => ReadAction(entry.Key, actions.Required(entry.Key), places))];
    }

    /// <summary>Reads a text such as <c>PUT PATCH member</c> or <c>GET member/edit</c>.</summary>
    private static ResourceAction ReadAction(string name, DataNode node, Dictionary<string, string> places)
    {
        var words = WordsOf(node);
        var place = words.LastOrDefault("").Split('/')[0];
        var hasMethods = words.Length > 1 && words[..^1].All(HttpMethods.All.Contains);
        if (!hasMethods || !places.ContainsKey(place))
        {
            throw node.Origin.Error("write the action's methods and then one of 'places', as in 'GET member/edit'.");
        }

        return new ResourceAction(name, words[..^1], place, Path: words[^1][place.Length..]);
    }

    private static IEnumerable<(string[] Patterns, T? Value)> ReadTable<T>(DataMap entry, string key)
        where T : struct, Enum
    {
        var names = NamesOf<T>(JsonNamingPolicy.KebabCaseLower);
        var table = entry.Section(key, [.. names, None]);
        foreach (var row in table.Entries)
        {
            T? value = row.Key == None ? null : Enum.GetValues<T>()[Array.IndexOf(names, row.Key)];
            yield return (WordsOf(table.Required(row.Key)), value);
        }
    }

    private static T ReadChoice<T>(DataNode node)
        where T : struct, Enum
    {
        var names = NamesOf<T>(JsonNamingPolicy.KebabCaseLower);
        return Enum.GetValues<T>()[Array.IndexOf(names, node.AsChoice(names))];
    }

    private static string[] NamesOf<T>(JsonNamingPolicy policy)
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), policy.ConvertName);

    private static string[] TextsOf(List<DataMap> maps, string key) =>
        [.. maps.SelectMany(map => map.List(key)).Select(node => node.AsText())];

    private static string[] WordsOf(DataNode node) =>
        [.. node.AsList().SelectMany(item => item.AsText().Split(' ', StringSplitOptions.RemoveEmptyEntries))];
}
