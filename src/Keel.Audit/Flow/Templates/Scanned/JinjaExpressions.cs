using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>The expressions of Jinja, Django and Twig, which add filters and calls of the parent's block.</summary>
/// <param name="block">The name of the block around the tag, if there is one.</param>
internal sealed class JinjaExpressions(TokenReader tokens, TemplateBuilder builder, string? block)
    : ExpressionParser(tokens, builder)
{
    /// <summary>
    /// Django calls a method that is named without parentheses. These are the usual ones of libraries.
    /// </summary>
    private static readonly string[] ImplicitlyCalled = ["items", "keys", "values", "all", "first", "last"];

    private bool IsDjango => Builder.Template.Engine == Engine.Django;

    /// <summary>Parses a filter, from its name on.</summary>
    public Node ParseFilter(Node subject, int start)
    {
        var name = Tokens.Take().Text;
        Item[] arguments = [];
        if (IsDjango && Tokens.TryTake(":"))
        {
            arguments = [new Item(Tokens.Nested(ParseFilterArgument))];
        }
        else if (Tokens.TryTake("("))
        {
            arguments = ParseItems(")");
        }

        return Builder.CallOf(new FilterDirective(Tokens.From(start), name), [new Item(subject), .. arguments]);
    }

    protected override Node ParseName(Token name)
    {
        var isSuperMember = name.Is("block") && Tokens.Current.Is(".") && Tokens.Peek(1).Is("super");
        var isSuperCall = name.Text is "super" or "parent" && Tokens.Current.Is("(") && Tokens.Peek(1).Is(")");
        if (block is not null && (isSuperMember || isSuperCall))
        {
            Tokens.Take();
            Tokens.Take();
            return Builder.CallOf(new BlockDirective(Tokens.From(name.Start), block) { RunsReplaced = true });
        }

        if (name.Is("include") && Builder.Template.Engine == Engine.Twig && Tokens.TryTake("("))
        {
            var arguments = ParseItems(")");
            return Builder.CallOf(new IncludeDirective(Tokens.From(name.Start)), arguments);
        }

        return base.ParseName(name);
    }

    protected override Node? TryParseSuffix(Node operand, int start) =>
        Tokens.TryTake("|") ? ParseFilter(operand, start) : base.TryParseSuffix(operand, start);

    protected override Node ParseMember(Node target, int start)
    {
        var isCalled = IsDjango && ImplicitlyCalled.Contains(Tokens.Current.Text);
        var member = base.ParseMember(target, start);
        return isCalled ? new Call(member, Arguments: [], Tokens.From(start)) : member;
    }

    /// <summary>Parses the argument of a Django filter, which ends in front of the next filter.</summary>
    private Node ParseFilterArgument()
    {
        var start = Tokens.Current.Start;
        Tokens.TryTake("-");
        var first = Tokens.Take();
        Node argument = first.Kind == TokenKind.Word ? Builder.Variable(first.Text) : new Literal(first.Text);
        while (base.TryParseSuffix(argument, start) is { } longer)
        {
            argument = longer;
        }

        return argument;
    }
}
