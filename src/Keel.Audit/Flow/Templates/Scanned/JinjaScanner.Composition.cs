using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>The tags that compose templates: inheritance, includes and macros.</summary>
internal sealed partial class JinjaScanner
{
    /// <summary>The variable through which a Twig template reaches its own macros.</summary>
    private const string OwnMacros = "_self";

    private readonly List<Function> _macros = [];

    private void ReadComposition(string keyword, Tag tag)
    {
        switch (keyword)
        {
            case "extends":
                var parent = new IncludeDirective(tag.At) { IsParent = true };
                _parent = _builder.CallOf(parent, new Item(tag.Parser.ParseExpression()));
                break;
            case "block":
                ReadBlock(tag);
                break;
            case "include" or "embed":
                ReadInclude(tag);
                break;
            case "macro":
                OpenMacro(tag);
                break;
            case "call":
                ReadCallWithBody(tag);
                break;
            case "import":
                ReadImport(tag);
                break;
            case "from":
                ReadNamedImports(tag);
                break;
            default:
                ReadUnknownTag(tag);
                break;
        }
    }

    private void ReadBlock(Tag tag)
    {
        var name = tag.Tokens.Take().Text;
        while (tag.Tokens.IsAdjacent)
        {
            name += tag.Tokens.Take().Text;
        }

        // In a template that extends another, an outermost block runs only where the parent places it.
        var isPlacedByParent = _parent is not null && _blocks.Count == 0;
        var run = _builder.CallOf(new BlockDirective(tag.At, name) { Escaping = InheritedEscaping });
        _blocks.Push(name);
        _builder.Open("block", body =>
        {
            _blocks.Pop();
            template.Blocks[name] = body;
            return isPlacedByParent ? Node.Unknown : run;
        });

        // Twig has the short form {% block title page.title %}.
        if (template.Engine == Engine.Twig && !tag.Tokens.IsAtEnd)
        {
            _builder.Print(tag.ParseToEnd(), tag.At, CurrentEscaping);
            _builder.Close("block");
        }
    }

    private void ReadInclude(Tag tag)
    {
        var name = tag.Parser.ParseExpression();
        tag.Tokens.TryTake("ignore");
        tag.Tokens.TryTake("missing");
        var isWithoutContext = tag.Tokens.TryTake("without");
        var values = tag.Tokens.Peek(1).Is("context") && template.Engine == Engine.Jinja ? [] : ReadBindings(tag);
        var include = new IncludeDirective(tag.At)
        {
            SharesVariables = !isWithoutContext && !tag.Tokens.TryTake("only"),
            Escaping = InheritedEscaping,
        };
        _builder.Add(_builder.CallOf(include, new Item(name), new Item(new Collection([.. values], IsList: false))));
        _builder.ReadUnknownText();
    }

    private void OpenMacro(Tag tag)
    {
        var macro = new Function(tag.Tokens.Take().Text, template.Unit) { IsNested = true };
        var parameters = tag.Tokens.TryTake("(") ? tag.Parser.ParseItems(")") : [];
        macro.Parameters = Array.ConvertAll(parameters, parameter => ParameterOf(parameter, tag.At));
        _macros.Add(macro);
        _builder.Open("macro", body =>
        {
            macro.Body = body;
            return Node.Unknown;
        });
    }

    private static Parameter ParameterOf(Item item, Extent at) =>
        item.Key is Literal { Value: string name }
            ? new Parameter(name, at, Default: item.Value)
            : new Parameter((item.Value as Name)?.Text ?? "", at);

    /// <summary>Declares the macros in front of all other code, since Twig lets a call come first.</summary>
    private Node DeclareOwnMacros()
    {
        if (_macros.Count == 0)
        {
            return Node.Unknown;
        }

        var declarations = _macros.Select(macro => TemplateBuilder.Declare(macro.Name, new Lambda(macro), Extent.None));
        var entries = _macros.Select(macro => new Item(new Name(macro.Name), new Literal(macro.Name)));
        var own = TemplateBuilder.Declare(OwnMacros, new Collection([.. entries], IsList: false), Extent.None);
        return new Block([.. declarations, own]);
    }

    /// <summary>The body of <c>{% call dialog() %}</c> is lowered where it stands, as any other text is.</summary>
    private void ReadCallWithBody(Tag tag)
    {
        if (tag.Tokens.TryTake("("))
        {
            tag.Parser.ParseItems(")");
        }

        _builder.Add(tag.ParseToEnd());
    }

    private void ReadImport(Tag tag)
    {
        var module = ReadModule(tag);
        tag.Tokens.Expect("as");
        _builder.Add(new Assign(_builder.Variable(tag.Tokens.Take().Text), module, Extent.None));
    }

    private void ReadNamedImports(Tag tag)
    {
        const string Module = "<module>";
        var tokens = tag.Tokens;
        _builder.Add(TemplateBuilder.Declare(Module, ReadModule(tag), Extent.None));
        tokens.Expect("import");
        do
        {
            var name = tokens.Take().Text;
            var alias = tokens.TryTake("as") ? tokens.Take().Text : name;
            var macro = new Member(new Name(Module), name, Extent.None);
            _builder.Add(new Assign(_builder.Variable(alias), macro, Extent.None));
        } while (tokens.TryTake(","));
    }

    private Node ReadModule(Tag tag)
    {
        var name = tag.Parser.ParseExpression();
        return name is Name { Text: OwnMacros } ? name : _builder.CallOf(new IncludeDirective(tag.At), new Item(name));
    }
}
