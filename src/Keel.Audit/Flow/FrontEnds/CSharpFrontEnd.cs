using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

internal sealed partial class CSharpFrontEnd(Unit unit) : FrontEnd(unit)
{
    public override Dialect Dialect { get; } =
        new(Linkage.Namespaces)
        {
            HasImplicitThis = true,
            HasOverloads = true,
            DividesIntegers = true,
        };

    public override Node LowerFile(SyntaxNode root) =>
        Sequence(Members(root, "global_statement", "preproc_if", "preproc_else", "preproc_elif"));

    protected override bool IsHoisted(SyntaxNode node) =>
        node.Kind == "local_function_statement" || node.Kind.EndsWith("_declaration");

    protected override Node? Convert(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" or "predefined_type" or "implicit_parameter" => NameOf(node),
            "generic_name" => NameOf(node.First),
            "qualified_name" or "alias_qualified_name" => Type(node),
            "this" => Node.This,
            "base" => new Super(),
            "boolean_literal" => node.Span is "true" ? Node.True : Node.False,
            "null_literal" => Node.Null,
            "integer_literal" => Number(node),
            "string_literal" or "character_literal" or "raw_string_literal" or "interpolated_string_expression" =>
                Interpolated(node, part =>
                    part.Kind == "interpolation"
                        ? Lower(part.Parts().Find(inner => inner.Kind != "interpolation_brace"))
                        : null
                ),
            "verbatim_string_literal" => Quoted(node.Span is [_, _, .. var inner, _] ? inner : "", isRaw: true),
            "member_access_expression" => MemberOf(Lower(node["expression"]), Simple(node["name"]), node),
            "conditional_access_expression" => node.Last.Kind == "member_binding_expression"
                ? MemberOf(Lower(node["condition"]), Simple(node.Last["name"]), node)
                : new Element(Lower(node["condition"]), Lower(node.Last.First.Last), At(node)),
            "element_access_expression" => node["subscript"].First.Last.Kind == "range_expression"
                ? new Slice(Lower(node["expression"]), Node.Unknown, Node.Unknown)
                : new Element(Lower(node["expression"]), Lower(Operand(node["subscript"].First)), At(node)),
            "invocation_expression" => node["function"].Span is "nameof"
                ? Node.Unknown
                : new Call(Lower(node["function"]), Arguments(node["arguments"]), At(node)),
            "object_creation_expression" or "implicit_object_creation_expression" => New(node, Type(node["type"])),
            "constructor_initializer" => new Call(
                new Member(node.Has("base") ? new Super() : Node.This, Function.Constructor, At(node)),
                Arguments(node.First),
                At(node)
            ),
            "anonymous_object_creation_expression" => Anonymous(node),
            "array_creation_expression" or "implicit_array_creation_expression" => ListOf(
                LowerAll(node.Child("initializer_expression").Parts())
            ),
            "initializer_expression" or "tuple_expression" => ListOf(LowerAll(node.Parts())),
            "collection_expression" => new Collection(
                [
                    .. node.Parts()
                        .Select(item => new Item(
                            Lower(item.First.First),
                            IsSpread: item.First.Kind == "spread_element"
                        )),
                ],
                IsList: true
            ),
            "argument"
            or "parenthesized_expression"
            or "expression_statement"
            or "await_expression"
            or "checked_expression"
            or "ref_expression"
            or "arrow_expression_clause" => Lower(Operand(node)),
            "declaration_expression" => NameOf(node["name"]),
            "cast_expression" => As(node["value"], node["type"]),
            "as_expression" => As(node["left"], node["right"]),
            "typeof_expression" => Type(node["type"]),
            "is_expression" => NoData(Lower(node["left"])),
            "is_pattern_expression" => Let(Lower(node["expression"]), subject => [Pattern(node["pattern"], subject)]),
            "binary_expression" => Infix(node),
            "prefix_unary_expression" or "postfix_unary_expression" => node.Has("++") || node.Has("--")
                ? Increment(node, Lower(node.First))
            : node.Kind == "postfix_unary_expression" ? Lower(node.First)
            : Prefix(node, Lower(node.First)),
            "assignment_expression" => node["left"].Kind == "tuple_expression"
                ? Deconstruct(node["left"], Lower(node["right"]))
                : Update(node, Lower(node["left"]), node["operator"].Text, Lower(node["right"])),
            "conditional_expression" or "if_statement" => Conditional(node),
            "lambda_expression" or "anonymous_method_expression" => new Lambda(Method("", node)),
            "local_function_statement" => Declare(
                node["name"].Text,
                new Lambda(Method(node["name"].Text, node)),
                isGlobal: false
            ),
            "variable_declaration" => Steps([
                .. node.Parts("variable_declarator")
                    .Select(item =>
                        item.Has("tuple_pattern")
                            ? Deconstruct(item.First, Lower(item.Last))
                            : Bind(item["name"], node["type"], Initial(item, node["type"]) ?? Node.Unknown, item)
                    ),
            ]),
            "block"
            or "local_declaration_statement"
            or "using_statement"
            or "lock_statement"
            or "checked_statement"
            or "unsafe_statement"
            or "fixed_statement"
            or "finally_clause"
            or "declaration_list"
            or "labeled_statement" => Sequence(node.Parts()),
            "preproc_if" or "preproc_elif" => new If(
                Node.Unknown,
                Sequence(node.Parts().Where(part => part.Role is not ("condition" or "alternative"))),
                Lower(node["alternative"])
            ),
            "preproc_else" => Sequence(node.Parts()),
            "while_statement" or "do_statement" => new Loop(
                Lower(node["condition"]),
                Lower(node["body"]),
                Node.Unknown,
                TestsFirst: node.Kind == "while_statement"
            ),
            "for_statement" => Steps([
                .. LowerAll(node.Fields("initializer")),
                new Loop(
                    LowerIfAny(node["condition"]) ?? Node.True,
                    Lower(node["body"]),
                    Sequence(node.Fields("update"))
                ),
            ]),
            "foreach_statement" => new ForEach(
                Lower(node["right"]),
                Steps(
                    node["left"].Kind == "identifier"
                        ? Bind(node["left"], node["type"], EachValue)
                        : Deconstruct(node["left"], EachValue),
                    Lower(node["body"])
                )
            ),
            "switch_statement" => Let(Lower(node["value"]), subject =>
                [new Switch([.. node["body"].Parts().Select(section => Section(section, subject))], TakesBreak: true)]
            ),
            "switch_expression" => Let(Lower(node.First), subject =>
                [
                    new Switch(
                        [.. node.Parts("switch_expression_arm").Select(arm => Arm(arm, subject))],
                        TakesBreak: false
                    ),
                ]
            ),
            "try_statement" => new Try(
                Lower(node["body"]),
                LowerAll(node.Parts("catch_clause")),
                LowerIfAny(node.Child("finally_clause"))
            ),
            "catch_clause" => Steps(
                node.First["name"].Exists ? Bind(node.First["name"], node.First["type"], Thrown) : Node.Unknown,
                Lower(node["body"])
            ),
            "return_statement" => new Jump(JumpKind.Return, Lower(Operand(node)), At(node)),
            "throw_statement" or "throw_expression" => JumpWith(JumpKind.Throw, node),
            "yield_statement" => JumpWith(node.Has("break") ? JumpKind.Return : JumpKind.Yield, node),
            "break_statement" => JumpTo(JumpKind.Break, node),
            "continue_statement" => JumpTo(JumpKind.Continue, node),
            "using_directive" or "namespace_declaration" or "file_scoped_namespace_declaration" => Namespace(node),
            "class_declaration"
            or "struct_declaration"
            or "interface_declaration"
            or "record_declaration"
            or "enum_declaration" => Declare(node["name"].Text, Class(node)),
            "goto_statement" or "global_attribute" or "delegate_declaration" or "default_expression" => Node.Unknown,
            _ => null,
        };

    private static SyntaxNode Simple(SyntaxNode name) => name.Kind == "generic_name" ? name.First : name;

    // The grammar makes "this" a keyword rather than a named node.
    private static SyntaxNode Operand(SyntaxNode node) => node.Has("this") ? node.Child("this") : node.Last;

    private Node? Type(SyntaxNode node) =>
        node.Kind switch
        {
            "generic_name" when node.First.Span is "Task" or "ValueTask" && node.Size < 100 => Type(node.Last.First),
            "identifier" or "predefined_type" or "generic_name" when node.Span is not "var" => NameOf(Simple(node)),
            "qualified_name" => Dotted(node.Text.Split('<')[0].Replace("global::", ""), At(node)),
            "alias_qualified_name" => Type(node["name"]),
            "nullable_type" or "ref_type" or "scoped_type" or "primary_constructor_base_type" => Type(node["type"]),
            _ => null,
        };

    private Node As(SyntaxNode value, SyntaxNode type) =>
        Type(type) is { } known ? new Typed(Lower(value), known) : Lower(value);

    private Node Bind(SyntaxNode name, SyntaxNode type, Node value, SyntaxNode whole = default) =>
        Set(NameOf(name), value, whole.Exists ? whole : name, Binding.Function, Type(type));

    private Node? Initial(SyntaxNode declarator, SyntaxNode type) =>
        !declarator.Has("=") ? null
        : declarator.Last.Kind == "implicit_object_creation_expression" ? New(declarator.Last, Type(type))
        : Lower(Operand(declarator));

    private Item[] Arguments(SyntaxNode list) =>
        [
            .. list.Parts()
                .Select(argument => new Item(
                    argument.Has("out") || argument.Has("ref") ? new AddressOf(Lower(argument)) : Lower(argument),
                    argument["name"].Exists ? new Literal(argument["name"].Text) : null
                )),
        ];

    private Node New(SyntaxNode node, Node? type)
    {
        var created = new Call(type ?? Node.Unknown, Arguments(node.Child("argument_list")), At(node), IsNew: true);
        return node.Child("initializer_expression") is not { Exists: true } initializer
            ? created
            : Let(created, self => initializer
                    .Parts()
                    .Select(item =>
                        item.Kind switch
                        {
                            "assignment_expression" when item["left"].Kind == "identifier" => Set(
                                MemberOf(self, item["left"], item),
                                Lower(item["right"]),
                                item
                            ),
                            "assignment_expression" => Set(
                                new Element(self, Lower(item["left"].First), At(item)),
                                Lower(item["right"]),
                                item
                            ),
                            _ => new Call(
                                new Member(self, "Add", At(item)),
                                [
                                    .. (item.Kind == "initializer_expression" ? item.Parts() : [item]).Select(
                                        part => new Item(Lower(part))
                                    ),
                                ],
                                At(item)
                            ),
                        }
                    )
                    .Append(self));
    }

    private Collection Anonymous(SyntaxNode node)
    {
        var children = node.Children();
        var values = children
            .Index()
            .Where(child =>
                child.Item.IsNamed
                && child.Item.Kind != "comment"
                && children.ElementAtOrDefault(child.Index + 1).Kind != "="
            );
        return new Collection(
            [
                .. values.Select(value => new Item(
                    Lower(value.Item),
                    new Literal(
                        (
                            value.Index > 1 && children[value.Index - 1].Kind == "=" ? children[value.Index - 2]
                            : value.Item["name"].Exists ? value.Item["name"]
                            : value.Item
                        ).Text
                    )
                )),
            ],
            IsList: false
        );
    }

    private Node Deconstruct(SyntaxNode targets, Node value) => Nested(() => Let(value, tuple => targets
                    .Parts()
                    .Select(
                        (target, index) =>
                        {
                            var element = new Element(tuple, new Literal((long)index), default);
                            var inner = target.Kind == "argument" ? target.Last : target;
                            return inner.Kind.StartsWith("tuple")
                                ? Deconstruct(inner, element)
                                : Set(Lower(inner), element, target);
                        }
                    )));

    private Case Section(SyntaxNode section, Node subject)
    {
        var labels = section
            .Parts()
            .TakeWhile(part => part.End <= section.Children().FindLast(child => child.Kind == ":").Start)
            .ToList();
        var test = Both(
            AnyOf(labels.Where(label => label.Kind != "when_clause").Select(label => Pattern(label, subject))),
            section.Child("when_clause").First,
            Lower
        );
        return new Case(
            section.Has("default") ? null : test,
            Sequence(section.Parts().Skip(labels.Count)),
            FallsThrough: true
        );
    }

    private Case Arm(SyntaxNode arm, Node subject) =>
        new(
            arm.First.Kind == "discard" && !arm.Has("when_clause")
                ? null
                : Both(Pattern(arm.First, subject), arm.Child("when_clause").First, Lower),
            Lower(arm.Last),
            FallsThrough: false
        );

    private Node Pattern(SyntaxNode node, Node subject) =>
        Nested(() =>
            node.Kind switch
            {
                "constant_pattern" => Same(subject, Lower(node.First)),
                "parenthesized_pattern" => Pattern(node.First, subject),
                "negated_pattern" => new Not(Pattern(node.First, subject)),
                "or_pattern" or "and_pattern" => Infix(
                    node["operator"].Text,
                    Pattern(node["left"], subject),
                    Pattern(node["right"], subject),
                    node
                ),
                "declaration_pattern" or "var_pattern" or "recursive_pattern" or "list_pattern" => Steps([
                    .. node.Child("property_pattern_clause")
                        .Parts()
                        .Select(part => Pattern(part.Last, MemberOf(subject, part.First, part))),
                    node["name"].Exists ? Bind(node["name"], node["type"], subject) : Node.Unknown,
                    Node.Unknown,
                ]),
                var kind => kind.EndsWith("pattern") || kind == "discard" ? Node.Unknown : Same(subject, Lower(node)),
            }
        );
}
