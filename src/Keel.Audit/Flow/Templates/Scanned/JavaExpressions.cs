using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>
/// The expression language of JSP, and Thymeleaf's expressions with Spring's language inside them. An implicit object,
/// such as <c>param</c> or <c>#strings</c>, is a member of the library path <c>$el</c>. A variable gets a dollar sign,
/// which keeps it apart from the variables of a JSP's Java code.
/// </summary>
internal sealed class JavaExpressions(TokenReader tokens, TemplateBuilder builder) : ExpressionParser(tokens, builder)
{
    /// <summary>The variable for the object of <c>th:object</c>, whose members <c>*{…}</c> reads.</summary>
    public const string Selection = "$<selection>";

    private static readonly string[] RequestObjects =
    [
        .. "param paramValues header headerValues cookie pageContext".Split(' '),
    ];

    private bool _isInSelection;

    /// <summary>A colon in an argument belongs to a function's name, as in <c>fn:trim</c>.</summary>
    protected override bool IsAtNamedItem => IsThymeleaf && base.IsAtNamedItem;

    private bool IsThymeleaf => Builder.Template.Engine == Engine.Thymeleaf;

    public static string VariableName(string name) => $"${name}";

    protected override Node ParseName(Token name)
    {
        if (name.Text is "empty" or "new" && Tokens.Current.Kind == TokenKind.Word)
        {
            return new Opaque([Tokens.Nested(ParseOperand)], CarriesData: name.Text == "new");
        }

        if (!IsThymeleaf && Tokens.IsAdjacent && Tokens.Current.Is(":") && Tokens.Peek(2).Is("("))
        {
            return ParseFunction(name);
        }

        if (name.Is("requestScope") && Tokens.TryTake("."))
        {
            return Builder.Variable(VariableName(Tokens.Take().Text));
        }

        if (_isInSelection)
        {
            return new Member(Builder.Variable(Selection), name.Text, Tokens.From(name.Start));
        }

        // Thymeleaf has only the first of these, and an application may use the other names for its own values.
        var isRequest = IsThymeleaf ? name.Is("param") : RequestObjects.Contains(name.Text);
        return isRequest ? ImplicitObject(name) : Builder.Variable(VariableName(name.Text));
    }

    protected override Node ParseSpecial(Token symbol)
    {
        if (symbol.Is("|"))
        {
            return ParseSubstitution(symbol);
        }

        if (!Tokens.TryTake("{"))
        {
            // This is a utility object such as #strings, or a bean.
            return symbol.Text is "#" or "@" ? ImplicitObject(Tokens.Take()) : Tokens.Fail();
        }

        switch (symbol.Text)
        {
            case "$" or "*":
                return ParseInBraces(isSelection: symbol.Is("*"));
            case "#":
                return ParseMessage();
            default:
                // A link expression refuses the scheme javascript:, and encodes its parameters.
                Tokens.SkipToClosing("{", "}");
                return Node.Unknown;
        }
    }

    /// <summary>A selection or a projection, such as <c>.?[active]</c>, gives some of the target's own data.</summary>
    protected override Node ParseMember(Node target, int start)
    {
        if (Tokens.Current.Kind != TokenKind.Symbol || !Tokens.Peek(1).Is("["))
        {
            return base.ParseMember(target, start);
        }

        Tokens.Take();
        Tokens.Take();
        Tokens.SkipToClosing("[", "]");
        return target;
    }

    private Member ImplicitObject(Token name) => new(new Name("$el"), name.Text, Tokens.From(name.Start));

    /// <summary>The page chooses the prefix of <c>fn:escapeXml</c>, so a function is known by its name alone.</summary>
    private Node ParseFunction(Token prefix)
    {
        Tokens.Expect(":");
        var name = Tokens.Take().Text;
        Tokens.Expect("(");
        var arguments = ParseItems(")");
        return Builder.CallOf(new FilterDirective(Tokens.From(prefix.Start), name), arguments);
    }

    private Node ParseInBraces(bool isSelection)
    {
        // A second pair of braces asks for a conversion to text.
        var isConverted = Tokens.TryTake("{");
        _isInSelection = isSelection;
        var value = ParseExpression();
        _isInSelection = false;
        if (isConverted)
        {
            Tokens.Expect("}");
        }

        Tokens.Expect("}");
        return value;
    }

    /// <summary>A message such as <c>#{greeting(${name})}</c> holds the text of its arguments.</summary>
    private Opaque ParseMessage()
    {
        while (!Tokens.IsAtEnd && Tokens.Current.Text is not ("(" or "{" or "}"))
        {
            Tokens.Take();
        }

        var arguments = Tokens.TryTake("(") ? ParseItems(")") : [];
        Tokens.SkipToClosing("{", "}");
        return new Opaque(Array.ConvertAll(arguments, argument => argument.Value));
    }

    /// <summary>Parses <c>|Hello ${name}|</c>, after its first bar.</summary>
    private Concat ParseSubstitution(Token bar)
    {
        List<Node> parts = [];
        while (!Tokens.IsAtEnd && !Tokens.TryTake("|"))
        {
            var token = Tokens.Take();
            var startsExpression = token.Text is "$" or "*" or "#" or "@" && Tokens.Current.Is("{");
            parts.Add(startsExpression ? Tokens.Nested(() => ParseSpecial(token)) : new Literal(token.Text));
        }

        return new Concat([.. parts], Tokens.From(bar.Start));
    }
}
