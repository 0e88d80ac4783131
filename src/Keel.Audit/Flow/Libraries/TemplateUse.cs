using System.Text.Json;
using Keel.Audit.Flow.Templates;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow.Libraries;

/// <summary>The <c>template</c> of a model. docs/templates.md explains its keys.</summary>
internal sealed record TemplateUse
{
    /// <summary>Among <see cref="Values"/>, it stands for all keyword arguments as one map.</summary>
    public const string Keywords = "keywords";

    private static readonly string[] Keys =
    [
        "does",
        "engine",
        "escapes",
        "switchable",
        "name",
        "name_field",
        "name_annotation",
        "text",
        "paths",
        "layouts",
        "values",
        "key",
        "value",
        "items",
        "model",
        "helpers",
        "variables",
        "globals",
        "shared",
        "inherits",
        "default",
    ];

    public TemplateAction Action { get; private init; }

    /// <summary>The engines that the function may use. If empty, it uses that of the template which calls it.</summary>
    public Engine[] Engines { get; private init; } = [];

    public EscapingPolicy? Escaping { get; private init; }

    /// <summary>Whether <see cref="TemplateAction.SwitchEscaping"/> applies to what the call renders.</summary>
    public bool IsSwitchable { get; private init; }

    /// <summary>The operands that name a template.</summary>
    public OperandPosition[] Name { get; private init; } = [];

    /// <summary>The field of the handler's own object that names the template.</summary>
    public string? NameField { get; private init; }

    /// <summary>The annotation of the handler whose first argument names the template.</summary>
    public string? NameAnnotation { get; private init; }

    /// <summary>The operands that hold a template's text.</summary>
    public OperandPosition[] Text { get; private init; } = [];

    /// <summary>
    /// Patterns for the template's path, such as <c>{controller}/{name}</c>. The first that fits counts.
    /// </summary>
    public string[] Paths { get; private init; } = [];

    /// <summary>Patterns for the path of a layout, which is rendered after the template.</summary>
    public string[] Layouts { get; private init; } = [];

    /// <summary>The operands that are maps of the template's variables.</summary>
    public OperandPosition[] Values { get; private init; } = [];

    /// <summary>The operands with the name of one variable, whose value is in <see cref="Value"/>.</summary>
    public OperandPosition[] Key { get; private init; } = [];

    public OperandPosition[] Value { get; private init; } = [];

    /// <summary>Like <see cref="Value"/>, for a collection with whose every item the template is rendered.</summary>
    public OperandPosition[] Items { get; private init; } = [];

    /// <summary>The operand that the template gets as one object.</summary>
    public OperandPosition[] Model { get; private init; } = [];

    /// <summary>The operands that are maps of functions for the template.</summary>
    public OperandPosition[] Helpers { get; private init; } = [];

    /// <summary>The handler's own variables whose entries the template sees, such as <c>ViewBag</c>.</summary>
    public string[] Variables { get; private init; } = [];

    /// <summary>The library path of each variable that the framework gives to every template.</summary>
    public Dictionary<string, string> Globals { get; private init; } = [];

    /// <summary>The library path of a request's state whose entries are variables, such as <c>res.locals</c>.</summary>
    public string? Shared { get; private init; }

    /// <summary>Whether the template also sees the variables of the template that makes the call.</summary>
    public bool Inherits { get; private init; }

    /// <summary>Whether the template is rendered only if the handler has not answered in another way.</summary>
    public bool IsDefault { get; private init; }

    public static TemplateUse? Read(DataNode? node)
    {
        if (node is null)
        {
            return null;
        }

        var map = node.AsMap().RequireOnlyKeys(Keys);
        return new TemplateUse
        {
            Action = map["does"] is { } action ? ReadChoice<TemplateAction>(action) : TemplateAction.None,
            Engines = [.. map.List("engine").Select(ReadChoice<Engine>)],
            Escaping = map["escapes"] is { } policy ? ReadChoice<EscapingPolicy>(policy) : null,
            IsSwitchable = map["switchable"]?.AsFlag() ?? false,
            Name = ReadPositions(map, "name"),
            NameField = map["name_field"]?.AsText(),
            NameAnnotation = map["name_annotation"]?.AsText(),
            Text = ReadPositions(map, "text"),
            Paths = ReadTexts(map, "paths"),
            Layouts = ReadTexts(map, "layouts"),
            Values = ReadPositions(map, "values"),
            Key = ReadPositions(map, "key"),
            Value = ReadPositions(map, "value"),
            Items = ReadPositions(map, "items"),
            Model = ReadPositions(map, "model"),
            Helpers = ReadPositions(map, "helpers"),
            Variables = ReadTexts(map, "variables"),
            Globals = map.Texts("globals"),
            Shared = map["shared"]?.AsText(),
            Inherits = map["inherits"]?.AsFlag() ?? false,
            IsDefault = map["default"]?.AsFlag() ?? false,
        };
    }

    private static T ReadChoice<T>(DataNode node)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return Enum.GetValues<T>()[Array.IndexOf(names, node.AsChoice(names))];
    }

    private static string[] ReadTexts(DataMap map, string key) => [.. map.List(key).Select(item => item.AsText())];

    /// <summary>The maps that such a call is given hold data, so a name picks only a keyword argument.</summary>
    private static OperandPosition[] ReadPositions(DataMap map, string key)
    {
        var positions = ReadTexts(map, key).SelectMany(OperandPosition.ParseList);
        return [.. positions.Select(position => position with { IsKeywordOnly = true })];
    }
}
