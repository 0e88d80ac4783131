using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>
/// Lowers an expression with infix operators, as Jinja, Django, Twig and Java's expression languages write them. It
/// accepts the union of their operators, and climbs by precedence. A subclass adds the operands of its own language.
/// </summary>
internal abstract class ExpressionParser(TokenReader tokens, TemplateBuilder builder)
{
    /// <summary>The precedence of comparisons, which "not" binds less tightly than.</summary>
    private const int Comparison = 3;

    protected TokenReader Tokens => tokens;

    protected TemplateBuilder Builder => builder;

    protected virtual bool IsAtNamedItem => tokens.Peek(1).Is("=") || tokens.Peek(1).Is(":");

    /// <summary>Whether "not" and "is" after an operand continue the expression, as in <c>a is not none</c>.</summary>
    private bool IsAtTest => tokens.Current.Is("is") || (tokens.Current.Is("not") && tokens.Peek(1).Is("in"));

    public Node ParseExpression() => tokens.Nested(ParseConditional);

    /// <summary>Parses an expression without a condition after it, as the sequence of a loop is.</summary>
    public Node ParseOperators() => ParseBinary(minPrecedence: 1);

    /// <summary>Parses one value with its members, calls and filters.</summary>
    public Node ParseOperand()
    {
        var start = tokens.Current.Start;
        var operand = ParsePrimary();
        while (TryParseSuffix(operand, start) is { } longer)
        {
            operand = longer;
        }

        return operand;
    }

    /// <summary>Parses arguments, or the items of a list or a map, up to and with their closing bracket.</summary>
    public Item[] ParseItems(string closer)
    {
        List<Item> items = [];
        while (!tokens.IsAtEnd && !tokens.Current.Is(closer))
        {
            items.Add(ParseItem());
            if (!tokens.TryTake(","))
            {
                break;
            }
        }

        tokens.Expect(closer);
        return [.. items];
    }

    /// <summary>Lowers a name that has been taken and is no keyword.</summary>
    protected virtual Node ParseName(Token name) => builder.Variable(name.Text);

    /// <summary>Lowers an operand that starts with a symbol of the subclass's language, which has been taken.</summary>
    protected virtual Node ParseSpecial(Token symbol) => tokens.Fail();

    /// <summary>Returns null if nothing follows that applies to the operand.</summary>
    protected virtual Node? TryParseSuffix(Node operand, int start)
    {
        if (tokens.TryTake(".") || tokens.TryTake("?."))
        {
            return ParseMember(operand, start);
        }

        if (tokens.TryTake("("))
        {
            return new Call(operand, ParseItems(")"), tokens.From(start));
        }

        return tokens.IsAdjacent && tokens.TryTake("[") ? ParseSubscript(operand, start) : null;
    }

    protected virtual Node ParseMember(Node target, int start)
    {
        var name = tokens.Take();
        return name.Kind switch
        {
            TokenKind.Word => new Member(target, name.Text, tokens.From(start)),
            TokenKind.Number => new Element(target, NumberOf(name), tokens.From(start)),
            _ => tokens.Fail(),
        };
    }

    private static Node NumberOf(Token token) =>
        long.TryParse(token.Text, out var number) ? new Literal(number) : Node.Unknown;

    private static int PrecedenceOf(Token token) =>
        token.Kind == TokenKind.Quoted
            ? 0
            : token.Text switch
            {
                "or" or "||" or "??" or "?:" or "xor" => 1,
                "and" or "&&" => 2,
                "==" or "===" or "!=" or "!==" or "<" or ">" or "<=" or ">=" or "<=>" or "in" => Comparison,
                "eq" or "ne" or "neq" or "lt" or "gt" or "le" or "ge" or "instanceof" => Comparison,
                "matches" or "starts" or "ends" or ".." => Comparison,
                "+" or "-" or "~" or "+=" => 4,
                "*" or "/" or "//" or "%" or "**" or "div" or "mod" => 5,
                _ => 0,
            };

    private static Node Combine(string symbol, Node left, Node right, Extent at) =>
        symbol switch
        {
            "or" or "||" or "?:" => new Binary(Operator.Or, left, right, at),
            "??" => new Binary(Operator.Coalesce, left, right, at),
            "and" or "&&" => new Binary(Operator.And, left, right, at),
            "==" or "===" or "eq" => new Binary(Operator.Equal, left, right, at),
            "!=" or "!==" or "ne" or "neq" => new Not(new Binary(Operator.Equal, left, right, at)),
            "in" => new Binary(Operator.In, left, right, at),
            "+" => new Binary(Operator.Add, left, right, at),
            "%" => new Binary(Operator.Modulo, left, right, at),
            "~" or "+=" => new Concat([left, right], at),
            _ => new Opaque([left, right], CarriesData: false),
        };

    private Node ParseConditional()
    {
        var first = ParseOperators();
        if (tokens.TryTake("?"))
        {
            var then = ParseExpression();
            return new If(first, then, tokens.TryTake(":") ? ParseExpression() : Node.Null);
        }

        if (tokens.TryTake("if"))
        {
            var condition = ParseOperators();
            return new If(condition, first, tokens.TryTake("else") ? ParseExpression() : Node.Null);
        }

        return first;
    }

    private Node ParseBinary(int minPrecedence)
    {
        var start = tokens.Current.Start;
        var left = ParseUnary();
        while (true)
        {
            if (IsAtTest && minPrecedence <= Comparison)
            {
                left = ParseTest(left, start);
                continue;
            }

            var precedence = PrecedenceOf(tokens.Current);
            if (precedence < minPrecedence)
            {
                return left;
            }

            // Twig has the operators "starts with" and "ends with".
            var symbol = tokens.Take().Text;
            tokens.TryTake("with");
            var right = ParseBinary(precedence + 1);
            left = Combine(symbol, left, right, tokens.From(start));
        }
    }

    /// <summary>Parses <c>not in items</c>, or a test such as <c>is defined</c> or <c>is same as(1)</c>.</summary>
    private Node ParseTest(Node subject, int start)
    {
        if (tokens.TryTake("not"))
        {
            tokens.Expect("in");
            return new Not(Combine("in", subject, ParseBinary(Comparison + 1), tokens.From(start)));
        }

        tokens.Expect("is");
        tokens.TryTake("not");
        ParseOperand();
        var isContinued = tokens.Current.Is("as") || tokens.Current.Is("by");
        if (isContinued || tokens.Current.Kind is TokenKind.Number or TokenKind.Quoted)
        {
            ParseOperand();
        }

        return new Opaque([subject], CarriesData: false);
    }

    private Node ParseUnary()
    {
        if (tokens.TryTake("not"))
        {
            return new Not(tokens.Nested(() => ParseBinary(Comparison)));
        }

        if (tokens.TryTake("!"))
        {
            return new Not(tokens.Nested(ParseUnary));
        }

        var isSigned = tokens.TryTake("-") || tokens.TryTake("+");
        return isSigned ? new Opaque([tokens.Nested(ParseUnary)], CarriesData: false) : ParseOperand();
    }

    private Node ParsePrimary()
    {
        var token = tokens.Take();
        return token switch
        {
            { Kind: TokenKind.Quoted } => new Literal(token.Text),
            { Kind: TokenKind.Number } => NumberOf(token),
            { Text: "true" or "True" } => Node.True,
            { Text: "false" or "False" } => Node.False,
            { Text: "null" or "none" or "None" } => Node.Null,
            { Kind: TokenKind.Word } => ParseName(token),
            { Text: "(" } => ParseGroup(),
            { Text: "[" } => new Collection(ParseItems("]"), IsList: true),
            { Text: "{" } => new Collection(ParseItems("}"), IsList: false),
            _ => ParseSpecial(token),
        };
    }

    private Node ParseGroup()
    {
        var items = ParseItems(")");
        return items is [var only] ? only.Value : new Collection(items, IsList: true);
    }

    private Item ParseItem()
    {
        if (tokens.TryTake("*") || tokens.TryTake("**") || tokens.TryTake("..."))
        {
            return new Item(ParseExpression(), IsSpread: true);
        }

        if (IsAtNamedItem)
        {
            var name = new Literal(tokens.Take().Text);
            tokens.Take();
            return new Item(ParseExpression(), name);
        }

        var value = ParseExpression();
        if (tokens.TryTake("=>"))
        {
            // The function of a filter such as "map" is not followed, so the filter passes on all of its input.
            ParseExpression();
            return new Item(Node.Unknown);
        }

        return tokens.TryTake(":") ? new Item(ParseExpression(), Key: value) : new Item(value);
    }

    private Node ParseSubscript(Node target, int start)
    {
        var from = tokens.Current.Is(":") ? Node.Null : ParseExpression();
        if (tokens.TryTake("]"))
        {
            return new Element(target, from, tokens.From(start));
        }

        List<Node> bounds = [];
        while (tokens.TryTake(":"))
        {
            var isAbsent = tokens.Current.Is(":") || tokens.Current.Is("]");
            bounds.Add(isAbsent ? Node.Null : ParseExpression());
        }

        tokens.Expect("]");
        return new Slice(target, from, bounds.FirstOrDefault(Node.Null));
    }
}
