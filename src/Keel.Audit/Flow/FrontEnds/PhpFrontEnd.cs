using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Variables keep their dollar sign, which keeps them apart from functions, classes and constants.</summary>
internal sealed class PhpFrontEnd(Unit unit) : FrontEnd(unit)
{
    private string _class = "";

    public override Dialect Dialect { get; } = new(Linkage.Global) { CopiesArrays = true, ComparesLoosely = true };

    protected override bool IsHoisted(SyntaxNode node) =>
        node.Kind
            is "function_definition"
                or "class_declaration"
                or "interface_declaration"
                or "trait_declaration"
                or "namespace_definition";

    protected override Node Infix(string symbol, Node left, Node right, SyntaxNode whole) =>
        symbol switch
        {
            "." => new Concat(
                [.. left is Concat { Parts.Length: < 200 } earlier ? earlier.Parts : [left], right],
                At(whole)
            ),
            "+" when left is not Collection && right is not Collection => base.Infix(
                "-",
                left,
                base.Infix("-", new Literal(0L), right, whole),
                whole
            ),
            _ => base.Infix(symbol.ToLowerInvariant(), left, right, whole),
        };

    protected override Node? Convert(SyntaxNode node) =>
        node.Kind switch
        {
            "variable_name" => node.Span is "$this" ? Node.This : NameOf(node),
            "name" or "relative_scope" => node.Span switch
            {
                "parent" => new Super(),
                "self" or "static" => new Name(_class),
                _ => NameOf(node),
            },
            "qualified_name" or "relative_name" or "named_type" or "optional_type" => Lower(node.Last),
            "primitive_type" => NameOf(node),
            "boolean" => node.Span is ['t' or 'T', ..] ? Node.True : Node.False,
            "null" => Node.Null,
            "integer" => Number(node),
            "string" or "encapsed_string" or "heredoc_body" or "nowdoc_body" => Interpolated(node, Lower),
            "heredoc" or "nowdoc" => Lower(node["value"]),
            "shell_command_expression" => CallTo("shell_exec", node, Interpolated(node, Lower)),
            "member_access_expression" or "nullsafe_member_access_expression" => Member(
                node["object"],
                node["name"],
                node
            ),
            "scoped_property_access_expression" => new Member(
                Lower(node["scope"]),
                node["name"].Span.TrimStart('$').ToString(),
                At(node)
            ),
            "class_constant_access_expression" => node.Last.Span is "class"
                ? Lower(node.First)
                : Member(node.First, node.Last, node),
            "subscript_expression" => Subscript(node.Parts(), node),
            "function_call_expression" => Call(node),
            "member_call_expression" or "nullsafe_member_call_expression" => new Call(
                Member(node["object"], node["name"], node),
                Arguments(node),
                At(node)
            ),
            "scoped_call_expression" => new Call(Member(node["scope"], node["name"], node), Arguments(node), At(node)),
            "object_creation_expression" => new Call(
                node.First.Kind == "anonymous_class" ? Class(node.First) : Lower(node.First),
                Arguments(node.First.Kind == "anonymous_class" ? node.First : node),
                At(node),
                IsNew: true
            ),
            "array_creation_expression" => new Collection(
                [.. node.Parts().Select(Item)],
                IsList: !node.First.Has("=>")
            ),
            "parenthesized_expression"
            or "expression_statement"
            or "error_suppression_expression"
            or "clone_expression"
            or "by_ref"
            or "argument" => Lower(node.Last),
            "cast_expression" => CallTo($"({node["type"].Text.ToLowerInvariant()})", node, Lower(node["value"])),
            "binary_expression" => Infix(node),
            "unary_op_expression" => Prefix(node, Lower(node["argument"])),
            "update_expression" => Increment(node, Lower(node["argument"])),
            "assignment_expression" => Bind(node["left"], Lower(node["right"]), node),
            "augmented_assignment_expression" => Update(
                node,
                Lower(node["left"]),
                node["operator"].Text,
                Lower(node["right"]),
                Binding.Function
            ),
            "reference_assignment_expression" => (node["left"].Kind, node["right"].Kind)
                is ("variable_name", "variable_name")
                ? new Alias(node["left"].Text, node["right"].Text)
                : Bind(node["left"], Lower(node["right"]), node),
            "global_declaration" => Steps([.. node.Parts().Select(Global)]),
            "static_variable_declaration" => Bind(node["name"], new Opaque([Lower(node["value"])]), node),
            "unset_statement" => Steps([.. node.Parts().Select(target => Bind(target, Node.Null, target))]),
            "conditional_expression" => node["body"].Exists
                ? new If(Lower(node["condition"]), Lower(node["body"]), Lower(node["alternative"]))
                : Infix("||", Lower(node["condition"]), Lower(node["alternative"]), node),
            "anonymous_function" or "arrow_function" => new Lambda(Method("", node)),
            "function_definition" => Declare(node["name"].Text, new Lambda(Method(node["name"].Text, node))),
            "class_declaration" or "interface_declaration" or "trait_declaration" or "enum_declaration" => Declare(
                node["name"].Text,
                Class(node)
            ),
            "const_declaration" => Steps([
                .. node.Parts("const_element").Select(item => Declare(item.First.Text, Lower(item.Last))),
            ]),
            "echo_statement" or "print_intrinsic" => CallTo(
                "echo",
                node,
                [.. Members(node, "sequence_expression").Select(Lower)]
            ),
            "php_tag" or "text_interpolation" or "text" or "namespace_use_declaration" or "declare_statement" =>
                Node.Unknown,
            "include_expression" or "include_once_expression" or "require_expression" or "require_once_expression" =>
                new Include(Lower(node.First), At(node)),
            "compound_statement" or "colon_block" or "sequence_expression" or "function_static_declaration" =>
                Statements(node.Parts()),
            "namespace_definition" or "finally_clause" => Lower(node["body"]),
            "if_statement" => new Switch(
                [
                    .. node.Fields("alternative")
                        .Prepend(node)
                        .Select(clause => new Case(
                            LowerIfAny(clause["condition"]),
                            Lower(clause["body"]),
                            FallsThrough: false
                        )),
                ],
                TakesBreak: false
            ),
            "while_statement" or "do_statement" => new Loop(
                Lower(node["condition"]),
                Lower(node["body"]),
                Node.Unknown,
                TestsFirst: node.Kind == "while_statement"
            ),
            "for_statement" => Steps(
                Lower(node["initialize"]),
                new Loop(
                    LowerIfAny(node["condition"]) ?? Node.True,
                    Statements(node.Fields("body")),
                    Lower(node["update"])
                )
            ),
            "foreach_statement" when node.Parts() is [var sequence, var target, ..] => new ForEach(
                Lower(sequence),
                Steps(
                    target.Kind == "pair"
                        ? Steps(Bind(target.First, EachKey, target), Bind(target.Last, EachValue, target))
                        : Bind(target, EachValue, target),
                    Lower(node["body"])
                )
            ),
            "switch_statement" => Let(Lower(node["condition"]), subject =>
                [
                    new Switch(
                        [
                            .. node["body"]
                                .Parts()
                                .Select(item => new Case(
                                    item["value"].Exists ? Same(subject, Lower(item["value"])) : null,
                                    Statements(item.Parts().FindAll(part => part.Role is null)),
                                    FallsThrough: true
                                )),
                        ],
                        TakesBreak: true
                    ),
                ]
            ),
            "match_expression" => Let(Lower(node["condition"]), subject =>
                [
                    new Switch(
                        [
                            .. node["body"]
                                .Parts()
                                .Select(arm => new Case(
                                    arm.Kind == "match_default_expression"
                                        ? null
                                        : AnyOf(arm.First.Parts().Select(value => Same(subject, Lower(value)))),
                                    Lower(arm["return_expression"]),
                                    FallsThrough: false
                                )),
                        ],
                        TakesBreak: false
                    ),
                ]
            ),
            "try_statement" => new Try(
                Lower(node["body"]),
                LowerAll(node.Parts("catch_clause")),
                LowerIfAny(node.Child("finally_clause"))
            ),
            "catch_clause" => Steps(Bind(node["name"], Thrown, default), Lower(node["body"])),
            "return_statement" => JumpWith(JumpKind.Return, node),
            "throw_expression" => JumpWith(JumpKind.Throw, node),
            "yield_expression" => new Jump(
                JumpKind.Yield,
                Lower(node.First.Kind == "array_element_initializer" ? node.First.Last : node.First)
            ),
            "exit_statement" => CallTo("exit", node, Lower(node.First)),
            "break_statement" => new Jump(JumpKind.Break, Node.Unknown),
            "continue_statement" => new Jump(JumpKind.Continue, Node.Unknown),
            _ => null,
        };

    public override Node LowerFile(SyntaxNode root) => Statements(root.Parts());

    /// <summary>An expression after the tag <c>&lt;?=</c> is printed.</summary>
    private Block Statements(List<SyntaxNode> nodes)
    {
        var children = nodes
            .Where(node => node.Kind == "expression_statement" && node.Follows("<?="))
            .Select(node => node.Start)
            .ToHashSet();
        return new Block([
            .. nodes
                .OrderByDescending(IsHoisted)
                .Select(node => children.Contains(node.Start) ? CallTo("echo", node, Lower(node)) : Lower(node)),
        ]);
    }

    private Alias Global(SyntaxNode variable)
    {
        Unit.Reassigned.Add(variable.Text);
        return new Alias(variable.Text, variable.Text, IsGlobal: true);
    }

    private Node Member(SyntaxNode target, SyntaxNode name, SyntaxNode whole) =>
        name.Kind == "name"
            ? new Member(Lower(target), MethodName(name.Text), At(whole))
            : new Element(Lower(target), Lower(name), At(whole));

    // Inside a string, $row[name] means $row['name'].
    private Node Subscript(List<SyntaxNode> parts, SyntaxNode whole) =>
        parts switch
        {
            [{ Span: "$GLOBALS" }, { Kind: "string" or "encapsed_string" } key] => new Name($"${key.First.Text}"),
            [var target, { Kind: "name", Span: [>= 'a' and <= 'z', ..] } key] => new Element(
                Lower(target),
                new Literal(key.Text),
                At(whole)
            ),
            _ => new Element(Lower(whole.First), LowerIfAny(parts.ElementAtOrDefault(1)), At(whole)),
        };

    private Item Item(SyntaxNode node) =>
        node.Last.Kind == "variadic_unpacking"
            ? new Item(Lower(node.Last.First), IsSpread: true)
            : new Item(
                Lower(node.Last),
                node.Has("=>") ? Lower(node.First)
                    : node["name"].Exists ? LiteralOf(node["name"].Span)
                    : null
            );

    private Item[] Arguments(SyntaxNode node) => [.. node.Child("arguments").Parts().Select(Item)];

    private Node Call(SyntaxNode node) =>
        (node["function"].Text, Arguments(node)) switch
        {
            ("define", [{ Value: Literal { Value: string name } }, var value, ..]) => Declare(name, value.Value),
            ("compact", var names) => new Collection(
                [.. names.Select(name => new Item(new Name($"${(name.Value as Literal)?.Value}"), name.Value))],
                IsList: false
            ),
            (_, var arguments) => new Call(Lower(node["function"]), arguments, At(node)),
        };

    private Node Bind(SyntaxNode target, Node value, SyntaxNode whole) =>
        Nested(() =>
            target.Kind is "list_literal" or "array_creation_expression"
                ? Let(value, source =>
                    Targets(target).Select(item => Bind(item.Target, new Element(source, item.Key, default), whole))
                )
                : Set(Lower(target), value, whole, Binding.Function)
        );

    private IEnumerable<(SyntaxNode Target, Node Key)> Targets(SyntaxNode list)
    {
        var parts = list.Parts();
        return list.Has("=>")
            ? parts.Chunk(2).Where(pair => pair.Length == 2).Select(pair => (pair[1], Lower(pair[0])))
            : parts.Select(part =>
                (
                    part.Kind == "array_element_initializer" ? part.Last : part,
                    part.Has("=>")
                        ? Lower(part.First)
                        : new Literal((long)list.Parts(",").Count(comma => comma.Start < part.Start))
                )
            );
    }

    private static string MethodName(string name) =>
        name switch
        {
            "__construct" => Function.Constructor,
            "__invoke" => "()",
            _ => name,
        };

    private static string[] Attributes(SyntaxNode node) =>
        [
            .. node["attributes"]
                .Parts()
                .SelectMany(group => group.Parts())
                .Select(attribute => attribute.First.Text.Split('\\')[^1]),
        ];

    private Function Method(string name, SyntaxNode node) => Define(name, node, function =>
        {
            var parameters = node["parameters"].Parts();
            function.Parameters =
            [
                .. parameters.Select(item => new Parameter(
                    item["name"].Text,
                    At(item["name"]),
                    item["type"].Kind == "union_type" ? null : LowerIfAny(item["type"]),
                    LowerIfAny(item["default_value"]),
                    item.Kind == "variadic_parameter" ? ParameterKind.Rest
                        : item["reference_modifier"].Exists ? ParameterKind.Reference
                        : ParameterKind.Plain
                )),
            ];
            var promoted = parameters
                .Where(item => item.Kind == "property_promotion_parameter")
                .Select(item => Set(MemberOf(Node.This, item["name"].First, item), NameOf(item["name"]), item));
            var shared = node.Child("anonymous_function_use_clause")
                .Parts("by_ref")
                .Select(item => new Alias(item.First.Text, item.First.Text));
            function.Body =
                node.Kind == "arrow_function" ? Returning(node["body"])
                : node["body"].Exists ? Steps([.. promoted, .. shared, .. Statements(node["body"].Parts()).Nodes])
                : null;
            (function.IsArrow, function.IsIsolated, function.IsStatic, function.Annotations) = (
                name is "",
                name is not "",
                node.Has("static_modifier"),
                Attributes(node)
            );
            function.IsPublic = node.Child("visibility_modifier").Span is "" or "public";
            function.ReturnType = node["return_type"].Kind == "union_type" ? null : LowerIfAny(node["return_type"]);
        });

    private ClassNode Class(SyntaxNode node)
    {
        var (outer, definition) = (
            _class,
            new ClassDefinition(node["name"].Text) { IsEnum = node.Kind == "enum_declaration" }
        );
        Unit.Classes.Add(definition);
        _class = definition.Name;
        definition.Bases.AddRange(
            LowerAll([.. node.Child("base_clause").Parts(), .. node.Child("class_interface_clause").Parts()])
        );
        foreach (var member in Members(node["body"]))
        {
            switch (member.Kind)
            {
                case "method_declaration":
                    definition.Add(Method(MethodName(member["name"].Text), member));
                    break;
                case "use_declaration":
                    definition.Bases.AddRange(LowerAll(member.Parts().FindAll(part => part.Kind != "use_list")));
                    break;
                case "const_declaration":
                    member
                        .Parts("const_element")
                        .ForEach(item =>
                            definition.Fields[item.First.Text] = new Field(null, Lower(item.Last), IsStatic: true)
                        );
                    break;
                case "property_declaration":
                    member
                        .Parts("property_element")
                        .ForEach(item =>
                            definition.Fields[item["name"].First.Text] = new Field(
                                member["type"].Kind == "union_type" ? null : LowerIfAny(member["type"]),
                                LowerIfAny(item["default_value"]),
                                member.Has("static_modifier")
                            )
                        );
                    break;
            }
        }

        _class = outer;
        return new ClassNode(definition);
    }
}
