using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>Lowers a pipeline of a Go template, such as <c>.User.Name | printf "%q"</c>.</summary>
internal sealed class GoPipelines(TokenReader tokens, TemplateBuilder builder)
{
    private bool IsAtEndOfCommand => tokens.IsAtEnd || tokens.Current.Is("|") || tokens.Current.Is(")");

    private bool IsAtVariables =>
        tokens.Current.Is("$") && tokens.Peek(2) is { Kind: TokenKind.Symbol, Text: ":=" or "=" or "," };

    /// <summary>Parses a pipeline, which may be assigned to a variable.</summary>
    public Node ParseWithAssignment()
    {
        var start = tokens.Current.Start;
        var names = ParseVariables();
        var value = ParsePipeline();
        return names is [var name, ..] ? new Assign(builder.Variable(name), value, tokens.From(start)) : value;
    }

    /// <summary>Parses <c>$index, $item :=</c>, if that is what follows.</summary>
    public List<string> ParseVariables()
    {
        List<string> names = [];
        while (IsAtVariables)
        {
            tokens.Take();
            names.Add($"${tokens.Take().Text}");
            tokens.Take();
        }

        return names;
    }

    /// <summary>The result of each command is the last argument of the next.</summary>
    public Node ParsePipeline()
    {
        var value = ParseCommand(piped: []);
        while (tokens.TryTake("|"))
        {
            value = ParseCommand(piped: [new Item(value)]);
        }

        return value;
    }

    private Node ParseCommand(Item[] piped)
    {
        var first = tokens.Current;
        var head = ParseOperand();
        List<Item> arguments = [];
        while (!IsAtEndOfCommand)
        {
            arguments.Add(new Item(ParseOperand()));
        }

        arguments.AddRange(piped);
        if (arguments.Count == 0)
        {
            return head;
        }

        var at = tokens.From(first.Start);
        return first.Kind == TokenKind.Word
            ? builder.CallOf(new FilterDirective(at, first.Text), [.. arguments])
            : new Call(head, [.. arguments], at);
    }

    private Node ParseOperand()
    {
        var start = tokens.Current.Start;
        var operand = ParsePrimary();
        while (tokens.IsAdjacent && tokens.TryTake("."))
        {
            operand = new Member(operand, tokens.Take().Text, tokens.From(start));
        }

        return operand;
    }

    private Node ParsePrimary()
    {
        var token = tokens.Take();
        var hasName = tokens.IsAdjacent && tokens.Current.Kind == TokenKind.Word;
        switch (token)
        {
            case { Kind: TokenKind.Quoted }:
                return new Literal(token.Text);
            case { Kind: TokenKind.Number or TokenKind.Word } or { Text: "-" }:
                return Node.Unknown;
            case { Text: "." }:
                var dot = builder.Variable(Template.ModelVariable);
                return hasName ? new Member(dot, tokens.Take().Text, tokens.From(token.Start)) : dot;
            case { Text: "$" }:
                return hasName ? builder.Variable($"${tokens.Take().Text}") : new Name("$");
            case { Text: "(" }:
                var inner = tokens.Nested(ParsePipeline);
                tokens.Expect(")");
                return inner;
            default:
                return tokens.Fail();
        }
    }
}
