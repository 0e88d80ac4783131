using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

internal sealed class GoFrontEnd(Unit unit) : FrontEnd(unit)
{
    private List<Node> _results = [];

    public override Dialect Dialect { get; } = new(Linkage.FolderPackages) { DividesIntegers = true };

    protected override bool IsHoisted(SyntaxNode node) =>
        node.Kind is "import_declaration" or "function_declaration" or "type_declaration";

    protected override Node? Convert(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => NameOf(node),
            "true" => Node.True,
            "false" => Node.False,
            "nil" => Node.Null,
            "int_literal" => Number(node),
            "interpreted_string_literal" or "raw_string_literal" or "rune_literal" => Quoted(
                node.Span is [_, .. var inner, _] ? inner : "",
                isRaw: node.Kind == "raw_string_literal"
            ),
            "selector_expression" => MemberOf(Lower(node["operand"]), node["field"], node),
            "index_expression" => new Element(Lower(node["operand"]), Lower(node["index"]), At(node)),
            "slice_expression" => new Slice(
                Lower(node["operand"]),
                LowerIfAny(node["start"]) ?? Node.Null,
                LowerIfAny(node["end"]) ?? Node.Null
            ),
            "call_expression" => Call(node),
            "composite_literal" => Composite(node["type"], node["body"], node),
            "type_assertion_expression" or "type_conversion_expression" => Type(node["type"]) is { } type
                ? new Typed(Lower(node["operand"]), type)
                : Lower(node["operand"]),
            "parenthesized_expression" or "expression_statement" or "go_statement" or "literal_element" => Lower(
                node.First
            ),
            "literal_value" => Composite(default, node, node),
            "binary_expression" => Infix(node),
            "unary_expression" => node["operator"].Kind switch
            {
                "&" => new AddressOf(Lower(node["operand"])),
                "*" => new Dereference(Lower(node["operand"])),
                "<-" => new Element(Lower(node["operand"]), null, At(node)),
                _ => Prefix(node, Lower(node["operand"])),
            },
            "inc_statement" or "dec_statement" => Increment(node, Lower(node.First)),
            "send_statement" => Set(new Element(Lower(node["channel"]), null, At(node)), Lower(node["value"]), node),
            "assignment_statement" when node["operator"].Kind != "=" => Update(
                node,
                Lower(node["left"].First),
                node["operator"].Text,
                Lower(node["right"].First)
            ),
            "assignment_statement" or "short_var_declaration" or "receive_statement" => Bind(
                node["left"].Parts(),
                node.Kind == "receive_statement" ? [node["right"]] : node["right"].Parts(),
                node,
                node.Has(":=") ? Binding.Block : Binding.Existing
            ),
            "var_spec" or "const_spec" => Variables(node),
            "func_literal" => new Lambda(Method("", node)),
            "function_declaration" => Declare(node["name"].Text, new Lambda(Method(node["name"].Text, node))),
            "method_declaration" or "type_spec" => AddToType(node),
            "import_spec" => Declare(
                node["name"].Exists ? node["name"].Text : PackageName(node["path"].First.Text),
                new Import(node["path"].First.Text),
                isGlobal: false
            ),
            "block" => Sequence(node.First.Parts(), hasScope: true),
            "statement_list"
            or "var_declaration"
            or "var_spec_list"
            or "const_declaration"
            or "type_declaration"
            or "import_declaration"
            or "import_spec_list" => Sequence(node.Parts()),
            "if_statement" => new Block(
                [Lower(node["initializer"]), Conditional(node)],
                HasScope: node["initializer"].Exists
            ),
            "for_statement" => Loop(node, node.First),
            "expression_switch_statement" or "type_switch_statement" or "select_statement" => new Block(
                [
                    Lower(node["initializer"]),
                    Let(LowerIfAny(node["value"]) ?? Node.True, subject => [Switch(node, subject)]),
                ],
                HasScope: true
            ),
            "labeled_statement" => new Labelled(node["label"].Text, Lower(node.Last)),
            "return_statement" => new Jump(
                JumpKind.Return,
                Results(node.First.Exists ? [.. LowerAll(node.First.Parts())] : _results),
                At(node)
            ),
            "defer_statement" => JumpWith(JumpKind.Defer, node),
            "break_statement" => JumpTo(JumpKind.Break, node),
            "continue_statement" => JumpTo(JumpKind.Continue, node),
            "package_clause" or "type_alias" or "goto_statement" => Node.Unknown,
            _ => null,
        };

    private static string PackageName(string path) =>
        path.Split('/') is [.., var name, ['v', >= '0' and <= '9', ..]]
            ? name
            : Path.GetFileName(path).Split('.')[0].Replace("go-", "");

    private static Node Results(List<Node> values) =>
        values switch
        {
            [] => Node.Null,
            [var only] => only,
            _ => new Collection(
                [.. values.Select((value, index) => new Item(value, new Literal(Unpack.KeyOf(index))))],
                IsList: false
            ),
        };

    private static Node? Type(SyntaxNode node)
    {
        while (node.Kind is "pointer_type" or "parenthesized_type" or "generic_type")
        {
            node = node.First;
        }

        return node.Kind is "type_identifier" or "identifier" or "qualified_type" or "selector_expression"
            ? Dotted(node.Text, At(node))
            : null;
    }

    private Node Call(SyntaxNode node)
    {
        var arguments = node["arguments"].Parts();
        return node["function"].Span switch
        {
            "make" => new Collection([], IsList: node["arguments"].First.Kind != "map_type"),
            "new" => new Typed(Node.Unknown, Type(node["arguments"].First) ?? Node.Unknown),
            _ => new Call(
                Lower(node["function"]),
                [
                    .. arguments.Select(item =>
                        item.Kind == "variadic_argument"
                            ? new Item(Lower(item.First), IsSpread: true)
                            : new Item(Lower(item))
                    ),
                ],
                At(node)
            ),
        };
    }

    /// <param name="type">Missing where it is implied by the enclosing literal.</param>
    private Node Composite(SyntaxNode type, SyntaxNode body, SyntaxNode whole) =>
        Nested(() =>
        {
            var (named, inner) = (Type(type), type.Kind == "map_type" ? type["value"] : type["element"]);
            Item[] items =
            [
                .. body.Parts()
                    .Select(element =>
                    {
                        var (key, value) =
                            element.Kind == "keyed_element"
                                ? (element["key"].First, element["value"].First)
                                : (default, element.First);
                        return new Item(
                            value.Kind == "literal_value" ? Composite(inner, value, value) : Lower(value),
                            key.Kind == "identifier" && type.Kind != "map_type"
                                ? new Literal(key.Text)
                                : LowerIfAny(key)
                        );
                    }),
            ];
            return named is not null
                ? new Call(named, items, At(whole), IsNew: true)
                : new Collection(
                    items,
                    IsList: type.Kind is not ("map_type" or "struct_type") && items.All(item => item.Key is null)
                );
        });

    private Node Variables(SyntaxNode node)
    {
        var (names, binding) = (node.Fields("name"), Current is null ? Binding.Function : Binding.Block);
        Unit.Declares.UnionWith(Current is null ? names.Select(name => name.Text) : []);
        var zero =
            node["type"].Span is "string" ? new Literal("")
            : node["type"].Kind is "slice_type" or "array_type" or "map_type"
                ? new Collection([], node["type"].Kind != "map_type")
            : Node.Unknown;
        return node["value"].Exists
            ? Bind(names, node["value"].Parts(), node, binding, Type(node["type"]))
            : Steps([.. names.Select(name => Set(NameOf(name), zero, node, binding, Type(node["type"])))]);
    }

    private Node Bind(
        List<SyntaxNode> targets,
        List<SyntaxNode> values,
        SyntaxNode whole,
        Binding binding,
        Node? type = null
    ) =>
        (targets, values) switch
        {
            ([var target], [var value]) => Set(Lower(target), Lower(value), whole, binding, type),
            ([var value, var found], [{ Kind: "index_expression" } lookup]) => Steps(
                Set(Lower(value), Lower(lookup), whole, binding),
                Set(Lower(found), Infix("in", Lower(lookup["index"]), Lower(lookup["operand"]), lookup), whole, binding)
            ),
            _ => Let(Results([.. LowerAll(values)]), all =>
                targets.Select((target, index) => Set(Lower(target), new Unpack(all, index), whole, binding))
            ),
        };

    private Block Loop(SyntaxNode node, SyntaxNode clause)
    {
        var (body, names) = (Lower(node["body"]), clause["left"].Parts());
        return new Block(
            clause.Kind switch
            {
                // A single variable is a slice's index, a map's key or a channel's value.
                "range_clause" =>
                [
                    new ForEach(
                        Lower(clause["right"]),
                        Steps([
                            .. names.Zip(
                                names.Count == 1
                                    ? [Infix("??", EachKey, EachValue, default)]
                                    : (Node[])[EachKey, EachValue],
                                (name, value) => Set(Lower(name), value, name, Binding.Block)
                            ),
                            body,
                        ])
                    ),
                ],
                "for_clause" =>
                [
                    Lower(clause["initializer"]),
                    new Loop(LowerIfAny(clause["condition"]) ?? Node.True, body, Lower(clause["update"])),
                ],
                _ => [new Loop(clause.Role == "body" ? Node.True : Lower(clause), body, Node.Unknown)],
            },
            HasScope: true
        );
    }

    private Switch Switch(SyntaxNode node, Node subject) =>
        new(
            [
                .. node.Parts()
                    .Where(part => part.Kind.EndsWith("_case"))
                    .Select(item => new Case(
                        item.Kind == "default_case" ? null
                            : item.Kind == "expression_case"
                                ? AnyOf(
                                    item["value"]
                                        .Parts()
                                        .Select(value =>
                                            node["value"].Exists ? Same(subject, Lower(value)) : Lower(value)
                                        )
                                )
                            : Node.Unknown,
                        new Block(
                            [
                                node["alias"].Exists
                                    ? Set(
                                        Lower(node["alias"].First),
                                        subject,
                                        node["alias"],
                                        Binding.Block,
                                        Type(item["type"])
                                    )
                                    : Lower(item["communication"]),
                                Lower(item.Child("statement_list")),
                            ],
                            HasScope: true
                        ),
                        FallsThrough: item.Child("statement_list").Last.Kind == "fallthrough_statement"
                    )),
            ],
            TakesBreak: true
        );

    private static IEnumerable<Parameter> Parameters(SyntaxNode list) =>
        list.Parts()
            .SelectMany(group =>
                group
                    .Fields("name")
                    .DefaultIfEmpty()
                    .Select(name => new Parameter(
                        name.Exists ? name.Text : "_",
                        At(name),
                        Type(group["type"]),
                        Kind: group.Kind.StartsWith("variadic") ? ParameterKind.Rest : ParameterKind.Plain
                    ))
            );

    private Function Method(string name, SyntaxNode node) => Define(name, node, function =>
        {
            var outer = _results;
            _results =
            [
                .. Parameters(node["result"].Kind == "parameter_list" ? node["result"] : default)
                    .Where(result => result.Name != "_")
                    .Select(result => new Name(result.Name)),
            ];
            Node[] prologue =
            [
                .. _results.Select(result => Set(result, Node.Unknown, default, Binding.Function)),
                .. Parameters(node["receiver"]).Select(receiver => Declare(receiver.Name, Node.This)),
            ];
            (function.Parameters, function.IsArrow, function.ReturnType) = (
                [.. Parameters(node["parameters"])],
                !node["receiver"].Exists,
                Type(node["result"])
            );
            function.Body = node["body"].Exists
                ? Steps([.. prologue, .. Sequence(node["body"].First.Parts()).Nodes])
                : null;
            _results = outer;
        });

    /// <summary>A type's methods may be declared anywhere in its folder, so each file has a part of it.</summary>
    private Node AddToType(SyntaxNode node)
    {
        var name =
            node.Kind == "type_spec" ? node["name"].Text : (Type(node["receiver"].First["type"]) as Name)?.Text ?? "";
        if ((Current is null ? Unit.Classes.Find(known => known.Name == name) : null) is not { } definition)
        {
            Unit.Classes.Add(definition = new ClassDefinition(name) { IsPartial = Current is null });
        }

        if (node.Kind == "method_declaration")
        {
            definition.Add(Method(node["name"].Text, node));
            return Node.Unknown;
        }

        var type = node["type"];
        (definition.IsRecord, definition.IsStructural, definition.IsAlias) = (
            type.Kind == "struct_type",
            type.Kind == "interface_type",
            type.Kind is not ("struct_type" or "interface_type")
        );
        type.Parts("method_elem").ForEach(method => definition.Add(Method(method["name"].Text, method)));
        foreach (var field in definition.IsRecord ? type.First.Parts() : [])
        {
            var (names, fieldType) = (field.Fields("name"), Type(field["type"]));
            definition.Bases.AddRange(names.Count == 0 && fieldType is not null ? [fieldType] : []);
            foreach (
                var fieldName in names.Count > 0 ? names.Select(item => item.Text) : [field["type"].Text.Split('.')[^1]]
            )
            {
                definition.Fields[fieldName] = new Field(fieldType, null, IsStatic: false);
            }
        }

        return Declare(name, new ClassNode(definition));
    }
}
