using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>Conditions, loops, assignments and the tags that change escaping.</summary>
internal sealed partial class JinjaScanner
{
    private void ReadStatement(string keyword, Tag tag)
    {
        switch (keyword)
        {
            case "if":
                _builder.OpenCondition(keyword, tag.ParseToEnd());
                break;
            case "ifchanged" or "ifequal" or "ifnotequal":
                _builder.OpenCondition(keyword, Node.Unknown);
                break;
            case "elif" or "elseif":
                _builder.AddBranch(tag.ParseToEnd());
                break;
            case "else" or "empty":
                _builder.AddBranch(test: null);
                break;
            case "for":
                OpenLoop(tag);
                break;
            case "set":
                ReadAssignment(tag);
                break;
            case "with" or "blocktrans" or "blocktranslate":
                OpenScope(keyword, tag);
                break;
            case "do":
                _builder.Add(tag.ParseToEnd());
                break;
            case "autoescape":
                OpenAutoescape(tag);
                break;
            case "filter" or "apply":
                OpenFilter(keyword, tag);
                break;
            case "raw" or "verbatim" or "comment":
                SkipVerbatim(isPrinted: keyword != "comment");
                break;
            case "firstof" or "cycle":
                ReadAlternatives(tag);
                break;
            case ['e', 'n', 'd', .. var opener]:
                ReadEnd(opener);
                break;
            default:
                ReadComposition(keyword, tag);
                break;
        }
    }

    /// <summary>The end of a tag that we do not know is passed over, as its start was.</summary>
    private void ReadEnd(string opener)
    {
        var isKnown = opener is "if" or "for" or "set" or "with" or "block" or "macro" or "autoescape";
        if (isKnown || _builder.Innermost == opener)
        {
            _builder.Close(opener);
        }
    }

    private void OpenLoop(Tag tag)
    {
        var names = ReadTargets(tag.Tokens);
        tag.Tokens.Expect("in");
        var sequence = tag.Parser.ParseOperators();
        var filter = tag.Tokens.TryTake("if") ? tag.Parser.ParseExpression() : Node.True;
        var declarations = names.Select(
            (name, index) => TemplateBuilder.Declare(name, LoopItem(index, names.Count), tag.At)
        );
        Node[] start = [.. declarations];
        _builder.Open("for", body =>
        {
            var pass = new Block([.. start, new If(filter, body, Else: Node.Unknown)]);
            return TemplateBuilder.Scoped(new ForEach(sequence, pass));
        });
    }

    /// <summary>With two variables, Twig gives a key and a value. The other engines take the item apart.</summary>
    private Node LoopItem(int index, int count)
    {
        var item = new Name(ForEach.Value);
        if (count == 1)
        {
            return item;
        }

        if (template.Engine == Engine.Twig)
        {
            return index == 0 ? new Name(ForEach.Key) : item;
        }

        return new Element(item, new Literal((long)index), Extent.None);
    }

    /// <summary>Reads names with commas between them, which may stand in parentheses.</summary>
    private static List<string> ReadTargets(TokenReader tokens)
    {
        List<string> names = [];
        do
        {
            tokens.TryTake("(");
            names.Add(tokens.Take().Text);
            tokens.TryTake(")");
        } while (tokens.TryTake(","));

        return names;
    }

    private void ReadAssignment(Tag tag)
    {
        var targets = ReadList(tag, tag.Parser.ParseOperand);
        if (!tag.Tokens.TryTake("="))
        {
            // The values in a captured body are judged where they are printed, so the variable holds no input.
            _builder.Open("set", body => new Block([body, new Assign(targets[0], Node.Unknown, tag.At)]));
            return;
        }

        var values = ReadList(tag, tag.Parser.ParseExpression);
        for (var index = 0; index < targets.Count; index++)
        {
            var isPaired = values.Count == targets.Count;
            var value = isPaired ? values[index] : new Element(values[0], new Literal((long)index), Extent.None);
            _builder.Add(new Assign(targets[index], value, tag.At));
        }
    }

    private static List<Node> ReadList(Tag tag, Func<Node> parse)
    {
        List<Node> nodes = [parse()];
        while (tag.Tokens.TryTake(","))
        {
            nodes.Add(parse());
        }

        return nodes;
    }

    private void OpenScope(string keyword, Tag tag)
    {
        Node[] declarations = [.. ReadBindings(tag).Select(binding => Declare(binding, tag.At))];
        _builder.Open(keyword, body => TemplateBuilder.Scoped([.. declarations, body]));
    }

    private static Node Declare(Item binding, Extent at) =>
        binding.Key is Literal { Value: string name }
            ? TemplateBuilder.Declare(name, binding.Value, at)
            : binding.Value;

    /// <summary>Reads the rest of a tag as <c>a=x b=y</c>, as <c>x as a</c>, or as a map.</summary>
    private static List<Item> ReadBindings(Tag tag)
    {
        var tokens = tag.Tokens;
        List<Item> bindings = [];
        while (!tokens.IsAtEnd && !tokens.Current.Is("only"))
        {
            if (tokens.TryTake(",") || tokens.TryTake("with") || tokens.TryTake("and"))
            {
                continue;
            }

            if (tokens.Peek(1).Is("="))
            {
                var name = new Literal(tokens.Take().Text);
                tokens.Take();
                bindings.Add(new Item(tag.Parser.ParseExpression(), name));
                continue;
            }

            var value = tag.Parser.ParseExpression();
            if (tokens.TryTake("as"))
            {
                bindings.Add(new Item(value, new Literal(tokens.Take().Text)));
            }
            else
            {
                bindings.AddRange(value is Collection map ? map.Items : [new Item(value, IsSpread: true)]);
            }
        }

        return bindings;
    }

    private void OpenAutoescape(Tag tag)
    {
        var isOff = tag.Tokens.Current.Text is "off" or "false" or "False";
        OpenWithEscaping("autoescape", isOff ? Escaping.Off : Escaping.On);
    }

    /// <summary>A filter over a whole body matters only if it escapes that body.</summary>
    private void OpenFilter(string keyword, Tag tag)
    {
        var escapes = tag.Tokens.Current.Text is "e" or "escape" or "force_escape" or "forceescape";
        OpenWithEscaping(keyword, escapes ? Escaping.On : CurrentEscaping);
    }

    private void OpenWithEscaping(string keyword, Escaping escaping)
    {
        _escapings.Push(escaping);
        _builder.Open(keyword, body =>
        {
            _escapings.Pop();
            return body;
        });
    }

    /// <summary>Django's <c>firstof</c> and <c>cycle</c> print one of their operands, or give it a name.</summary>
    private void ReadAlternatives(Tag tag)
    {
        var value = Node.Unknown;
        while (!tag.Tokens.IsAtEnd && !tag.Tokens.Current.Is("as"))
        {
            value = new If(Node.Unknown, tag.Parser.ParseOperand(), Else: value);
        }

        if (tag.Tokens.TryTake("as"))
        {
            _builder.Add(new Assign(_builder.Variable(tag.Tokens.Take().Text), value, tag.At));
        }
        else
        {
            _builder.Print(value, tag.At, CurrentEscaping);
        }
    }

    /// <summary>A tag of a library prints text of its own, or stores it under the name after <c>as</c>.</summary>
    private void ReadUnknownTag(Tag tag)
    {
        while (!tag.Tokens.IsAtEnd)
        {
            if (tag.Tokens.Take().Is("as"))
            {
                _builder.Add(new Assign(_builder.Variable(tag.Tokens.Take().Text), Node.Unknown, tag.At));
                return;
            }
        }

        _builder.ReadUnknownText();
    }
}
