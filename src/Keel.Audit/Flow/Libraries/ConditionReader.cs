using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// Reads a library model's <c>when</c> or <c>unless</c>, which maps operands to tests. An operand's value in the YAML
/// has one of three forms: a map of tests, a list of such maps as alternatives, or a single string. The string is a
/// regular expression in the older notation of <see cref="EncodedValueTest"/>.
/// </summary>
/// <param name="isCustom">
/// Whether the user wrote the model. A user's regular expressions are compiled immediately, so that mistakes are
/// reported. Built-in ones are compiled on first use.
/// </param>
internal sealed class ConditionReader(bool isCustom)
{
    /// <summary>How a regular expression under <c>matches</c> names a part of the text that is not known.</summary>
    private const string UnknownPartClass = @"\p{Unknown}";

    private static readonly string[] TextKeys =
    [
        "equals",
        "one_of",
        "starts_with",
        "ends_with",
        "contains",
        "matches",
        "ignore_case",
        "empty",
        "constant",
        "starts_unknown",
        "has_known_text",
        "known_start",
        "not",
    ];

    private static readonly string[] ValueKeys =
    [
        "is",
        "type",
        "from",
        "has_key",
        "first_item",
        "mentions",
        "interpolated",
        "holds",
        .. TextKeys,
    ];

    private static readonly string[] KindNames = ["given", "list", "map", "object", "function", "library"];

    public Condition[] Read(DataNode? conditions)
    {
        if (conditions is null)
        {
            return [];
        }

        return [.. conditions.AsMap().Entries.Select(ReadCondition)];
    }

    private Condition ReadCondition(DataEntry entry)
    {
        if (entry.Value is null or DataList { Items.Count: 0 })
        {
            throw entry.Origin.Error("a condition needs a test. Add one below the operand, such as 'is: list'.");
        }

        if (entry.Value is DataScalar expression)
        {
            var test = new EncodedValueTest(ReadRegex(expression.Text, entry.Origin));
            return new Condition(OperandPosition.ParseList(entry.Key), test);
        }

        var alternatives = entry.Value is DataList list ? list.Items : [entry.Value];
        var surrounding = ReadSurrounding(entry.Key);
        var positions = surrounding == Surrounding.None ? ReadPositions(entry.Key) : [];
        return new Condition(positions, [.. alternatives.Select(ReadValueTest)]) { Surrounding = surrounding };
    }

    private static Surrounding ReadSurrounding(string key) =>
        key switch
        {
            "file_imports" => Surrounding.FileImports,
            "enclosing_annotations" => Surrounding.EnclosingAnnotations,
            "target_framework" => Surrounding.TargetFramework,
            "return_type" => Surrounding.ReturnType,
            _ => Surrounding.None,
        };

    /// <summary>
    /// Converts an operand key to positions. To test a parameter or a function, the solver presents its properties as
    /// the arguments of a pretend call. Keys such as <c>parameter_name</c> name those arguments.
    /// </summary>
    private static OperandPosition[] ReadPositions(string operands) =>
        operands switch
        {
            "parameter_type" or "function_name" or "handler_annotations" => [new OperandPosition(0)],
            "given_name" or "caught_types" => [new OperandPosition(0)],
            "function_signature" => [new OperandPosition(0)],
            "parameter_annotations" => [new OperandPosition(1)],
            "parameter_name" => [new OperandPosition(2)],
            _ => OperandPosition.ParseList(operands),
        };

    private ValueTest ReadValueTest(DataNode node)
    {
        var map = CheckedTests(node, ValueKeys);
        var testsText = map.Entries.Any(entry => TextKeys.Contains(entry.Key));
        return new ValueTest
        {
            Text = testsText ? ReadTextKeys(map) : null,
            Kinds = ReadKinds(map["is"]),
            Type = ReadTextTest(map["type"]),
            From = ReadTextTest(map["from"]),
            HasKey = ReadTextTest(map["has_key"]),
            FirstItem = ReadTextTest(map["first_item"]),
            Mentions = ReadMentions(map["mentions"]),
            Holds = SensitiveKinds.Read(map["holds"]),
            IsInterpolated = map["interpolated"]?.AsFlag(),
        };
    }

    /// <summary>Rejects unknown keys, and tests that would silently accept every value or reject every value.</summary>
    private static DataMap CheckedTests(DataNode node, string[] validKeys)
    {
        if (node is not DataMap map)
        {
            throw node.Origin.Error(
                "each alternative of a condition is a test, such as 'is: list'. To list texts, use 'one_of'."
            );
        }

        foreach (var entry in map.RequireOnlyKeys(validKeys).Entries)
        {
            if (entry.Value is null or DataList { Items.Count: 0 })
            {
                throw entry.Origin.Error($"'{entry.Key}' has no value. Give it one, in quotes if it is null or ~.");
            }
        }

        if (map.Entries.All(entry => entry.Key == "ignore_case"))
        {
            throw map.Origin.Error("this condition tests nothing. Add a test, such as 'equals' or 'starts_with'.");
        }

        return map;
    }

    private static ReferentKind ReadKinds(DataNode? names)
    {
        var kinds = ReferentKind.None;
        var acceptsAnything = false;
        foreach (var node in names?.AsList() ?? [])
        {
            var name = node.AsChoice(KindNames);
            acceptsAnything |= name == "given";
            kinds |= name switch
            {
                "list" => ReferentKind.List,
                "map" => ReferentKind.Map,
                "object" => ReferentKind.Object,
                "function" => ReferentKind.Function,
                "library" => ReferentKind.Library,
                _ => ReferentKind.None,
            };
        }

        // Only operands that the call passes are tested at all, so "given" puts no restriction on the kind.
        return acceptsAnything ? ReferentKind.None : kinds;
    }

    /// <summary>A text or a list of texts is short for <c>contains</c>.</summary>
    private TextTest? ReadMentions(DataNode? node) =>
        node is DataScalar or DataList ? new TextTest { Contains = ReadTexts(node) } : ReadTextTest(node);

    /// <summary>A text or a list of texts is short for <c>one_of</c>.</summary>
    private TextTest? ReadTextTest(DataNode? node) =>
        node switch
        {
            null => null,
            DataMap => ReadTextKeys(CheckedTests(node, TextKeys)),
            _ => new TextTest { OneOf = WithBooleansInLowerCase(ReadTexts(node)) },
        };

    private TextTest ReadTextKeys(DataMap map)
    {
        var ignoresCase = map["ignore_case"]?.AsFlag() ?? false;
        var test = new TextTest
        {
            Comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal,
            OneOf = WithBooleansInLowerCase(ReadAllowedTexts(map)),
            StartsWith = ReadTexts(map["starts_with"]),
            EndsWith = ReadTexts(map["ends_with"]),
            Contains = ReadTexts(map["contains"]),
            Matches = ReadMatches(map["matches"], ignoresCase),
            IsEmpty = map["empty"]?.AsFlag(),
            IsConstant = map["constant"]?.AsFlag(),
            StartsUnknown = map["starts_unknown"]?.AsFlag(),
            HasKnownText = map["has_known_text"]?.AsFlag(),
            KnownStart = ReadTextTest(map["known_start"]),
            Not = ReadTextTest(map["not"]),
        };

        var comparesText = (test.OneOf ?? test.StartsWith ?? test.EndsWith ?? test.Contains) is not null;
        if (ignoresCase && !comparesText && test.Matches is null)
        {
            throw map.Required("ignore_case")
                .Origin.Error("'ignore_case' has no effect here. Put it beside a test such as 'equals' or 'contains'.");
        }

        return test;
    }

    private static string[]? ReadAllowedTexts(DataMap map)
    {
        if (map["equals"] is not { } expected)
        {
            return ReadTexts(map["one_of"]);
        }

        if (expected is DataList || map["one_of"] is not null)
        {
            throw expected.Origin.Error("'equals' allows one text only. List several under 'one_of' alone.");
        }

        return [expected.AsText()];
    }

    /// <summary>
    /// Adds the lower-case form of <c>True</c> and <c>False</c> to the texts. The solver always spells a boolean in
    /// lower case, but a model may spell it as YAML and Python allow.
    /// </summary>
    private static string[]? WithBooleansInLowerCase(string[]? texts)
    {
        if (texts is null)
        {
            return null;
        }

        var booleans = texts.Where(text => text is "True" or "TRUE" or "False" or "FALSE");
        return [.. texts, .. booleans.Select(text => text.ToLowerInvariant())];
    }

    private static string[]? ReadTexts(DataNode? node) => node?.AsList().Select(item => item.AsText()).ToArray();

    private CachedRegex? ReadMatches(DataNode? node, bool ignoresCase)
    {
        if (node is null)
        {
            return null;
        }

        var pattern = node.AsText().Replace(UnknownPartClass, @"\x00");
        return ReadRegex(ignoresCase ? "(?i)" + pattern : pattern, node.Origin);
    }

    private CachedRegex ReadRegex(string pattern, Origin origin)
    {
        var regex = isCustom
            ? new Lazy<Regex>(RuleRegex.Compile(pattern, origin))
            : new Lazy<Regex>(() => RuleRegex.Compile(pattern, origin));
        return new CachedRegex(regex);
    }
}
