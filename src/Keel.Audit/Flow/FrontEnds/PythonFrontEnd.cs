using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

internal sealed class PythonFrontEnd(Unit unit) : FrontEnd(unit)
{
    public override Dialect Dialect { get; } =
        new(Linkage.DottedModules) { OverloadsArithmetic = true, IteratesKeys = true };

    protected override Node? Convert(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => NameOf(node),
            "true" => Node.True,
            "false" => Node.False,
            "none" => Node.Null,
            "integer" => Number(node),
            "string" => Interpolated(
                node,
                part => part.Kind == "interpolation" ? Lower(part["expression"]) : null,
                isRaw: node.First.Span.ContainsAny('r', 'R')
            ),
            "concatenated_string" => new Concat(LowerAll(node.Parts()), At(node)),
            "attribute" => MemberOf(Lower(node["object"]), node["attribute"], node),
            "subscript" => node["subscript"].Kind == "slice"
                ? Slice(node)
                : new Element(Lower(node["value"]), Lower(node["subscript"]), At(node)),
            "call" => Call(node),
            "list" or "tuple" or "set" or "expression_list" => new Collection(Items(node), IsList: true),
            "dictionary" => new Collection(Items(node), IsList: false),
            "list_comprehension" or "set_comprehension" or "generator_expression" or "dictionary_comprehension" =>
                Comprehension(node),
            "parenthesized_expression" or "await" or "decorator" => Lower(node.First),
            "expression_statement" => node is { First.Kind: "string", Last.Start: var last } && last == node.Start
                ? Node.Unknown
            : node.Size == node.First.Size + 1 ? Lower(node.First)
            : Sequence(node.Parts()),
            "binary_operator" or "boolean_operator" => Infix(node),
            "comparison_operator" => node.Parts() is [var left, var right]
                ? Infix(node["operators"].Kind, Lower(left), Lower(right), node)
                : NoData(LowerAll(node.Parts())),
            "not_operator" or "unary_operator" => Prefix(node, Lower(node["argument"])),
            "conditional_expression" when node.Parts() is [var then, var condition, var otherwise] => new If(
                Lower(condition),
                Lower(then),
                Lower(otherwise)
            ),
            "named_expression" => Bind(node["name"], Lower(node["value"]), node),
            "assignment" => node["right"].Exists ? Bind(node["left"], Lower(node["right"]), node) : Node.Unknown,
            "augmented_assignment" => Update(
                node,
                Lower(node["left"]),
                node["operator"].Text,
                Lower(node["right"]),
                Binding.Function
            ),
            "lambda" => new Lambda(Method("", node, [], isMethod: false)),
            "block" or "finally_clause" => Sequence(node.Parts()),
            "else_clause" => Lower(node["body"]),
            "if_statement" => new Switch(
                [
                    .. node.Fields("alternative")
                        .Prepend(node)
                        .Select(clause => new Case(
                            LowerIfAny(clause["condition"]),
                            Lower(clause.Kind == "else_clause" ? clause : clause["consequence"]),
                            FallsThrough: false
                        )),
                ],
                TakesBreak: false
            ) switch
            {
                { Cases: [{ Test: { } test } only] } => new If(test, only.Body, Node.Unknown),
                var chain => chain,
            },
            "while_statement" => WithElse(node, new Loop(Lower(node["condition"]), Lower(node["body"]), Node.Unknown)),
            "for_statement" => WithElse(
                node,
                new ForEach(
                    Lower(node["right"]),
                    Steps(Bind(node["left"], EachValue, node["left"]), Lower(node["body"]))
                )
            ),
            "match_statement" => Match(node),
            "try_statement" => new Try(
                Steps(Lower(node["body"]), Lower(node.Child("else_clause"))),
                LowerAll(node.Parts("except_clause")),
                LowerIfAny(node.Child("finally_clause"))
            ),
            "except_clause" => Steps(
                node["value"]["alias"].Exists ? Bind(node["value"]["alias"], Thrown, default) : Node.Unknown,
                Lower(node.Last)
            ),
            "with_statement" => Steps([
                .. node
                    .First.Parts()
                    .Select(item =>
                        item["value"].Kind == "as_pattern"
                            ? Bind(
                                item["value"]["alias"],
                                new Call(new Member(Lower(item["value"].First), "__enter__", At(item)), [], At(item)),
                                item
                            )
                            : Lower(item["value"])
                    ),
                Lower(node["body"]),
            ]),
            "return_statement" => JumpWith(JumpKind.Return, node),
            "raise_statement" => JumpWith(JumpKind.Throw, node),
            "yield" => new Jump(
                JumpKind.Yield,
                node.Has("from") ? new Element(Lower(node.First), null, default) : Lower(node.First)
            ),
            "break_statement" => JumpTo(JumpKind.Break, node),
            "continue_statement" => JumpTo(JumpKind.Continue, node),
            "assert_statement" => new If(Lower(node.First), Node.Unknown, new Jump(JumpKind.Throw, Node.Unknown)),
            "delete_statement" => node.First.Kind == "subscript"
                ? new Call(
                    new Member(Lower(node.First["value"]), "pop", At(node)),
                    [new Item(Lower(node.First["subscript"]))],
                    At(node)
                )
                : Set(Lower(node.First), Node.Unknown, node),
            "global_statement" or "nonlocal_statement" => Steps(
                node.Parts<PythonFrontEnd, Node>(this, static (self, name) => self.Outer(name))
            ),
            "import_statement" or "import_from_statement" => Import(node),
            "function_definition" or "class_definition" or "decorated_definition" => Definition(node)
                is var (name, value)
                ? Declare(name, value, isGlobal: false)
                : null,
            "future_import_statement" or "type_alias_statement" => Node.Unknown,
            _ => null,
        };

    private Node Match(SyntaxNode node) =>
        Let(node.Fields("subject") is [var one] ? Lower(one) : ListOf(LowerAll(node.Fields("subject"))), subject =>
            [
                new Switch(
                    [.. node["body"].Parts("case_clause").Select(clause => Case(clause, subject))],
                    TakesBreak: false
                ),
            ]
        );

    private Alias Outer(SyntaxNode name)
    {
        Unit.Reassigned.Add(name.Text);
        return new Alias(name.Text, name.Text, IsGlobal: name.Parent.Kind == "global_statement");
    }

    private Item[] Items(SyntaxNode list) => list.Parts(this, static (self, part) => self.Item(part));

    private Item Item(SyntaxNode node) =>
        node.Kind switch
        {
            "list_splat" or "dictionary_splat" => new Item(Lower(node.First), IsSpread: true),
            "keyword_argument" => new Item(Lower(node["value"]), LiteralOf(node["name"].Span)),
            "pair" => new Item(Lower(node["value"]), Lower(node["key"])),
            _ => new Item(Lower(node)),
        };

    private Call Call(SyntaxNode node)
    {
        var (function, list) = (node["function"], node["arguments"]);
        var callee =
            function["object"]["function"].Span is "super"
                ? new Member(new Super(), MethodName(function["attribute"].Text), At(function))
            : function["attribute"].Span is "__init__" ? new Member(new Super(), Function.Constructor, At(function))
            : Lower(function);
        var arguments = list.Kind == "argument_list" ? Items(list) : [Item(list)];
        var passesSelf =
            list.Kind == "argument_list"
            && arguments.Length > 0
            && function["attribute"].Span is "__init__"
            && function["object"].Kind != "call";
        return new Call(callee, passesSelf ? arguments[1..] : arguments, At(node));
    }

    private Slice Slice(SyntaxNode node)
    {
        var slice = node["subscript"];
        var colon = slice.Child(":").Start;
        var (from, to) = (
            slice.Parts().Find(bound => bound.End <= colon),
            slice.Parts().Find(bound => bound.Start > colon)
        );
        return slice.Parts(":").Count > 1
            ? new Slice(Lower(node["value"]), Node.Unknown, Node.Unknown)
            : new Slice(Lower(node["value"]), LowerIfAny(from) ?? Node.Null, LowerIfAny(to) ?? Node.Null);
    }

    private Node Comprehension(SyntaxNode node) =>
        Let(new Collection([], IsList: node["body"].Kind != "pair"), result =>
        {
            var item = Item(node["body"]);
            var loops = Enumerable
                .Reverse(node.Parts().Skip(1).Take(50))
                .Aggregate(Set(new Element(result, item.Key, default), item.Value, default), (inner, clause) =>
                    clause.Kind == "if_clause"
                        ? new If(Lower(clause.First), inner, Node.Unknown)
                        : new ForEach(
                            Lower(clause["right"]),
                            Steps(Bind(clause["left"], EachValue, default, Binding.Block), inner)
                        )
                );
            return [new Block([loops], HasScope: true), result];
        });

    /// <summary>A loop's else runs unless a break ended the loop.</summary>
    private Node WithElse(SyntaxNode node, Node loop) =>
        node["alternative"].Exists ? Steps(loop, new If(Node.Unknown, Lower(node["alternative"]), Node.Unknown)) : loop;

    private Node Bind(SyntaxNode target, Node value, SyntaxNode whole, Binding binding = Binding.Function) =>
        Nested(() =>
            target.Kind switch
            {
                "as_pattern_target" or "parenthesized_expression" => Bind(target.First, value, whole, binding),
                "pattern_list" or "tuple_pattern" or "list_pattern" or "tuple" or "list" => Unpack(
                    target,
                    value,
                    (part, element) => Bind(part, element, whole, binding)
                ),
                _ => Set(Lower(target), value, whole, binding),
            }
        );

    private Node Unpack(SyntaxNode targets, Node value, Func<SyntaxNode, Node, Node> bind) => Let(value, sequence =>
        {
            var parts = targets.Parts();
            var star = parts.FindIndex(part => part.Span.StartsWith('*'));
            return parts
                .Select(
                    (part, index) =>
                        index == star
                            ? bind(
                                part.First,
                                new Slice(
                                    sequence,
                                    new Literal((long)index),
                                    index == parts.Count - 1 ? Node.Null : new Literal((long)index + 1 - parts.Count)
                                )
                            )
                            : bind(
                                part,
                                new Element(
                                    sequence,
                                    new Literal((long)(star >= 0 && index > star ? index - parts.Count : index)),
                                    default
                                )
                            )
                )
                .Append(Node.Unknown);
        });

    private Case Case(SyntaxNode clause, Node subject)
    {
        var test = clause.Parts("case_pattern") is [var only]
            ? Pattern(only, subject)
            : Steps([
                .. clause
                    .Parts("case_pattern")
                    .Select((part, index) => Pattern(part, new Element(subject, new Literal((long)index), default))),
                Node.Unknown,
            ]);
        return new Case(Both(test, clause["guard"].First, Lower), Lower(clause["consequence"]), FallsThrough: false);
    }

    private Node Pattern(SyntaxNode node, Node subject) =>
        Nested(() =>
            node.Kind switch
            {
                "case_pattern" => node.Span is "_" ? Node.True
                : node.Has("-") ? Node.Unknown
                : Pattern(node.First, subject),
                "union_pattern" => AnyOf(node.Parts().Select(part => Pattern(part, subject))),
                "as_pattern" => Steps(Bind(node.Last, subject, node), Pattern(node.First, subject)),
                "identifier" or "splat_pattern" or "dotted_name" when !node.Span.Contains('.') => Steps(
                    Bind(node.Kind == "identifier" ? node : node.First, subject, node),
                    Node.True
                ),
                "list_pattern" or "tuple_pattern" => Unpack(node, subject, Pattern),
                "dict_pattern" => Steps([
                    .. node.Fields("key")
                        .Zip(node.Fields("value"), (key, value) =>
                            Pattern(value, new Element(subject, Lower(key), default))
                        ),
                    Node.Unknown,
                ]),
                "class_pattern" => Steps([
                    .. node.Parts()
                        .Skip(1)
                        .Select(part =>
                            Pattern(part, part.First.Kind == "keyword_pattern" ? subject : new Opaque([subject]))
                        ),
                    Node.Unknown,
                ]),
                "keyword_pattern" => Pattern(node.Last, MemberOf(subject, node.First, node)),
                _ => Same(subject, node.Kind == "dotted_name" ? Dotted(node.Text, At(node)) : Lower(node)),
            }
        );

    private Block Import(SyntaxNode node)
    {
        var module = node["module_name"].Text;
        Unit.Opened.AddRange(node.Has("wildcard_import") ? [module] : []);
        return Steps([
            .. node.Fields("name")
                .Select(item =>
                {
                    var (name, alias) =
                        item.Kind == "aliased_import" ? (item["name"].Text, item["alias"].Text) : (item.Text, null);
                    var first = name.Split('.')[0];
                    return Declare(
                        alias ?? first,
                        module is ""
                            ? new Import(alias is null ? first : name)
                            : new Member(new Import(module), name, At(item)),
                        isGlobal: false
                    );
                }),
        ]);
    }

    private static string MethodName(string name) =>
        name switch
        {
            "__init__" => Function.Constructor,
            "__call__" => "()",
            "__getitem__" => "[]",
            "__setitem__" => "[]=",
            _ => name,
        };

    private Node? Type(SyntaxNode node) =>
        (node.Kind == "type" ? node.First : node) switch
        {
            { Kind: "identifier" or "attribute" } plain => Lower(plain),
            { Kind: "string" } quoted when quoted.Span.Trim("'\"") is var name && !name.ContainsAny("[|(") => Dotted(
                name.ToString(),
                At(quoted)
            ),
            { Kind: "generic_type" } generic when generic.First.Span is "Optional" or "Annotated" => Nested(() =>
                Type(generic.Last.First) ?? Node.Unknown
            ),
            { Kind: "binary_operator" } union when union["right"].Kind == "none" => Nested(() =>
                Type(union["left"]) ?? Node.Unknown
            ),
            _ => null,
        };

    private Parameter Parameter(SyntaxNode node)
    {
        var name =
            node["name"].Exists ? node["name"]
            : node.Kind == "typed_parameter" ? node.First
            : node;
        var kind = name.Kind switch
        {
            "list_splat_pattern" => ParameterKind.Rest,
            "dictionary_splat_pattern" => ParameterKind.Keywords,
            _ => ParameterKind.Plain,
        };

        // A call as the default, or inside Annotated[...], says where a framework gets the argument.
        var markers = node["type"]
            .First.Last.Parts()
            .Select(part => part.First)
            .Append(node["value"])
            .Where(part => part.Kind == "call");
        return new Parameter(
            name.Span.TrimStart('*').ToString(),
            At(name),
            Type(node["type"]),
            LowerIfAny(node["value"]),
            kind
        )
        {
            Annotations = [.. markers.Select(call => call["function"].Text)],
        };
    }

    private Function Method(string name, SyntaxNode node, string[] decorators, bool isMethod) =>
        Define(name, node, function =>
        {
            Parameter[] parameters =
            [
                .. node["parameters"].Parts().Where(part => !part.Kind.EndsWith("separator")).Select(Parameter),
            ];
            var takesSelf =
                isMethod && !decorators.Contains("staticmethod") && parameters is [{ Kind: ParameterKind.Plain }, ..];
            var body = node.Kind == "lambda" ? Returning(node["body"]) : Lower(node["body"]);
            function.Parameters = takesSelf ? parameters[1..] : parameters;
            function.Body =
                takesSelf && body is Block block
                    ? Steps([Declare(parameters[0].Name, Node.This), .. block.Nodes])
                    : body;
            (function.Annotations, function.ReturnType, function.IsArrow) = (
                decorators,
                Type(node["return_type"]),
                !isMethod
            );
            function.IsStatic = isMethod && (!takesSelf || decorators.Contains("classmethod"));
            function.IsGetter = decorators.Any(decorator => decorator.EndsWith("property"));
        });

    private (string Name, Node Value)? Definition(SyntaxNode node, ClassDefinition? owner = null)
    {
        var decorators = node.Parts("decorator");
        string[] names =
        [
            .. decorators.Select(decorator =>
                (decorator.First.Kind == "call" ? decorator.First["function"] : decorator.First).Text
            ),
        ];
        node = node.Kind == "decorated_definition" ? node["definition"] : node;
        var name = node["name"].Text;
        if (node.Kind == "class_definition")
        {
            return (name, Nested(() => Class(node, names)));
        }

        var method = Method(
            owner is null ? name
                : names.Contains($"{name}.setter") ? $"{name}="
                : names.Contains($"{name}.deleter") ? $"del {name}"
                : MethodName(name),
            node,
            names,
            isMethod: owner is not null
        );
        owner?.Methods.Remove(method.Name);
        owner?.Add(method);
        return owner is null
            ? (
                name,
                Enumerable
                    .Reverse(decorators)
                    .Aggregate((Node)new Lambda(method), (inner, decorator) =>
                        new Decorated(inner, Lower(decorator), At(decorator))
                    )
            )
            : null;
    }

    private ClassNode Class(SyntaxNode node, string[] decorators)
    {
        var definition = new ClassDefinition(node["name"].Text)
        {
            Annotations = decorators,
            IsRecord = decorators.Any(name => name.EndsWith("dataclass")),
        };
        Unit.Classes.Add(definition);
        var bases = node["superclasses"].Parts().FindAll(part => part.Kind != "keyword_argument");
        definition.Bases.AddRange(bases.Select(part => Lower(part.Kind == "subscript" ? part["value"] : part)));
        definition.IsEnum = bases.Exists(part => part.Span.EndsWith("Enum"));
        definition.IsRecord |= bases.Exists(part => part.Span.EndsWith("NamedTuple"));
        foreach (var member in Members(node["body"], "expression_statement"))
        {
            if (member.Kind == "assignment" && member["left"].Kind == "identifier")
            {
                definition.Fields[member["left"].Text] = new Field(
                    Type(member["type"]),
                    LowerIfAny(member["right"]),
                    IsStatic: member["right"].Exists
                );
            }
            else if (member.Kind.EndsWith("_definition") && Definition(member, definition) is var (name, nested))
            {
                definition.Fields[name] = new Field(null, nested, IsStatic: true);
            }
        }

        return new ClassNode(definition);
    }
}
