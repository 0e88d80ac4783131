using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow.Libraries;

/// <summary>Reads the <c>models</c> of a YAML file.</summary>
internal sealed class ModelFile(IReadOnlyList<Rule> rules, SinkKinds kinds)
{
    private static readonly string[] Keys =
    [
        "match",
        "source",
        "sink",
        "shallow",
        "reports",
        "sanitizes",
        "safe_if_true",
        "safe_if_false",
        "validates",
        "requires",
        "decides",
        "does",
        "type",
        "tags",
        "at",
        "when",
        "unless",
    ];

    private static readonly Dictionary<string, Operation> Operations = Enum.GetValues<Operation>()
        .Skip(1)
        .ToDictionary(operation => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(operation.ToString()));

    public List<LibraryModel> Read(DataMap file, bool isCustom) =>
        [.. file.List("models").Select(node => ReadModel(node.AsMap().Allowing(Keys), isCustom))];

    public List<LibraryModel> CallsOf(Rule rule) =>
        [
            .. rule.Calls.Select(node =>
                ReadModel(
                    node.AsMap().Allowing("match", "at", "when", "unless", "shallow"),
                    rule.Pack == "custom",
                    rule
                )
            ),
        ];

    /// <param name="owner">The rule that lists this model among its own calls.</param>
    private LibraryModel ReadModel(DataMap map, bool isCustom, Rule? owner = null)
    {
        if (
            owner is null
            && !map.Entries.Any(entry =>
                entry.Key is not ("match" or "at" or "when" or "unless" or "shallow" or "requires")
            )
        )
        {
            throw map.Origin.Error("this model says nothing. Add 'source', 'sink', 'sanitizes' or another effect.");
        }

        var sink = map["sink"]?.AsChoice(kinds.Sinks);
        var reported = map["reports"]?.AsChoice([.. rules.Select(rule => rule.Id)]);
        return new LibraryModel
        {
            Patterns =
            [
                .. map.Required("match")
                    .AsList()
                    .SelectMany(pattern => pattern.AsText().Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)),
            ],
            IsCustom = isCustom,
            Source = map["source"]?.AsChoice("remote", "local") switch
            {
                null => null,
                "remote" => Input.Remote,
                _ => Input.Local,
            },
            Sink =
                owner?.Sink is not null ? owner
                : sink is null ? null
                : rules.Where(rule => rule.Sink == sink).MinBy(rule => (rule.Calls.Count, rule.Pack != "custom")),
            SinkKind = owner?.Sink is { } kind ? kinds[kind] : Kinds(map, "sink"),
            IsShallow = map["shallow"]?.AsChoice("true", "false") == "true",
            Reports =
                owner is { Sink: null } ? owner
                : reported is null ? null
                : rules.First(rule => rule.Id == reported),
            Sanitizes = Kinds(map, "sanitizes"),
            SafeIfTrue = Kinds(map, "safe_if_true"),
            SafeIfFalse = Kinds(map, "safe_if_false"),
            Validates = Kinds(map, "validates"),
            Requires = Kinds(map, "requires"),
            Decides = Kinds(map, "decides"),
            Does = map["does"] is { } does ? Operations[does.AsChoice([.. Operations.Keys])] : Operation.None,
            Type = map["type"]?.AsText(),
            Tags = map["tags"]?.AsText(),
            At = map["at"] is { } at ? [.. at.AsList().SelectMany(item => Positions(item.AsText()))] : null,
            When = Conditions(map, "when", isCustom),
            Unless = Conditions(map, "unless", isCustom),
        };
    }

    private ulong Kinds(DataMap map, string key) =>
        map.List(key).Aggregate(0UL, (bits, name) => bits | kinds[name.AsChoice(kinds.Names)]);

    private static Condition[] Conditions(DataMap map, string key, bool isCustom) =>
        [
            .. (map[key]?.AsMap().Entries ?? []).Select(entry =>
            {
                var text = entry.Value?.AsText()
                    ?? throw entry.Origin.Error("a condition needs a regular expression. Put it in quotes.");
                var pattern = isCustom
                    ? new Lazy<Regex>(Expressions.Compile(text, entry.Origin))
                    : new Lazy<Regex>(() => Expressions.Compile(text, entry.Origin));
                return new Condition(Positions(entry.Key), pattern);
            }),
        ];

    private static Position[] Positions(string text) =>
        [
            .. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word =>
                    word switch
                    {
                        "receiver" => new Position(Position.Receiver),
                        "all" => new Position(0, AndLater: true),
                        _ when ushort.TryParse(word.TrimEnd('+'), out var index) => new Position(
                            index,
                            AndLater: word.EndsWith('+')
                        ),
                        _ => new Position(Position.Named, word),
                    }
                ),
        ];
}
