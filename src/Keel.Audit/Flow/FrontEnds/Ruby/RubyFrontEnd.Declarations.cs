using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>Ruby's classes, modules, methods and blocks.</summary>
internal sealed partial class RubyFrontEnd
{
    /// <summary>The parameter <c>...</c>, which is named by its own text.</summary>
    private const string ForwardedArguments = "...";

    /// <summary>The qualified name of the class or module that is being lowered. Empty outside any.</summary>
    private string _enclosingName = "";

    /// <summary>Whether a <c>return</c> leaves the method around the current function, as it does in a block.</summary>
    private bool _isInBlock;

    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "method" => DeclareShared(node["name"].Text, new Lambda(LowerMethod(node, isStatic: false))),
            "class" or "module" => LowerClass(node),
            _ => null,
        };

    /// <summary>
    /// Declares a class under its unqualified name, and also under its qualified one if it has that. Nested classes
    /// are declared in the same scope as the outer class.
    /// </summary>
    private Block LowerClass(SyntaxNode node)
    {
        var outerName = _enclosingName;
        var qualifiedName = $"{outerName}::{node["name"].Text}".TrimStart(':');
        var name = qualifiedName.Split("::")[^1];
        var members = FlattenedParts(node["body"]).ToList();

        // A module that only holds classes is a namespace, which hundreds of files may open.
        var definition = new ClassDefinition(name)
        {
            Enclosing = qualifiedName[..^name.Length],
            At = ExtentOf(node),
            IsPartial = members.Exists(member => member.Kind is "method" or "singleton_method"),
        };
        Unit.Classes.Add(definition);
        definition.Bases.AddRange(LowerAll(node["superclass"].Parts()));

        _enclosingName = qualifiedName;
        List<Node> nestedClasses = [];
        foreach (var member in members)
        {
            if (member.Kind is "class" or "module")
            {
                nestedClasses.Add(Lower(member));
            }
            else
            {
                AddMember(definition, member);
            }
        }

        _enclosingName = outerName;
        AddFilters(definition, members);

        List<Node> declarations = [];
        var declared = WithPrependedModules(definition, members);
        if (declared != definition)
        {
            declarations.Add(DeclareLocal(OwnMethodsOf(definition), new ClassNode(definition)));
        }

        declarations.Add(DeclareShared(name, new ClassNode(declared)));
        if (qualifiedName != name)
        {
            declarations.Add(DeclareShared(QualifiedVariable(qualifiedName), new Name(name)));
        }

        return BlockOf([.. declarations, .. nestedClasses]);
    }

    private static string QualifiedVariable(string qualifiedName) =>
        ClassDefinition.QualifiedNamePrefix + qualifiedName.TrimStart(':');

    private static string SymbolName(SyntaxNode symbol) => symbol.Text.Trim(':', '"', '\'');

    /// <summary>
    /// A prepended module comes before the class's own methods. So the class becomes a base of an empty class, which
    /// lists the module first.
    /// </summary>
    private ClassDefinition WithPrependedModules(ClassDefinition definition, List<SyntaxNode> members)
    {
        var modules = members
            .Where(member => member.Kind == "call" && member["method"].Span is "prepend")
            .SelectMany(call => call["arguments"].Parts())
            .ToList();
        if (modules.Count == 0)
        {
            return definition;
        }

        var front = new ClassDefinition(definition.Name);
        Unit.Classes.Add(front);
        front.Bases.AddRange([.. LowerAll(modules), new Name(OwnMethodsOf(definition))]);
        return front;
    }

    private static string OwnMethodsOf(ClassDefinition definition) => $"<own {definition.Name}>";

    /// <summary>Lowers the right side of an assignment. <c>Job = Struct.new(:a, :b)</c> declares a class.</summary>
    private Node LowerAssignedValue(SyntaxNode assignment)
    {
        var right = assignment["right"];
        var makesClass = right["receiver"].Span is "Struct" or "Data" && right["method"].Span is "new" or "define";
        if (!makesClass || assignment["left"].Kind != "constant" || right["arguments"].First.Kind != "simple_symbol")
        {
            return Lower(right);
        }

        var definition = new ClassDefinition(assignment["left"].Text);
        Unit.Classes.Add(definition);
        var names = right["arguments"].ChildrenOfKind("simple_symbol").ConvertAll(SymbolName);
        var constructor = BeginFunction(Function.Constructor, SyntaxNode.None);
        constructor.Parameters = [.. names.Select(name => new Parameter(name, Extent.None))];
        constructor.Body = BlockOf([
            .. names.Select(name => new Assign(InstanceVariable(name), new Name(name), Extent.None)),
        ]);
        definition.AddMethod(EndFunction());

        foreach (var name in names)
        {
            AddReader(definition, name);
            AddWriter(definition, name);
        }

        return WithDepthLimit(() =>
        {
            foreach (var member in FlattenedParts(right["block"]["body"]))
            {
                AddMember(definition, member);
            }

            return new ClassNode(definition);
        });
    }

    /// <summary>A later definition of a method replaces an earlier one.</summary>
    private static void DefineMethod(ClassDefinition definition, Function method)
    {
        definition.Methods.GetValueOrDefault(method.Name)?.RemoveAll(earlier => earlier.IsStatic == method.IsStatic);
        definition.AddMethod(method);
    }

    private static Member InstanceVariable(string name) => new(Node.This, $"@{name}", Extent.None);

    private void AddMember(ClassDefinition definition, SyntaxNode member)
    {
        switch (member.Kind)
        {
            case "method":
                DefineMethod(definition, LowerMethod(member, isStatic: false));
                break;

            // def self.name
            case "singleton_method":
                definition.AddMethod(LowerMethod(member, isStatic: true));
                break;

            // class << self
            case "singleton_class":
                foreach (var method in member["body"].ChildrenOfKind("method"))
                {
                    definition.AddMethod(LowerMethod(method, isStatic: true));
                }

                break;
            case "assignment":
                definition.Fields[member["left"].Text] = new Field(
                    Type: null,
                    LowerAssignedValue(member),
                    IsStatic: true
                );
                break;
            case "call":
                AddCall(definition, member);
                break;
            default:
                AddInitialiser(definition, member, isStatic: true);
                break;
        }
    }

    /// <summary>
    /// Handles a call in a class body. Calls such as <c>attr_reader</c> declare members. Any other call becomes code
    /// that runs when the class is loaded.
    /// </summary>
    private void AddCall(ClassDefinition definition, SyntaxNode call)
    {
        var arguments = call["arguments"].Parts();
        switch (call["method"].Span)
        {
            // This is handled once all the members are known.
            case "prepend":
                break;

            // The block becomes a method later. It must not run when the class is loaded, as an initialiser would.
            case "before_action"
            or "before_filter"
            or "prepend_before_action" when call["block"].Exists:
                definition.Decorators = [.. definition.Decorators, Lower(call)];
                break;

            case "define_method" when arguments is [{ Kind: "simple_symbol" } symbol] && call["block"].Exists:
                DefineMethod(definition, LowerFunction(SymbolName(symbol), call["block"]));
                break;
            case "include" or "extend":
                definition.Bases.AddRange(LowerAll(arguments));
                break;
            case "attr_reader" or "attr_writer" or "attr_accessor":
                foreach (var attribute in arguments)
                {
                    AddAccessors(definition, SymbolName(attribute), call["method"].Span);
                }

                break;

            // Rails: scope :recent, -> { ... }
            case "scope" when arguments is [var name, { Kind: "lambda" } lambda]:
                definition.AddMethod(LowerFunction(name.Text.TrimStart(':'), lambda, isStatic: true));
                break;

            // private def name
            case "private"
            or "protected"
            or "public" when arguments is [{ Kind: "method" } method]:
                definition.AddMethod(LowerMethod(method, isStatic: false));
                break;
            default:
                AddInitialiser(definition, call, isStatic: true);
                break;
        }
    }

    /// <summary>Adds the methods that read and write <c>@name</c>.</summary>
    private void AddAccessors(ClassDefinition definition, string name, ReadOnlySpan<char> declaration)
    {
        if (declaration is not "attr_writer")
        {
            AddReader(definition, name);
        }

        if (declaration is not "attr_reader")
        {
            AddWriter(definition, name);
        }
    }

    private void AddReader(ClassDefinition definition, string name)
    {
        var getter = BeginFunction(name, SyntaxNode.None);
        getter.Body = BlockOf(new Jump(JumpKind.Return, InstanceVariable(name)));
        DefineMethod(definition, EndFunction());
    }

    private void AddWriter(ClassDefinition definition, string name)
    {
        var setter = BeginFunction(Function.SetterName(name), SyntaxNode.None);
        setter.Parameters = [new Parameter("value", Extent.None)];
        setter.Body = AssignTo(InstanceVariable(name), new Name("value"), SyntaxNode.None);
        DefineMethod(definition, EndFunction());
    }

    private Function LowerMethod(SyntaxNode node, bool isStatic) => LowerFunction(node["name"].Text, node, isStatic);

    /// <summary>Lowers a method, a block or a lambda. Each returns the value of its last statement.</summary>
    private Function LowerFunction(string name, SyntaxNode node, bool isStatic = false)
    {
        var function = BeginFunction(name == "initialize" ? Function.Constructor : name, node);
        var isBlock = name == Function.Anonymous;
        function.CapturesThis = isBlock;
        function.IsStatic = isStatic;

        // A block sees the variables around it, and a method sees none.
        var outerLocals = _locals;
        var parameters = node["parameters"].Parts();
        _locals = isBlock ? [.. outerLocals] : [];
        _locals.UnionWith(parameters.Select(NameOfParameter));

        function.Parameters = LowerParameters(parameters, takesBlock: !isBlock);
        if (isBlock && parameters.Count == 0)
        {
            function.Parameters = ImplicitParametersOf(node);
            _locals.UnionWith(function.Parameters.Select(parameter => parameter.Name));
        }

        var wasInBlock = _isInBlock;
        _isInBlock =
            isBlock && node.Kind != "lambda" && node.Parent["method"].Span is not ("lambda" or "define_method");
        var prologue = parameters.ConvertAll(LowerParameterPrologue);

        // In the grammar, a lambda's body is a block node, and the statements are in that block's own body.
        var body = node.Kind == "lambda" ? node["body"]["body"] : node["body"];
        var lastStatement = body.Last.Exists ? body.Last : body;
        function.Body = BlockOf([.. prologue, new Jump(JumpKind.Return, Lower(body), ExtentOf(lastStatement))]);

        _locals = outerLocals;
        _isInBlock = wasInBlock;
        return EndFunction();
    }

    /// <summary>The parameters of a block that declares none: <c>_1</c> and <c>_2</c>, or <c>it</c>.</summary>
    private Parameter[] ImplicitParametersOf(SyntaxNode block)
    {
        // Such blocks are short, and searching every level of deeply nested ones would take quadratic time.
        const int MaxSize = 200;
        if (block.Size > MaxSize)
        {
            return [];
        }

        string[] names = [];
        foreach (var name in block.Descendants("identifier"))
        {
            if (name.Span is "_2")
            {
                names = ["_1", "_2"];
            }
            else if (names.Length == 0 && name.Span is "_1" or "it" && name.FieldName != "method")
            {
                names = [name.Text];
            }
        }

        return [.. names.Where(name => !_locals.Contains(name)).Select(name => new Parameter(name, Extent.None))];
    }

    private Parameter[] LowerParameters(List<SyntaxNode> declared, bool takesBlock)
    {
        var parameters = declared.Where(node => node.Kind != "block_parameter").Select(LowerParameter).ToList();
        if (takesBlock)
        {
            parameters.Add(new Parameter(BlockParameter, Extent.None));
        }

        return [.. parameters];
    }

    private Parameter LowerParameter(SyntaxNode node)
    {
        var kind = node.Kind switch
        {
            "splat_parameter" or "forward_parameter" => ParameterKind.Rest,
            "hash_splat_parameter" => ParameterKind.Keywords,
            _ => ParameterKind.Plain,
        };
        return new Parameter(NameOfParameter(node), ExtentOf(node), Type: null, LowerIfPresent(node["value"]), kind);
    }

    /// <summary>
    /// Returns the code that a parameter needs before the body runs: <c>&amp;name</c> becomes an alias of the block,
    /// and <c>(a, b)</c> is destructured.
    /// </summary>
    private Node LowerParameterPrologue(SyntaxNode node) =>
        node.Kind switch
        {
            "block_parameter" => new Alias(NameOfParameter(node), BlockParameter),
            "destructured_parameter" => AssignToTargets(node, new Name(NameOfParameter(node)), node),
            _ => Node.Unknown,
        };

    private static string NameOfParameter(SyntaxNode node) => node["name"].Exists ? node["name"].Text : node.Text;
}
