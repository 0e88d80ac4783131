using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>A bare name is a variable only after an assignment to it, and a call otherwise. A block is passed as a last, named argument.</summary>
internal sealed class RubyFrontEnd(Unit unit) : FrontEnd(unit)
{
    private const string BlockName = "<block>";

    private readonly Queue<SyntaxNode> _hereDocuments = [];
    private HashSet<string> _locals = [];

    public override Dialect Dialect { get; } =
        new(Linkage.Global)
        {
            HasImplicitThis = true,
            OverloadsArithmetic = true,
            DividesIntegers = true,
            Truthiness = Truthiness.OnlyNullIsFalse,
        };

    public override Node LowerFile(SyntaxNode root)
    {
        // A here-document's text comes after the statement that uses it.
        root.Descendants("heredoc_body").ToList().ForEach(_hereDocuments.Enqueue);
        return base.LowerFile(root);
    }

    protected override Node Infix(string symbol, Node left, Node right, SyntaxNode whole) =>
        symbol switch
        {
            "<<" or "=~" => new Call(new Member(left, symbol, At(whole)), [new Item(right)], At(whole)),
            "!~" => new Not(Infix("=~", left, right, whole)),
            _ => base.Infix(symbol, left, right, whole),
        };

    protected override Node? Convert(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => _locals.Contains(node.Text) ? NameOf(node) : CallTo(node.Text, node),
            "constant" or "global_variable" => NameOf(node),
            "instance_variable" or "class_variable" => MemberOf(Node.This, node, node),
            "self" => Node.This,
            "super" => new Call(
                new Member(new Super(), Current?.Name ?? "", At(node)),
                [.. (Current?.Parameters ?? []).SkipLast(1).Select(parameter => new Item(new Name(parameter.Name)))],
                At(node)
            ),
            "true" => Node.True,
            "false" => Node.False,
            "nil" => Node.Null,
            "integer" => Number(node),
            "simple_symbol" or "hash_key_symbol" => new Literal(node.Span.TrimStart(':').ToString()),
            "string" or "bare_string" or "bare_symbol" or "delimited_symbol" or "regex" => String(node),
            "heredoc_beginning" => HereDocument(node),
            "chained_string" => new Concat(LowerAll(node.Parts()), At(node)),
            "subshell" => CallTo("`", node, String(node)),
            "scope_resolution" => node["scope"].Exists && Unit.Declares.Contains(node["name"].Text) is false
                ? new Binary(
                    Operator.Coalesce,
                    MemberOf(Lower(node["scope"]), node["name"], node),
                    NameOf(node["name"]),
                    default
                )
                : NameOf(node["name"]),
            "element_reference" => new Element(
                Lower(node["object"]),
                node.Parts() is [_, { Kind: not "range" } key] ? Lower(key) : Node.Unknown,
                At(node)
            ),
            "call" => Call(node),
            "yield" => new Call(new Name(BlockName), Arguments(node.First), At(node)),
            "array" or "string_array" or "symbol_array" or "right_assignment_list" => new Collection(
                Arguments(node),
                IsList: true
            ),
            "argument_list" => node.Parts() is [var only] ? Lower(only) : new Collection(Arguments(node), IsList: true),
            "hash" => new Collection(Arguments(node), IsList: false),
            "binary" => Infix(node),
            "unary" => Prefix(node, Lower(node["operand"])),
            "assignment" => Bind(node["left"], Lower(node["right"]), node),
            "operator_assignment" => Bind(
                node["left"],
                Infix(node["operator"].Text.TrimEnd('='), Lower(node["left"]), Lower(node["right"]), node),
                node
            ),
            "conditional" or "if" or "elsif" => Conditional(node),
            "unless" => new If(Lower(node["condition"]), Lower(node["alternative"]), Lower(node["consequence"])),
            "if_modifier" => new If(Lower(node["condition"]), Lower(node["body"]), Node.Null),
            "unless_modifier" => new If(Lower(node["condition"]), Node.Null, Lower(node["body"])),
            "while" or "while_modifier" => new Loop(Lower(node["condition"]), Lower(node["body"]), Node.Unknown),
            "until" or "until_modifier" => new Loop(
                new Not(Lower(node["condition"])),
                Lower(node["body"]),
                Node.Unknown
            ),
            "for" => new ForEach(
                Lower(node["value"].First),
                Steps(Bind(node["pattern"], EachValue, node["pattern"]), Lower(node["body"]))
            ),
            "case" or "case_match" => Let(Lower(node["value"]), subject =>
                [
                    new Switch(
                        [
                            .. node.Parts()
                                .Where(part => part.Role != "value")
                                .Select(clause => Case(clause, node["value"].Exists ? subject : null)),
                        ],
                        TakesBreak: false
                    ),
                ]
            ),
            "rescue_modifier" => new Try(Lower(node["body"]), [Lower(node["handler"])], null),
            "begin" or "body_statement" when node.Has("rescue") || node.Has("ensure") => new Try(
                Sequence(node.Parts().Where(part => part.Kind is not ("rescue" or "ensure"))),
                LowerAll(node.Parts("rescue")),
                LowerIfAny(node.Child("ensure"))
            ),
            "rescue" => Steps(
                node["variable"].Exists ? Bind(node["variable"].First, Thrown, default) : Node.Unknown,
                Lower(node["body"])
            ),
            "begin"
            or "body_statement"
            or "block_body"
            or "then"
            or "else"
            or "do"
            or "ensure"
            or "parenthesized_statements"
            or "interpolation"
            or "pattern" => Sequence(node.Parts()),
            "return" => JumpWith(JumpKind.Return, node),
            "break" => JumpWith(JumpKind.Break, node),
            "next" => JumpWith(JumpKind.Continue, node),
            "lambda" or "block" or "do_block" => new Lambda(Method("", node)),
            "method" => Declare(node["name"].Text, new Lambda(Method(node["name"].Text, node))),
            "class" or "module" => Class(node),
            "heredoc_body" or "uninterpreted" => Node.Unknown,
            _ => null,
        };

    private Node String(SyntaxNode node) =>
        Interpolated(node, part => part.Kind == "interpolation" ? Lower(part) : null, isRaw: node.Kind == "regex");

    private Node HereDocument(SyntaxNode start)
    {
        while (_hereDocuments.TryDequeue(out var body))
        {
            if (body.Start >= start.End)
            {
                return String(body);
            }
        }

        return Node.Unknown;
    }

    private Item[] Arguments(SyntaxNode list) =>
        [
            .. list.Parts()
                .Select(node =>
                    node.Kind switch
                    {
                        "pair" => new Item(
                            node["value"].Exists ? Lower(node["value"]) : NameOf(node["key"]),
                            Lower(node["key"])
                        ),
                        "splat_argument" or "hash_splat_argument" => new Item(Lower(node.First), IsSpread: true),
                        "block_argument" => new Item(Lower(node.First), new Literal(BlockName)),
                        _ => new Item(Lower(node)),
                    }
                ),
        ];

    private Call Call(SyntaxNode node)
    {
        var (receiver, method) = (node["receiver"], node["method"]);
        var callee =
            method.Kind == "super" ? new Member(new Super(), Current?.Name ?? "", At(node))
            : !receiver.Exists ? NameOf(method)
            : method.Span is "new" or "" ? Lower(receiver)
            : MemberOf(Lower(receiver), method, node);
        Item[] block = node["block"].Exists ? [new Item(Lower(node["block"]), new Literal(BlockName))] : [];
        var end = node["block"].Exists ? Math.Max(node["arguments"].End, method.End) : node.End;
        return new Call(
            callee,
            [.. Arguments(node["arguments"]), .. block],
            new Extent(node.Start, Math.Max(end, node.Start + 1)),
            IsNew: receiver.Exists && method.Span is "new"
        );
    }

    private Node Bind(SyntaxNode target, Node value, SyntaxNode whole) =>
        Nested(() =>
            target.Kind switch
            {
                "identifier" => Set(
                    NameOf(target),
                    value,
                    whole,
                    _locals.Add(target.Text) ? Binding.Function : Binding.Existing
                ),
                "constant" or "global_variable" => Current is null
                    ? Declare(target.Text, value)
                    : Set(NameOf(target), value, whole),
                "call" => Set(MemberOf(Lower(target["receiver"]), target["method"], target), value, whole),
                "rest_assignment" => Bind(target.First, value, whole),
                "left_assignment_list" or "destructured_left_assignment" or "destructured_parameter" => Let(
                    value,
                    source =>
                        target
                            .Parts()
                            .Select(
                                (part, index) =>
                                    Bind(
                                        part,
                                        part.Kind == "rest_assignment"
                                            ? source
                                            : new Element(source, new Literal((long)index), default),
                                        whole
                                    )
                            )
                ),
                _ => Set(Lower(target), value, whole),
            }
        );

    private Case Case(SyntaxNode clause, Node? subject) =>
        new(
            clause.Kind switch
            {
                "when" => AnyOf(
                    clause
                        .Fields("pattern")
                        .Select(pattern =>
                            subject is null ? Lower(pattern)
                            : pattern.First.Kind is "string" or "simple_symbol" or "integer" or "nil"
                                ? Same(subject, Lower(pattern.First))
                            : NoData(Lower(pattern))
                        )
                ),
                "in_clause" => Steps([
                    .. clause["pattern"]
                        .Descendants("identifier")
                        .Concat(clause["pattern"].Descendants("hash_key_symbol"))
                        .Select(name =>
                            Set(
                                NameOf(name),
                                new Opaque([subject ?? Node.Unknown]),
                                name,
                                _locals.Add(name.Text) ? Binding.Function : Binding.Existing
                            )
                        ),
                    Node.Unknown,
                ]),
                _ => null,
            },
            Lower(clause.Kind == "else" ? clause : clause["body"]),
            FallsThrough: false
        );

    private Function Method(string name, SyntaxNode node, bool isStatic = false) =>
        Define(name == "initialize" ? Function.Constructor : name, node, function =>
        {
            var (outer, isBlock) = (_locals, name is "");
            _locals = isBlock ? [.. outer] : [];
            var parameters = node["parameters"].Parts();
            _locals.UnionWith(parameters.Select(NameOfParameter));
            function.Parameters =
            [
                .. parameters
                    .Where(item => item.Kind != "block_parameter")
                    .Select(item => new Parameter(
                        NameOfParameter(item),
                        At(item),
                        null,
                        LowerIfAny(item["value"]),
                        item.Kind switch
                        {
                            "splat_parameter" => ParameterKind.Rest,
                            "hash_splat_parameter" => ParameterKind.Keywords,
                            _ => ParameterKind.Plain,
                        }
                    )),
                .. isBlock ? [] : (Parameter[])[new(BlockName, default)],
            ];
            var prologue = parameters
                .Select(item =>
                    item.Kind switch
                    {
                        "block_parameter" => new Alias(NameOfParameter(item), BlockName),
                        "destructured_parameter" => Bind(item, new Name(NameOfParameter(item)), item),
                        _ => Node.Unknown,
                    }
                )
                .ToList();
            var body = node.Kind == "lambda" ? node["body"]["body"] : node["body"];
            function.Body = Steps([
                .. prologue,
                new Jump(JumpKind.Return, Lower(body), At(body.Last.Exists ? body.Last : body)),
            ]);
            (function.IsArrow, function.IsStatic) = (isBlock, isStatic);
            _locals = outer;
        });

    private string NameOfParameter(SyntaxNode node) => (node["name"].Exists ? node["name"] : node).Text;

    /// <summary>Classes are declared flat, under their last name.</summary>
    private Block Class(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text.Split("::")[^1]);
        Unit.Classes.Add(definition);
        definition.Bases.AddRange(LowerAll(node["superclass"].Parts()));
        List<Node> declarations = [Declare(definition.Name, new ClassNode(definition))];
        foreach (var member in Members(node["body"]))
        {
            var arguments = member["arguments"].Parts();
            switch (member.Kind, member["method"].Text)
            {
                case ("method" or "singleton_method", _):
                    definition.Add(Method(member["name"].Text, member, isStatic: member.Kind == "singleton_method"));
                    break;
                case ("singleton_class", _):
                    member["body"]
                        .Parts("method")
                        .ForEach(method => definition.Add(Method(method["name"].Text, method, isStatic: true)));
                    break;
                case ("class" or "module", _):
                    declarations.Add(Lower(member));
                    break;
                case ("assignment", _):
                    definition.Fields[member["left"].Text] = new Field(null, Lower(member["right"]), IsStatic: true);
                    break;
                case ("call", "include" or "extend" or "prepend"):
                    definition.Bases.AddRange(LowerAll(arguments));
                    break;
                case ("call", "attr_reader" or "attr_writer" or "attr_accessor"):
                    arguments.ForEach(symbol => AddAccessors(definition, symbol.Text.Trim(':', '"', '\'')));
                    break;
                case ("call", "scope") when arguments is [var name, { Kind: "lambda" } body]:
                    definition.Add(Method(name.Text.TrimStart(':'), body, isStatic: true));
                    break;
                case ("call", "private" or "protected" or "public") when arguments is [{ Kind: "method" } method]:
                    definition.Add(Method(method["name"].Text, method));
                    break;
                default:
                    definition.Fields[$"<{member.Start}>"] = new Field(null, Lower(member), IsStatic: true);
                    break;
            }
        }

        return Steps([.. declarations]);
    }

    private void AddAccessors(ClassDefinition definition, string name)
    {
        var field = new Member(Node.This, $"@{name}", default);
        definition.Add(Define(name, default, function => function.Body = Steps(new Jump(JumpKind.Return, field))));
        definition.Add(
            Define($"{name}=", default, function =>
                (function.Parameters, function.Body) = (
                    [new Parameter("value", default)],
                    Set(field, new Name("value"), default)
                )
            )
        );
    }
}
