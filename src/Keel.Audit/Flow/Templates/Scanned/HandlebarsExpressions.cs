using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>Lowers the paths and the calls of helpers in one tag of Handlebars.</summary>
internal sealed class HandlebarsExpressions(TokenReader tokens, TemplateBuilder builder, HandlebarsContexts contexts)
{
    private const string ParentPrefix = "../";

    private bool IsAtEndOfArguments =>
        tokens.IsAtEnd || tokens.Current.Is(")") || (tokens.Current.Is("as") && tokens.Peek(1).Is("|"));

    /// <summary>Parses a path, or a helper with its arguments.</summary>
    public Node ParseCall()
    {
        var start = tokens.Current.Start;
        var name = ReadPath();
        var arguments = ParseArguments();
        var at = tokens.From(start);
        return arguments.Length == 0 ? Resolve(name, at) : builder.CallOf(new FilterDirective(at, name), arguments);
    }

    /// <summary>Joins the tokens that no white space separates, as in <c>../user.first-name</c>.</summary>
    public string ReadPath()
    {
        var path = tokens.Take().Text;
        while (tokens.IsAdjacent && tokens.Current.Text is not (")" or "="))
        {
            path += tokens.Take().Text;
        }

        return path;
    }

    public Item[] ParseArguments()
    {
        List<Item> arguments = [];
        while (!IsAtEndOfArguments)
        {
            var start = tokens.Current.Start;
            if (tokens.Current.Kind == TokenKind.Quoted || tokens.Current.Is("("))
            {
                arguments.Add(new Item(ParseOperand()));
                continue;
            }

            var path = ReadPath();
            var isNamed = tokens.TryTake("=");
            arguments.Add(
                isNamed ? new Item(ParseOperand(), new Literal(path)) : new Item(Resolve(path, tokens.From(start)))
            );
        }

        return [.. arguments];
    }

    /// <summary>Reads <c>as |item index|</c>, if that is what follows.</summary>
    public List<string> ReadBlockParameters()
    {
        List<string> names = [];
        if (tokens.TryTake("as") && tokens.TryTake("|"))
        {
            while (tokens.Current.Kind == TokenKind.Word)
            {
                names.Add(tokens.Take().Text);
            }
        }

        return names;
    }

    public Node Resolve(string path, Extent at)
    {
        var depth = path.StartsWith("@root", StringComparison.Ordinal) ? 0 : contexts.Depth;
        while (path.StartsWith(ParentPrefix, StringComparison.Ordinal))
        {
            path = path[ParentPrefix.Length..];
            depth--;
        }

        var segments = path.Split(['.', '/', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        var names = segments.SkipWhile(segment => segment is "this" or "@root").ToList();
        if (names is not [var first, ..])
        {
            return contexts.ObjectAt(depth, builder);
        }

        // Numbers, and data such as @index, hold no input.
        if (first.StartsWith('@') || char.IsAsciiDigit(first[0]) || first is "true" or "false" or "null")
        {
            return Node.Unknown;
        }

        var start = contexts.IsParameter(first) ? builder.Variable(first) : contexts.Read(first, depth, builder, at);
        return names.Skip(1).Aggregate(start, (target, name) => new Member(target, name, at));
    }

    private Node ParseOperand()
    {
        var start = tokens.Current.Start;
        if (tokens.Current.Kind == TokenKind.Quoted)
        {
            return new Literal(tokens.Take().Text);
        }

        if (!tokens.TryTake("("))
        {
            return Resolve(ReadPath(), tokens.From(start));
        }

        var call = tokens.Nested(ParseCall);
        tokens.Expect(")");
        return call;
    }
}
