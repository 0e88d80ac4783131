using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Modules, functions and classes.</summary>
internal sealed partial class JavaScriptFrontEnd
{
    private static string Specifier(SyntaxNode quoted) => quoted.First.Text;

    private Block Import(SyntaxNode node)
    {
        var module = new Import(Specifier(node["source"].Exists ? node["source"] : node.First["source"]));
        return Steps([
            .. Members(node, "import_clause", "named_imports")
                .Select(item =>
                    item.Kind switch
                    {
                        "identifier" => Declare(item.Text, module with { TakesDefault = true }, isGlobal: false),
                        "namespace_import" or "import_require_clause" => Declare(
                            item.First.Text,
                            module,
                            isGlobal: false
                        ),
                        "import_specifier" => Declare(
                            item.Last.Text,
                            MemberOf(module, item["name"], item),
                            isGlobal: false
                        ),
                        _ => Node.Unknown,
                    }
                ),
        ]);
    }

    private Node Export(SyntaxNode node)
    {
        var (declaration, source) = (
            node["declaration"],
            node["source"].Exists ? new Import(Specifier(node["source"])) : null
        );
        if (declaration.Exists)
        {
            var names = declaration["name"].Exists
                ? [declaration["name"]]
                : declaration.Parts().Select(declarator => declarator["name"]).Where(name => name.Kind == "identifier");
            return Steps([
                Lower(declaration),
                .. names.Select(name => Exported(node.Has("default") ? "default" : name.Text, NameOf(name))),
            ]);
        }

        return node switch
        {
            _ when node["value"].Exists => Exported("default", Lower(node["value"])),
            _ when node.Has("export_clause") => Steps([
                .. node.Child("export_clause")
                    .Parts()
                    .Select(item =>
                        Exported(
                            item.Last.Text,
                            source is null ? NameOf(item["name"]) : MemberOf(source, item["name"], item)
                        )
                    ),
            ]),
            _ when node.Has("namespace_export") => Exported(node.First.First.Text, source ?? Node.Unknown),
            _ when source is not null => new Call(
                Dotted("Object.assign", default),
                [new Item(Exports), new Item(source)],
                default
            ),
            _ => new Assign(Dotted("module.exports", default), Lower(node.Last), default),
        };

        static Node Exported(string name, Node value) => new Assign(new Member(Exports, name, default), value, default);
    }

    /// <summary>Types do not exist when the code runs, so they only say what methods a value has. A "number" may hold any text.</summary>
    private static Node? Type(SyntaxNode annotation) =>
        (annotation.First.Kind == "generic_type" ? annotation.First["name"] : annotation.First) switch
        {
            { Kind: "type_identifier" or "nested_type_identifier" } name
                when name.Span is not ("Number" or "Boolean") => Dotted(name.Text, At(name)),
            _ => null,
        };

    private static string[] Decorators(IEnumerable<SyntaxNode> decorators) =>
        [
            .. decorators.Select(decorator =>
                (decorator.First.Kind == "call_expression" ? decorator.First["function"] : decorator.First).Text
            ),
        ];

    /// <summary>A function takes the name of what it is assigned to.</summary>
    private Node Named(SyntaxNode value, SyntaxNode name) =>
        value.Kind
            is "arrow_function"
                or "function_expression"
                or "generator_function"
                or "function_declaration"
                or "generator_function_declaration"
            ? Nested(() => new Lambda(Method(name.Text, value, [])))
            : Lower(value);

    private Function Method(string name, SyntaxNode node, string[] decorators, ClassDefinition? owner = null) =>
        Define(name, node, function =>
        {
            List<Node> prologue = [];
            var parameters = node["parameter"].Exists
                ? [node["parameter"]]
                : node["parameters"].Parts().FindAll(part => part["pattern"].Kind != "this");
            function.Parameters =
            [
                .. parameters.Select((parameter, index) => Parameter(parameter, index, prologue, owner)),
            ];
            var body =
                node["body"].Kind == "statement_block"
                    ? Sequence(node["body"].Parts())
                    : (Block)Returning(node["body"]);
            if (
                node.Kind != "arrow_function"
                && node["body"].Span.Contains("arguments", StringComparison.Ordinal)
                && function.Parameters is []
            )
            {
                function.Parameters = [new Parameter("arguments", default, Kind: ParameterKind.Rest)];
            }

            function.Body = prologue.Count == 0 ? body : Steps([.. prologue, .. body.Nodes]);
            (function.IsArrow, function.IsStatic, function.IsGetter, function.Annotations) = (
                node.Kind == "arrow_function",
                node.Has("static"),
                node.Has("get"),
                decorators
            );
        });

    private Parameter Parameter(SyntaxNode node, int index, List<Node> prologue, ClassDefinition? owner)
    {
        var (pattern, initial) =
            node["pattern"].Exists ? (node["pattern"], node["value"])
            : node.Kind == "assignment_pattern" ? (node["left"], node["right"])
            : (node, default);
        var isRest = pattern.Kind == "rest_pattern";
        pattern = isRest ? pattern.First : pattern;
        var name = pattern.Kind == "identifier" ? pattern.Text : $"<p{index}>";
        if (pattern.Kind != "identifier")
        {
            prologue.Add(Bind(pattern, new Name(name), pattern, Binding.Function));
        }
        else if (owner is not null && (node.Has("accessibility_modifier") || node.Has("readonly")))
        {
            owner.Fields[name] = new Field(Type(node["type"]), null, IsStatic: false);
            prologue.Add(Set(new Member(Node.This, name, default), new Name(name), default));
        }

        return new Parameter(
            name,
            At(pattern),
            Type(node["type"]),
            LowerIfAny(initial),
            isRest ? ParameterKind.Rest : ParameterKind.Plain
        )
        {
            Annotations = Decorators(node.Parts("decorator")),
        };
    }

    private ClassNode Class(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text) { Annotations = Decorators(node.Parts("decorator")) };
        Unit.Classes.Add(definition);
        var heritage = node.Child("class_heritage").First;
        definition.Bases.AddRange(
            heritage.Exists && heritage.Kind != "implements_clause"
                ? [Lower(heritage.Kind == "extends_clause" ? heritage["value"] : heritage)]
                : []
        );
        List<SyntaxNode> decorators = [];
        foreach (var member in Members(node["body"]))
        {
            var name = (member["name"].Exists ? member["name"] : member["property"]).Text;
            switch (member.Kind)
            {
                case "decorator":
                    decorators.Add(member);
                    continue;
                case "method_definition":
                    name =
                        name == "constructor" ? Function.Constructor
                        : member.Has("set") ? $"{name}="
                        : name;
                    definition.Add(
                        Method(name, member, Decorators(decorators.Concat(member.Parts("decorator"))), definition)
                    );
                    break;
                case "field_definition" or "public_field_definition":
                    Unit.Reassigned.UnionWith(member.Has("decorator") ? [name] : []);
                    definition.Fields[name] = new Field(
                        Type(member["type"]),
                        member["value"].Exists ? Named(member["value"], member.First) : null,
                        member.Has("static")
                    );
                    break;
                case "class_static_block":
                    definition.Add(
                        Define(Function.StaticConstructor, member, function =>
                            (function.Body, function.IsStatic) = (Lower(member["body"]), true)
                        )
                    );
                    break;
            }

            decorators.Clear();
        }

        return new ClassNode(definition);
    }
}
