using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>JavaScript and TypeScript, with JSX. Both module systems are lowered to writes to <c>module.exports</c>.</summary>
internal sealed partial class JavaScriptFrontEnd(Unit unit) : FrontEnd(unit)
{
    private static readonly Node Exports = new Name("exports");

    public override Dialect Dialect { get; } =
        new(Linkage.PathModules) { ComparesLoosely = true, KeysAreMembers = true };

    public override Node LowerFile(SyntaxNode root) =>
        Steps(
            Declare("exports", new Collection([], IsList: false), isGlobal: false),
            Declare(
                "module",
                new Collection([new Item(Exports, new Literal("exports"))], IsList: false),
                isGlobal: false
            ),
            Sequence(root.Parts())
        );

    protected override bool IsHoisted(SyntaxNode node) =>
        node.Kind == "import_statement"
        || (node.Kind == "export_statement" ? node["declaration"] : node).Kind
            is "function_declaration"
                or "generator_function_declaration";

    protected override Node? Convert(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" or "shorthand_property_identifier" or "shorthand_property_identifier_pattern" => NameOf(node),
            "this" => Node.This,
            "super" => new Super(),
            "true" => Node.True,
            "false" => Node.False,
            "null" or "undefined" => Node.Null,
            "number" => Number(node),
            "string" or "template_string" => Interpolated(node, part => Lower(part.First)),
            "regex" => Quoted(node["pattern"].Span, isRaw: true),
            "member_expression" => MemberOf(Lower(node["object"]), node["property"], node),
            "subscript_expression" => new Element(Lower(node["object"]), Lower(node["index"]), At(node)),
            "call_expression" => Call(node),
            "new_expression" => new Call(Lower(node["constructor"]), Items(node["arguments"]), At(node), IsNew: true),
            "array" => new Collection(Items(node), IsList: true),
            "object" => new Collection(Items(node), IsList: false),
            "parenthesized_expression"
            or "expression_statement"
            or "await_expression"
            or "non_null_expression"
            or "satisfies_expression"
            or "as_expression"
            or "else_clause"
            or "jsx_expression"
            or "computed_property_name"
            or "finally_clause"
            or "instantiation_expression" => Lower(node.First),
            "type_assertion" => Lower(node.Last),
            "sequence_expression" or "lexical_declaration" => Sequence(node.Parts()),
            "variable_declaration" => Steps([
                .. node.Parts().Select(declarator => Declarator(declarator, Binding.Function)),
            ]),
            "variable_declarator" => Declarator(node, Binding.Block),
            "binary_expression" => Infix(node),
            "unary_expression" => node.Has("delete")
                ? Set(Lower(node["argument"]), Node.Null, node)
                : Prefix(node, Lower(node["argument"])),
            "update_expression" => Increment(node, Lower(node["argument"])),
            "assignment_expression" => Bind(
                node["left"],
                Named(node["right"], node["left"]["property"]),
                node,
                Binding.Existing
            ),
            "augmented_assignment_expression" => Update(
                node,
                Lower(node["left"]),
                node["operator"].Text,
                Lower(node["right"])
            ),
            "ternary_expression" or "if_statement" => Conditional(node),
            "arrow_function" or "function_expression" or "generator_function" => Named(node, node["name"]),
            "function_declaration" or "generator_function_declaration" => Declare(
                node["name"].Text,
                Named(node, node["name"]),
                isGlobal: false
            ),
            "class" => Class(node),
            "class_declaration" or "abstract_class_declaration" => Declare(
                node["name"].Text,
                Class(node),
                isGlobal: false
            ),
            "statement_block" => Sequence(node.Parts(), hasScope: node.Has("lexical_declaration")),
            "internal_module" or "module" or "with_statement" => Lower(node["body"]),
            "while_statement" or "do_statement" => new Loop(
                Lower(node["condition"]),
                Lower(node["body"]),
                Node.Unknown,
                TestsFirst: node.Kind == "while_statement"
            ),
            "for_statement" => new Block(
                [
                    Lower(node["initializer"]),
                    new Loop(
                        node["condition"].Span is "" or ";" ? Node.True : Lower(node["condition"]),
                        Lower(node["body"]),
                        Lower(node["increment"])
                    ),
                ],
                HasScope: true
            ),
            "for_in_statement" => new Block(
                [
                    new ForEach(
                        Lower(node["right"]),
                        Steps(
                            Bind(
                                node["left"],
                                node.Has("in") ? EachKey : EachValue,
                                node["left"],
                                node["kind"].Exists ? Binding.Block : Binding.Existing
                            ),
                            Lower(node["body"])
                        )
                    ),
                ],
                HasScope: true
            ),
            "switch_statement" => Choice(node),
            "try_statement" => new Try(
                Lower(node["body"]),
                LowerAll(node.Fields("handler")),
                LowerIfAny(node["finalizer"])
            ),
            "catch_clause" => new Block(
                [Bind(node["parameter"], Thrown, default, Binding.Block), Lower(node["body"])],
                HasScope: true
            ),
            "labeled_statement" => new Labelled(node["label"].Text, Lower(node["body"])),
            "return_statement" => JumpWith(JumpKind.Return, node),
            "throw_statement" => JumpWith(JumpKind.Throw, node),
            "yield_expression" => JumpWith(JumpKind.Yield, node),
            "break_statement" => JumpTo(JumpKind.Break, node),
            "continue_statement" => JumpTo(JumpKind.Continue, node),
            "import_statement" => Import(node),
            "export_statement" => Export(node),
            "jsx_element" => NoData([
                Markup(node["open_tag"]),
                .. LowerAll(node.Parts().FindAll(part => part.Role is null && part.Kind != "jsx_text")),
            ]),
            "jsx_self_closing_element" => NoData(Markup(node)),
            "interface_declaration"
            or "type_alias_declaration"
            or "ambient_declaration"
            or "enum_declaration"
            or "function_signature" => Node.Unknown,
            _ => null,
        };

    private Node Choice(SyntaxNode node) =>
        Let(Lower(node["value"]), subject =>
            [
                new Switch(
                    [
                        .. node["body"]
                            .Parts()
                            .Select(item => new Case(
                                item["value"].Exists ? Same(subject, Lower(item["value"])) : null,
                                Sequence(item.Fields("body")),
                                FallsThrough: true
                            )),
                    ],
                    TakesBreak: true
                ),
            ]
        );

    private Item[] Items(SyntaxNode list) => list.Parts(this, static (self, part) => self.Item(part));

    private Node Key(SyntaxNode node) => node.Kind.Contains("identifier") ? new Literal(node.Text) : Lower(node);

    private Item Item(SyntaxNode node) =>
        node.Kind switch
        {
            "spread_element" => new Item(Lower(node.First), IsSpread: true),
            "pair" => new Item(Named(node["value"], node["key"]), Key(node["key"])),
            "shorthand_property_identifier" => new Item(NameOf(node), Key(node)),
            "method_definition" => new Item(new Lambda(Method(node["name"].Text, node, [])), Key(node["name"])),
            _ => new Item(Lower(node)),
        };

    private Node Call(SyntaxNode node)
    {
        var (function, arguments) = (node["function"], node["arguments"]);
        if (function.Span is "require" or "import" && arguments.First.Kind == "string")
        {
            return new Import(Specifier(arguments.First));
        }

        // A tag function gets the text and the values apart.
        Item[] items =
            arguments.Kind == "template_string"
                ?
                [
                    new Item(ListOf([Node.Unknown])),
                    .. arguments.Parts("template_substitution").Select(part => new Item(Lower(part.First))),
                ]
                : Items(arguments);
        return new Call(
            function.Kind == "super" ? new Member(new Super(), Function.Constructor, At(node))
                : function.Kind == "import" ? new Name("require")
                : Lower(function),
            items,
            At(node)
        );
    }

    /// <summary>An element's attributes are writes to members, and a component is called with them.</summary>
    private Node Markup(SyntaxNode tag) =>
        Let(
            new Collection(
                [
                    .. tag.Fields("attribute")
                        .Select(attribute =>
                            attribute.Kind == "jsx_attribute"
                                ? new Item(
                                    attribute.Has("=") ? Lower(attribute.Last) : Node.True,
                                    new Literal(attribute.First.Text)
                                )
                                : Item(attribute.First)
                        ),
                ],
                IsList: false
            ),
            properties =>
                tag["name"].Span is [>= 'a' and <= 'z', ..] or []
                    ? tag.Parts("jsx_attribute")
                        .Where(attribute => attribute.Has("jsx_expression"))
                        .Select(attribute =>
                            (Node)
                                new Call(
                                    Dotted($"$jsx.{tag["name"].Text}.{attribute.First.Text}", At(attribute)),
                                    [new Item(MemberOf(properties, attribute.First, attribute))],
                                    At(attribute)
                                )
                        )
                    : [new Call(Lower(tag["name"]), [new Item(properties)], At(tag["name"]))]
        );

    private Node Declarator(SyntaxNode node, Binding binding) =>
        node["name"].Kind == "identifier"
            ? Set(NameOf(node["name"]), Named(node["value"], node["name"]), node, binding, Type(node["type"]))
            : Bind(node["name"], Lower(node["value"]), node, binding);

    private Node Bind(SyntaxNode target, Node value, SyntaxNode whole, Binding binding) =>
        Nested(() =>
            target.Kind switch
            {
                "object_pattern" => Let(value, source => target
                        .Parts()
                        .Select(part =>
                            part.Kind switch
                            {
                                "pair_pattern" => Bind(
                                    part["value"],
                                    new Element(source, Key(part["key"]), At(part)),
                                    part,
                                    binding
                                ),
                                "rest_pattern" => Bind(
                                    part.First,
                                    new Call(
                                        new Name("$without"),
                                        [
                                            new Item(source),
                                            .. target
                                                .Parts()
                                                .SkipLast(1)
                                                .Select(taken => new Item(
                                                    Key(taken["key"].Exists ? taken["key"] : taken)
                                                )),
                                        ],
                                        default
                                    ),
                                    part,
                                    binding
                                ),
                                _ => Bind(
                                    part,
                                    MemberOf(
                                        source,
                                        part.Kind == "object_assignment_pattern" ? part["left"] : part,
                                        part
                                    ),
                                    part,
                                    binding
                                ),
                            }
                        )),
                "array_pattern" => Let(value, source => target
                        .Parts()
                        .Select(part =>
                        {
                            var index = new Literal((long)target.Parts(",").Count(comma => comma.Start < part.Start));
                            return part.Kind == "rest_pattern"
                                ? Bind(part.First, new Slice(source, index, Node.Null), part, binding)
                                : Bind(part, new Element(source, index, At(part)), part, binding);
                        })),
                "assignment_pattern" or "object_assignment_pattern" => Bind(
                    target["left"],
                    Infix("??", value, Lower(target["right"]), target),
                    whole,
                    binding
                ),
                _ => Set(Lower(target), value, whole, binding),
            }
        );
}
