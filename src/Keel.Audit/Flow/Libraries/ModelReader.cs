using System.Text.Json;
using Keel.Audit.Flow.Code;
using Keel.Audit.Rules;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow.Libraries;

/// <summary>Reads library models from YAML: the <c>models</c> of a file, and the <c>calls</c> of a rule.</summary>
internal sealed class ModelReader(IReadOnlyList<Rule> rules, SinkKinds kinds)
{
    private static readonly string[] ModelKeys =
    [
        "match",
        "source",
        "harmless_for",
        "joins",
        "sink",
        "shallow",
        "words",
        "reports",
        "sanitizes",
        "property",
        "results",
        "safe_if_true",
        "safe_if_false",
        "validates",
        "requires",
        "decides",
        "guess",
        "guard",
        "does",
        "regex",
        "template",
        "store",
        "type",
        "tags",
        "tags_owner",
        "at",
        "when",
        "unless",
    ];

    /// <summary>An entry under <c>calls</c> names no effect, because its rule is the effect.</summary>
    private static readonly string[] CallKeys = ["match", "at", "when", "unless", "shallow"];

    private static readonly string[] KeysWithoutEffect = [.. CallKeys, "requires", "guess", "harmless_for"];

    private static readonly Dictionary<string, Operation> OperationsByName = Enum.GetValues<Operation>()
        .Where(operation => operation != Operation.None)
        .ToDictionary(operation => JsonNamingPolicy.KebabCaseLower.ConvertName(operation.ToString()));

    private static readonly string[] SourceNames = ["remote", "open", "local", .. SensitiveKinds.Names];

    private static readonly string[] OperationNames = [.. OperationsByName.Keys];

    private static readonly Dictionary<string, Guard> GuardsByName = Enum.GetValues<Guard>()
        .Where(guard => guard != Guard.None)
        .ToDictionary(guard => JsonNamingPolicy.KebabCaseLower.ConvertName(guard.ToString()));

    private static readonly string[] GuardNames = [.. GuardsByName.Keys];

    /// <summary>
    /// The kinds of sink that have a built-in rule without <c>calls</c>. If the user replaces that rule, a narrower
    /// built-in rule of the same kind does not take its place.
    /// </summary>
    public HashSet<string> GeneralKinds { get; init; } = [];

    private string[] RuleIds => field ??= [.. rules.Select(rule => rule.Id)];

    private Rule[] RulesOfSensitiveData => field ??= [.. rules.Where(rule => rule.Exposure is not null)];

    private ILookup<string?, Rule> RulesBySink => field ??= rules.ToLookup(rule => rule.Sink);

    public List<LibraryModel> Read(DataMap file, bool isCustom)
    {
        // A user's model keeps the documented meaning of a name, which covers entries in every language.
        var language = isCustom ? null : file["language"]?.AsText();
        var namesOnlyKeywords = language is not null && Dialects.For(language).OptionsAreKeywords;

        List<LibraryModel> models = [];
        foreach (var node in file.List("models"))
        {
            var map = node.AsMap().RequireOnlyKeys(ModelKeys);
            if (map.Entries.All(entry => KeysWithoutEffect.Contains(entry.Key)))
            {
                throw map.Origin.Error("this model says nothing. Add 'source', 'sink', 'sanitizes' or another effect.");
            }

            if (map["store"] is not null)
            {
                map.RequireOnlyKeys("match", "store", "when", "unless");
            }

            models.Add(ReadModel(map, isCustom, namesOnlyKeywords));
        }

        return models;
    }

    /// <summary>
    /// Converts a rule's <c>calls</c> to models. For a data-flow rule, the calls are its sinks. For any other rule, a
    /// matching call is reported whether or not input reaches it.
    /// </summary>
    public List<LibraryModel> CallsOf(Rule rule) =>
        [.. rule.Calls.Select(node => ReadCall(node.AsMap().RequireOnlyKeys(CallKeys), rule))];

    private LibraryModel ReadModel(DataMap map, bool isCustom, bool namesOnlyKeywords)
    {
        var sink = ReadSinkRule(map["sink"]);
        var reported = ReadReportedRule(map["reports"]);
        var conditions = new ConditionReader(isCustom);
        return new LibraryModel
        {
            Patterns = ReadPatterns(map),
            IsCustom = isCustom,
            Source = ReadSource(map["source"]),
            Data = SensitiveKinds.Find(map["source"]?.AsText()),
            Joins = map["joins"]?.AsFlag() ?? false,
            HarmlessFor = ReadKinds(map, "harmless_for"),
            Sink = sink,
            SinkKind = ReadKinds(map, "sink"),
            ExposureRules = ExposureRulesOf(map["sink"]?.AsText()),
            IsShallow = ReadIsShallow(map),
            Words = ReadWords(map["words"]),
            Reports = reported,
            Sanitizes = ReadKinds(map, "sanitizes"),
            IsProperty = map["property"]?.AsFlag() ?? false,
            DataResults = int.Parse(map["results"]?.AsChoice("1", "2", "3") ?? "1"),
            SafeIfTrue = ReadKinds(map, "safe_if_true"),
            SafeIfFalse = ReadKinds(map, "safe_if_false"),
            Validates = ReadKinds(map, "validates"),
            Requires = ReadKinds(map, "requires"),
            Decides = ReadKinds(map, "decides"),
            IsGuess = map["guess"]?.AsFlag() ?? false,
            Guard = ReadGuard(map["guard"]),
            Does = ReadOperation(map["does"]),
            Regex = RegexUse.Read(map["regex"]),
            Template = TemplateUse.Read(map["template"]),
            Store = StoreUse.Read(map["store"], namesOnlyKeywords),
            Type = map["type"]?.AsText(),
            Tags = (map["tags_owner"] ?? map["tags"])?.AsText(),
            TagsOwner = map["tags_owner"] is not null,
            Operands = ReadPositions(map["at"], namesOnlyKeywords),
            When = conditions.Read(map["when"]),
            Unless = conditions.Read(map["unless"]),
        };
    }

    private LibraryModel ReadCall(DataMap map, Rule rule)
    {
        var conditions = new ConditionReader(rule.IsCustom);
        return new LibraryModel
        {
            Patterns = ReadPatterns(map),
            IsCustom = rule.IsCustom,
            Sink = rule.Sink is null ? null : rule,
            SinkKind = rule.Sink is null ? 0 : kinds[rule.Sink],
            IsShallow = ReadIsShallow(map),
            Reports = rule.Sink is null ? rule : null,
            Operands = ReadPositions(map["at"], namesOnlyKeywords: false),
            When = conditions.Read(map["when"]),
            Unless = conditions.Read(map["unless"]),
        };
    }

    /// <summary>An item of <c>match</c> may itself hold several patterns, with white space between them.</summary>
    private static string[] ReadPatterns(DataMap map)
    {
        List<string> patterns = [];
        foreach (var item in map.Required("match").AsList())
        {
            patterns.AddRange(item.AsText().Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
        }

        return [.. patterns];
    }

    /// <summary>
    /// Finds the rule to report for a kind of sink. If several rules share the kind, the most general one is chosen,
    /// which is the one with the fewest <c>calls</c> of its own. In a tie, a user's rule wins over a built-in one.
    /// </summary>
    private Rule? ReadSinkRule(DataNode? node)
    {
        if (node is null)
        {
            return null;
        }

        var kind = node.AsChoice(kinds.Sinks);
        if (kinds[kind] == SinkKinds.Exposure)
        {
            return ExposureRulesOf(kind).FirstOrDefault();
        }

        var candidates = RulesBySink[kind];
        if (GeneralKinds.Contains(kind))
        {
            candidates = candidates.Where(rule => rule.IsCustom || rule.Calls.Count == 0);
        }

        return candidates.MinBy(rule => (rule.Calls.Count, !rule.IsCustom));
    }

    private Rule[] ExposureRulesOf(string? kind) =>
        Array.FindAll(RulesOfSensitiveData, rule => rule.Exposure!.Sinks.Contains(kind));

    private Rule? ReadReportedRule(DataNode? node)
    {
        if (node is null)
        {
            return null;
        }

        var id = node.AsChoice(RuleIds);
        return rules.First(rule => rule.Id == id);
    }

    private static InputKind? ReadSource(DataNode? node) =>
        node?.AsChoice(SourceNames) switch
        {
            null => null,
            "remote" => InputKind.Remote,
            "open" => InputKind.Open,
            "local" => InputKind.Local,
            _ => InputKind.Sensitive,
        };

    private static bool ReadIsShallow(DataMap map) => map["shallow"]?.AsChoice("true", "false") == "true";

    private static CommandWords ReadWords(DataNode? node) =>
        node?.AsChoice("executed", "options") switch
        {
            null => CommandWords.None,
            "executed" => CommandWords.Executed,
            _ => CommandWords.Options,
        };

    private static Operation ReadOperation(DataNode? node) =>
        node is null ? Operation.None : OperationsByName[node.AsChoice(OperationNames)];

    private static Guard ReadGuard(DataNode? node) =>
        node is null ? Guard.None : GuardsByName[node.AsChoice(GuardNames)];

    private ulong ReadKinds(DataMap map, string key)
    {
        var bits = 0UL;
        foreach (var name in map.List(key))
        {
            bits |= kinds[name.AsChoice(kinds.Names)];
        }

        return bits;
    }

    public static OperandPosition[]? ReadPositions(DataNode? node, bool namesOnlyKeywords)
    {
        var positions = node?.AsList().SelectMany(item => OperandPosition.ParseList(item.AsText()));
        return positions?.Select(position => position with { IsKeywordOnly = namesOnlyKeywords }).ToArray();
    }
}
