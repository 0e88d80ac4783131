using System.Text;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Lowers one file's syntax tree into the intermediate form. This holds what all languages share.</summary>
internal abstract class FrontEnd(Unit unit)
{
    /// <summary>What is nested deeper is left out, and the file is reported as partly analysed.</summary>
    private const int MaxDepth = 500;

    private const int MaxLiteralLength = 2000;

    private static readonly string[] CollectionNames = ["List", "Set", "Collection", "Enumerable", "Array", "Optional"];

    private int _depth,
        _temporaries;

    public abstract Dialect Dialect { get; }

    protected Unit Unit => unit;

    /// <summary>The innermost function that is being lowered.</summary>
    protected Function? Current { get; private set; }

    public static FrontEnd For(string language, Unit unit) =>
        language switch
        {
            "csharp" => new CSharpFrontEnd(unit),
            "go" => new GoFrontEnd(unit),
            "java" => new JavaFrontEnd(unit),
            "javascript" => new JavaScriptFrontEnd(unit),
            "php" => new PhpFrontEnd(unit),
            "python" => new PythonFrontEnd(unit),
            _ => new RubyFrontEnd(unit),
        };

    public static Dialect DialectOf(string language) => For(language, new Unit("")).Dialect;

    public virtual Node LowerFile(SyntaxNode root) => Sequence(root.Parts());

    /// <summary>Null for a kind of node that the language gives no meaning.</summary>
    protected abstract Node? Convert(SyntaxNode node);

    protected Node Lower(SyntaxNode node) =>
        !node.Exists
            ? Node.Unknown
            : Nested((Self: this, Node: node), static state =>
                state.Self.Convert(state.Node) ?? state.Self.Unconverted(state.Node)
            );

    protected Node Nested(Func<Node> lower) => Nested(lower, static lower => lower());

    private Node Unconverted(SyntaxNode node) =>
        node.Kind == "ERROR" ? Sequence(node.Parts())
        : node.Size == 1 ? Node.Unknown
        : new Opaque(LowerAll(node.Parts()));

    /// <summary>Every recursion over the tree goes through here.</summary>
    private Node Nested<T>(T state, Func<T, Node> lower)
    {
        if (_depth >= MaxDepth)
        {
            unit.MarkPartial(PartialCause.NestedTooDeeply);
            return Node.Unknown;
        }

        _depth++;
        var node = lower(state);
        _depth--;
        return node;
    }

    protected Node? LowerIfAny(SyntaxNode node) => node.Exists ? Lower(node) : null;

    protected Node[] LowerAll(List<SyntaxNode> nodes)
    {
        var lowered = new Node[nodes.Count];
        for (var i = 0; i < lowered.Length; i++)
        {
            lowered[i] = Lower(nodes[i]);
        }

        return lowered;
    }

    /// <summary>Declarations of functions and classes come first, where the language lets code above them use them.</summary>
    protected Block Sequence(IEnumerable<SyntaxNode> nodes, bool hasScope = false)
    {
        var (lowered, hoisted) = (new List<Node>(), 0);
        foreach (var node in nodes)
        {
            if (Lower(node) is var step && !ReferenceEquals(step, Node.Unknown))
            {
                lowered.Insert(IsHoisted(node) ? hoisted++ : lowered.Count, step);
            }
        }

        return new Block([.. lowered], hasScope);
    }

    protected virtual bool IsHoisted(SyntaxNode node) => false;

    protected static Extent At(SyntaxNode node) => new(node.Start, node.End);

    protected static string Spelling(IEnumerable<SyntaxNode> nodes) =>
        string.Concat(nodes.Where(node => node.Span.Length < MaxLiteralLength).Select(node => node.Text));

    protected static Literal LiteralOf(ReadOnlySpan<char> text) => new(text.ToString());

    protected static Name NameOf(SyntaxNode node) => new(node.Text);

    protected static Member MemberOf(Node target, SyntaxNode name, SyntaxNode whole) =>
        new(target, name.Text, At(whole));

    protected static Call CallTo(string function, SyntaxNode whole, params Node[] arguments) =>
        new(new Name(function), [.. arguments.Select(argument => new Item(argument))], At(whole));

    protected static Collection ListOf(IEnumerable<Node> elements) =>
        new([.. elements.Select(element => new Item(element))], IsList: true);

    /// <summary>A declared type, with the type of its items if it is an array or its name is that of a collection.</summary>
    protected static Node? WithItems(Node? type, Node? itemType) =>
        itemType is not null
        && (type is null || (type is Name { Text: var name } && Array.Exists(CollectionNames, name.EndsWith)))
            ? new CollectionType(type ?? Node.Unknown, itemType)
            : type;

    protected static Node NoData(params Node[] parts) => new Opaque(parts, CarriesData: false);

    protected static Block Steps(params Node[] nodes) => new(nodes);

    protected static Node Dotted(string name, Extent at) =>
        name.Split('.', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is [var first, .. var rest]
            ? rest.Take(MaxDepth).Aggregate((Node)new Name(first), (target, member) => new Member(target, member, at))
            : Node.Unknown;

    protected static Node Number(SyntaxNode node) =>
        long.TryParse(node.Span.TrimEnd("lL"), out var value) ? new Literal(value) : Node.Unknown;

    /// <summary>Evaluates a value once, for code that uses it several times.</summary>
    protected Node Let(Node value, Func<Node, IEnumerable<Node>> body)
    {
        var name = new Name($"<{++_temporaries}>");
        return new Block([new Assign(name, value, default, Binding.Function), .. body(name)]);
    }

    protected Node Set(Node target, Node value, SyntaxNode whole, Binding binding = Binding.Existing, Node? type = null)
    {
        var name = target switch
        {
            Name variable when binding == Binding.Existing => variable.Text,
            Member member => member.Name,
            Element { Key: Literal { Value: string key } } => key,
            _ => null,
        };
        if (name is not null && Current is { Name: not (Function.Constructor or Function.StaticConstructor) })
        {
            unit.Reassigned.Add(name);
        }

        return new Assign(target, value, At(whole), binding, type);
    }

    /// <summary>An assignment with <c>=</c> or with an operator such as <c>+=</c>.</summary>
    protected Node Update(
        SyntaxNode whole,
        Node target,
        string symbol,
        Node value,
        Binding binding = Binding.Existing
    ) => Set(target, symbol == "=" ? value : Infix(symbol[..^1], target, value, whole), whole, binding);

    protected Node Increment(SyntaxNode whole, Node target) =>
        Update(whole, target, whole.Span.Contains("++", StringComparison.Ordinal) ? "+=" : "-=", new Literal(1L))
            is var update
        && whole.Span[0] is '+' or '-'
            ? update
            : Let(target, before => [update, before]);

    protected virtual Node Infix(string symbol, Node left, Node right, SyntaxNode whole)
    {
        Binary Is(Operator op) => new(op, left, right, At(whole));
        return symbol switch
        {
            "+" => Is(Operator.Add),
            "-" => Is(Operator.Subtract),
            "*" => Is(Operator.Multiply),
            "/" => Is(Operator.Divide),
            "%" => Is(Operator.Modulo),
            "==" or "===" or "is" => Is(Operator.Equal),
            "!=" or "!==" or "<>" or "is not" => new Not(Is(Operator.Equal)),
            "<" => Is(Operator.Less),
            "<=" => Is(Operator.LessOrEqual),
            ">" => new Binary(Operator.Less, right, left, At(whole)),
            ">=" => new Binary(Operator.LessOrEqual, right, left, At(whole)),
            "in" => Is(Operator.In),
            "not in" => new Not(Is(Operator.In)),
            "&&" or "and" => Is(Operator.And),
            "||" or "or" => Is(Operator.Or),
            "??" => Is(Operator.Coalesce),
            "instanceof" or "<=>" or "xor" => NoData(left, right),
            _ => Is(Operator.Bitwise),
        };
    }

    protected Node Infix(SyntaxNode node) =>
        Infix(node["operator"].Text, Lower(node["left"]), Lower(node["right"]), node);

    protected Node Prefix(SyntaxNode whole, Node operand) =>
        whole.Span switch
        {
            ['!', ..] or ['n', 'o', 't', ..] => new Not(operand),
            ['-', ..] => Infix("-", new Literal(0L), operand, whole),
            _ => NoData(operand),
        };

    protected Node Conditional(SyntaxNode node) =>
        new If(Lower(node["condition"]), Lower(node["consequence"]), Lower(node["alternative"]));

    protected static Node AnyOf(IEnumerable<Node> tests) =>
        tests
            .Chunk(MaxDepth)
            .Select(group => group.Aggregate((a, b) => new Binary(Operator.Or, a, b, default)))
            .FirstOrDefault(Node.Unknown);

    protected static Node Both(Node first, SyntaxNode guard, Func<SyntaxNode, Node> lower) =>
        guard.Exists ? new Binary(Operator.And, first, lower(guard), default) : first;

    protected static Node Same(Node a, Node b) => new Binary(Operator.Equal, a, b, default);

    protected static Node EachKey => new Name(ForEach.Key);

    protected static Node EachValue => new Name(ForEach.Value);

    protected static Node Thrown => new Name(Try.Thrown);

    protected Node JumpWith(JumpKind kind, SyntaxNode node) =>
        new Jump(kind, LowerIfAny(node.First) ?? Node.Null, At(node));

    protected static Node JumpTo(JumpKind kind, SyntaxNode node) =>
        new Jump(kind, Node.Unknown, Label: node.First.Exists ? node.First.Text : null);

    /// <summary>A string whose parts are text, escapes and the expressions that <paramref name="expression"/> finds.</summary>
    protected static Node Interpolated(SyntaxNode node, Func<SyntaxNode, Node?> expression, bool isRaw = false)
    {
        List<Node> parts = [];
        foreach (var part in node.Parts())
        {
            var isText =
                part.Kind.EndsWith("content", StringComparison.Ordinal)
                || part.Kind.EndsWith("fragment", StringComparison.Ordinal)
                || part.Kind is "escape_sequence" or "nowdoc_string";
            if ((isText ? Quoted(part.Span, isRaw) : expression(part)) is { } lowered and not Literal { Value: "" })
            {
                parts.Add(lowered);
            }
        }

        return parts is [Literal { Value: string } only] ? only
            : parts.TrueForAll(part => part is Literal { Value: string })
                ? LiteralOf(string.Concat(parts.Select(part => ((Literal)part).Value)))
            : new Concat([.. parts], At(node));
    }

    protected static Node Quoted(ReadOnlySpan<char> content, bool isRaw = false)
    {
        if (content.Length > MaxLiteralLength || isRaw || !content.Contains('\\'))
        {
            return content.Length > MaxLiteralLength
                ? new Concat(
                    [new Literal(content[..200].ToString()), Node.Unknown, new Literal(content[^200..].ToString())],
                    default
                )
                : LiteralOf(content);
        }

        var text = new StringBuilder();
        for (var i = 0; i < content.Length; i++)
        {
            text.Append(
                content[i..] switch
                {
                    ['\\', 'n' or 'r' or 't' or '\\' or '\'' or '"', ..] => content[++i] switch
                    {
                        'n' => '\n',
                        'r' => '\r',
                        't' => '\t',
                        var plain => plain,
                    },
                    _ => content[i],
                }
            );
        }

        return new Literal(text.ToString());
    }

    protected Function Define(string name, SyntaxNode whole, Action<Function> fill)
    {
        var (outer, function) = (
            Current,
            Current = new Function(name, unit) { Size = whole.Size, IsNested = Current is not null }
        );
        fill(function);
        Current = outer;
        return function;
    }

    /// <summary>A body that is one expression returns it.</summary>
    protected Node Returning(SyntaxNode expression) =>
        Steps(new Jump(JumpKind.Return, Lower(expression), At(expression)));

    /// <summary>Gives a function or class its name. At the top level, other files may use it.</summary>
    protected Node Declare(string name, Node value, bool isGlobal = true)
    {
        if (Current is null && isGlobal)
        {
            unit.Declares.Add(name);
        }

        return new Assign(new Name(name), value, default, Binding.Function);
    }

    /// <summary>The members of a class's body, also those inside a stretch with a syntax error.</summary>
    protected static IEnumerable<SyntaxNode> Members(SyntaxNode body, params string[] transparent)
    {
        var pending = new Stack<SyntaxNode>(Enumerable.Reverse(body.Parts()));
        while (pending.TryPop(out var member))
        {
            if (member.Kind == "ERROR" || transparent.Contains(member.Kind))
            {
                Enumerable.Reverse(member.Parts()).ToList().ForEach(pending.Push);
            }
            else
            {
                yield return member;
            }
        }
    }
}
