using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

internal sealed class JavaFrontEnd(Unit unit) : FrontEnd(unit)
{
    public override Dialect Dialect { get; } =
        new(Linkage.Namespaces)
        {
            HasImplicitThis = true,
            HasOverloads = true,
            DividesIntegers = true,
        };

    protected override Node? Convert(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => NameOf(node),
            "this" => Node.This,
            "super" => new Super(),
            "true" => Node.True,
            "false" => Node.False,
            "null_literal" => Node.Null,
            "decimal_integer_literal" => Number(node),
            "string_literal" => Interpolated(node, part => Lower(part.First)),
            "character_literal" => Quoted(node.Span is [_, .. var inner, _] ? inner : ""),
            "field_access" => node["field"].Kind == "this"
                ? new Name($"{node["object"].Text.Split('.')[^1]}.this")
                : MemberOf(Lower(node["object"]), node["field"], node),
            "array_access" => new Element(Lower(node["array"]), Lower(node["index"]), At(node)),
            "method_invocation" => new Call(
                node["object"].Exists ? MemberOf(Lower(node["object"]), node["name"], node) : NameOf(node["name"]),
                Arguments(node),
                At(node)
            ),
            "object_creation_expression" => new Call(
                node.Has("class_body") ? Anonymous(node) : Type(node["type"]) ?? Node.Unknown,
                Arguments(node),
                At(node),
                IsNew: true
            ),
            "explicit_constructor_invocation" => new Call(
                new Member(Lower(node["constructor"]), Function.Constructor, At(node)),
                Arguments(node),
                At(node)
            ),
            "method_reference" => new Member(
                Type(node.First) ?? Lower(node.First),
                node.Span.EndsWith("::new") ? "new" : node.Last.Text,
                At(node)
            ),
            "class_literal" => Type(node.First),
            "array_creation_expression" => LowerIfAny(node["value"]) ?? ListOf([]),
            "array_initializer" => ListOf(LowerAll(node.Parts())),
            "parenthesized_expression" or "expression_statement" => Lower(node.First),
            "cast_expression" => Type(node["type"]) is { } type
                ? new Typed(Lower(node["value"]), type)
                : Lower(node["value"]),
            "instanceof_expression" => InstanceOf(node),
            "binary_expression" => Infix(node),
            "unary_expression" => Prefix(node, Lower(node["operand"])),
            "update_expression" => Increment(node, Lower(node.First)),
            "assignment_expression" => Update(node, Lower(node["left"]), node["operator"].Text, Lower(node["right"])),
            "ternary_expression" or "if_statement" => Conditional(node),
            "lambda_expression" => new Lambda(Method("", node)),
            "local_variable_declaration" => Variables(node),
            "resource" => node["name"].Exists
                ? Bind(node["name"], node["type"], Lower(node["value"]), node)
                : Node.Unknown,
            "block" or "constructor_body" or "resource_specification" or "synchronized_statement" or "finally_clause" =>
                Sequence(node.Parts()),
            "while_statement" or "do_statement" => new Loop(
                Lower(node["condition"]),
                Lower(node["body"]),
                Node.Unknown,
                TestsFirst: node.Kind == "while_statement"
            ),
            "for_statement" => Steps([
                .. LowerAll(node.Fields("init")),
                new Loop(
                    LowerIfAny(node["condition"]) ?? Node.True,
                    Lower(node["body"]),
                    Sequence(node.Fields("update"))
                ),
            ]),
            "enhanced_for_statement" => new ForEach(
                Lower(node["value"]),
                Steps(Bind(node["name"], node["type"], EachValue), Lower(node["body"]))
            ),
            "switch_expression" => Choice(node),
            "try_statement" or "try_with_resources_statement" => new Try(
                Steps(Lower(node["resources"]), Lower(node["body"])),
                LowerAll(node.Parts("catch_clause")),
                LowerIfAny(node.Child("finally_clause"))
            ),
            "catch_clause" => Steps(
                Bind(node.First["name"], node.First.Child("catch_type").First, Thrown),
                Lower(node["body"])
            ),
            "labeled_statement" => new Labelled(node.First.Text, Lower(node.Last)),
            "return_statement" => JumpWith(JumpKind.Return, node),
            "throw_statement" => JumpWith(JumpKind.Throw, node),
            "yield_statement" => JumpWith(JumpKind.Break, node),
            "break_statement" => JumpTo(JumpKind.Break, node),
            "continue_statement" => JumpTo(JumpKind.Continue, node),
            "package_declaration" or "import_declaration" => Import(node),
            "class_declaration" or "interface_declaration" or "enum_declaration" or "record_declaration" => Declare(
                node["name"].Text,
                Class(node)
            ),
            "method_declaration" => Declare(
                node["name"].Text,
                new Lambda(Method(node["name"].Text, node)),
                isGlobal: false
            ),
            "annotation_type_declaration" or "module_declaration" => Node.Unknown,
            _ => null,
        };

    private Node InstanceOf(SyntaxNode node) =>
        Let(Lower(node["left"]), subject =>
            [
                node["name"].Exists ? Bind(node["name"], node["right"], subject) : Pattern(node["pattern"], subject),
                Node.Unknown,
            ]
        );

    private Block Variables(SyntaxNode node) =>
        Steps([
            .. node.Fields("declarator")
                .Select(item =>
                    Bind(item["name"], item["dimensions"].Exists ? default : node["type"], Lower(item["value"]), item)
                ),
        ]);

    private Node Choice(SyntaxNode node) =>
        Let(Lower(node["condition"]), subject =>
            [new Switch([.. node["body"].Parts().Select(group => Case(group, subject))], TakesBreak: true)]
        );

    private Node Import(SyntaxNode node)
    {
        var name = node.Parts().FindLast(part => part.Kind.EndsWith("identifier")).Text;
        if (node.Kind == "package_declaration")
        {
            Unit.Namespace = name;
        }
        else if (node.Has("asterisk"))
        {
            Unit.Opened.Add(name);
        }
        else
        {
            Unit.Aliases[name[(name.LastIndexOf('.') + 1)..]] = name;
        }

        return Node.Unknown;
    }

    /// <summary>Null where the type says nothing: <c>var</c>, and arrays, whose elements may be data whatever their type.</summary>
    private Node? Type(SyntaxNode node) =>
        node.Kind switch
        {
            "generic_type" => Type(node.First),
            "type_identifier"
            or "integral_type"
            or "floating_point_type"
            or "boolean_type" when node.Span is not "var" => NameOf(node),
            "scoped_type_identifier" => Dotted(node.Text, At(node)),
            _ => null,
        };

    private Node? Declared(SyntaxNode type) =>
        WithItems(Type(type), Type(type.Kind == "generic_type" ? type.Last.First : type["element"]));

    private Node Bind(SyntaxNode name, SyntaxNode type, Node value, SyntaxNode whole = default) =>
        Set(NameOf(name), value, whole.Exists ? whole : name, Binding.Function, Type(type));

    private Item[] Arguments(SyntaxNode node) =>
        node["arguments"].Parts(this, static (self, argument) => new Item(self.Lower(argument)));

    private Case Case(SyntaxNode group, Node subject)
    {
        var labels = group.Parts("switch_label");
        var tests = labels.SelectMany(label =>
            label
                .Parts()
                .Where(part => part.Kind != "guard")
                .Select(part =>
                    Both(
                        part.Kind == "pattern" ? Pattern(part, subject) : Same(subject, Lower(part)),
                        label.Child("guard").First,
                        Lower
                    )
                )
        );
        return new Case(
            labels.Exists(label => label.Has("default")) ? null : AnyOf(tests),
            Sequence(group.Parts().Skip(labels.Count)),
            FallsThrough: group.Kind != "switch_rule"
        );
    }

    private Node Pattern(SyntaxNode node, Node subject) =>
        Nested(() =>
            node.Kind switch
            {
                "pattern" => Pattern(node.First, subject),
                "type_pattern" or "record_pattern_component" => Steps(
                    Bind(node.Last, node.First, subject),
                    Node.Unknown
                ),
                "record_pattern" => Steps([
                    .. node.Last.Parts().Select(part => Pattern(part, new Opaque([subject]))),
                    Node.Unknown,
                ]),
                _ => Node.Unknown,
            }
        );

    private static string[] Annotations(SyntaxNode node) =>
        [.. node.Child("modifiers").Parts().Select(annotation => annotation["name"].Text)];

    private Parameter Parameter(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => new Parameter(node.Text, At(node)),
            "spread_parameter" => new Parameter(node.Last["name"].Text, At(node), Kind: ParameterKind.Rest),
            _ => new Parameter(
                node["name"].Text,
                At(node["name"]),
                node["dimensions"].Exists ? null : Declared(node["type"])
            )
            {
                Annotations = Annotations(node),
            },
        };

    private Function Method(string name, SyntaxNode node) => Define(name, node, function =>
        {
            var (parameters, body, modifiers) = (node["parameters"], node["body"], node.Child("modifiers"));
            function.Parameters =
            [
                .. (parameters.Kind == "identifier" ? [parameters] : parameters.Parts()).Select(Parameter),
            ];
            function.Body = body.Kind is "block" or "constructor_body" or "" ? LowerIfAny(body) : Returning(body);
            (function.ReturnType, function.Annotations, function.AnnotationText) = (
                Type(node["type"]),
                Annotations(node),
                Spelling(modifiers.Parts("annotation"))
            );
            (function.IsStatic, function.IsPublic, function.IsArrow) = (
                modifiers.Has("static"),
                modifiers.Has("public"),
                name is ""
            );
        });

    private ClassNode Anonymous(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["type"].Text) { Bases = { Type(node["type"]) ?? Node.Unknown } };
        Unit.Classes.Add(definition);
        AddMembers(definition, node.Child("class_body"));
        return new ClassNode(definition);
    }

    private Node Class(SyntaxNode node) =>
        Nested(() =>
        {
            var definition = new ClassDefinition(node["name"].Text)
            {
                Annotations = Annotations(node),
                IsEnum = node.Kind == "enum_declaration",
                IsRecord = node.Kind == "record_declaration",
            };
            Unit.Classes.Add(definition);
            (definition.IsInterface, definition.AnnotationText) = (
                node.Kind == "interface_declaration",
                Spelling(node.Child("modifiers").Parts("annotation"))
            );
            var interfaces = node["interfaces"].First.Parts().Concat(node.Child("extends_interfaces").First.Parts());
            definition.Bases.AddRange(interfaces.Prepend(node["superclass"].First).Select(Type).OfType<Node>());
            node["parameters"]
                .Parts()
                .ForEach(component =>
                    definition.Fields[component["name"].Text] = new Field(
                        Type(component["type"]),
                        null,
                        IsStatic: false
                    )
                );
            AddMembers(definition, node["body"]);
            return new ClassNode(definition);
        });

    private void AddMembers(ClassDefinition definition, SyntaxNode body)
    {
        foreach (var member in Members(body, "enum_body_declarations"))
        {
            switch (member.Kind)
            {
                case "method_declaration" or "constructor_declaration":
                    definition.Add(
                        Method(member.Kind == "method_declaration" ? member["name"].Text : Function.Constructor, member)
                    );
                    break;
                case "static_initializer":
                    definition.Add(
                        Define(Function.StaticConstructor, member, function =>
                            (function.Body, function.IsStatic) = (Lower(member.First), true)
                        )
                    );
                    break;
                case "block":
                    definition.Fields[$"<{member.Start}>"] = new Field(null, Lower(member), IsStatic: false);
                    break;
                case "field_declaration" or "constant_declaration":
                    member.Fields("declarator").ForEach(declarator => AddField(definition, member, declarator));
                    break;
                case "enum_constant":
                    definition.Fields[member["name"].Text] = new Field(
                        null,
                        new Call(new Name(definition.Name), Arguments(member), At(member), IsNew: true),
                        IsStatic: true
                    );
                    break;
                case "class_declaration" or "interface_declaration" or "enum_declaration" or "record_declaration":
                    definition.Fields[member["name"].Text] = new Field(null, Class(member), IsStatic: true);
                    break;
            }
        }
    }

    private void AddField(ClassDefinition definition, SyntaxNode member, SyntaxNode declarator)
    {
        var (name, modifiers) = (declarator["name"].Text, member.Child("modifiers"));

        // A framework may fill an annotated field. Models see the annotation as a call with its argument.
        var annotation = modifiers.Child("annotation");
        var injected =
            annotation["arguments"].First.Kind == "string_literal"
                ? new Call(
                    Dotted($"@.{annotation["name"].Text}", At(annotation)),
                    Arguments(annotation),
                    At(annotation)
                )
                : null;
        if (
            (modifiers.First.Exists && injected is null)
            || definition.Annotations.Length > 0 && !modifiers.Has("final")
        )
        {
            Unit.Reassigned.Add(name);
        }

        definition.Fields[name] = new Field(
            Declared(member["type"]),
            LowerIfAny(declarator["value"]) ?? injected,
            modifiers.Has("static") || member.Kind == "constant_declaration"
        );
    }
}
