using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Go;

/// <summary>Go's functions, methods and types.</summary>
internal sealed partial class GoFrontEnd
{
    private const string BlankIdentifier = "_";

    /// <summary>The variables that the current function declares as its results.</summary>
    private Node[] _namedResults = [];

    /// <summary>Whether the current function defers code that assigns to a named result other than an error.</summary>
    private bool _defersChangeResults;

    /// <summary>Where the current function's last send on a channel starts, or zero if it has none.</summary>
    private int _lastSend;

    /// <summary>The value of <c>iota</c> in the constant that is being lowered.</summary>
    private long _iota;

    /// <summary>The file's <c>init</c> functions, which run after its variables have been set.</summary>
    private readonly List<Node> _initializers = [];

    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "import_declaration" or "import_spec_list" or "type_declaration" => LowerBlock(node.Parts()),
            "var_declaration" or "var_spec_list" => LowerBlock(node.Parts()),
            "const_declaration" => LowerConstants(node),
            "import_spec" => LowerImport(node),
            "var_spec" or "const_spec" => LowerVariables(node, definition: node),
            "function_declaration" => LowerFunctionDeclaration(node),
            "method_declaration" => LowerMethodDeclaration(node),
            "type_spec" => LowerTypeDeclaration(node),
            "package_clause" or "type_alias" => Node.Unknown,
            _ => null,
        };

    private Node LowerFunctionDeclaration(SyntaxNode node)
    {
        var name = node["name"].Text;
        var function = new Lambda(LowerFunction(name, node));
        if (name != "init")
        {
            return DeclareShared(name, function);
        }

        _initializers.Add(new Call(function, Arguments: [], Extent.None));
        return Node.Unknown;
    }

    /// <summary>A constant without a value repeats the expression of the one before it, with the next iota.</summary>
    private Block LowerConstants(SyntaxNode node)
    {
        List<Node> steps = [];
        var withValue = SyntaxNode.None;
        foreach (var (index, constant) in node.ChildrenOfKind("const_spec").Index())
        {
            _iota = index;
            withValue = constant["value"].Exists ? constant : withValue;

            // A long expression that is repeated many times would exceed the limit on copies.
            var repeats = withValue.Exists && withValue["value"].Span.Length <= constant.Span.Length * 8;
            steps.Add(LowerVariables(constant, repeats ? withValue : constant));
        }

        return BlockOf([.. steps]);
    }

    private Node LowerMethodDeclaration(SyntaxNode node)
    {
        var receiverType = LowerType(node["receiver"].First["type"]) as Name;
        var definition = FindOrAddClass(receiverType?.Text ?? "");
        definition.AddMethod(LowerFunction(node["name"].Text, node));
        return Node.Unknown;
    }

    private Node LowerTypeDeclaration(SyntaxNode node)
    {
        var name = node["name"].Text;
        var type = node["type"];
        var definition = FindOrAddClass(name);
        definition.At = ExtentOf(node);
        definition.IsRecord = type.Kind == "struct_type";
        definition.IsValueType = definition.IsRecord;
        definition.IsStructural = type.Kind == "interface_type";
        definition.IsAlias = !definition.IsRecord && !definition.IsStructural;
        foreach (var method in type.ChildrenOfKind("method_elem"))
        {
            definition.AddMethod(LowerFunction(method["name"].Text, method));
        }

        if (definition.IsRecord)
        {
            foreach (var declaration in type.First.Parts())
            {
                AddFields(definition, declaration);
            }
        }

        return DeclareShared(name, new ClassNode(definition));
    }

    /// <summary>
    /// Finds or creates the class for a named type. The methods of a package-level type may be in any file of its
    /// folder, so its class is partial. A type that is declared inside a function always gets a new class.
    /// </summary>
    private ClassDefinition FindOrAddClass(string name)
    {
        var isPackageLevel = CurrentFunction is null;
        if (isPackageLevel && Unit.Classes.Find(known => known.Name == name) is { } existing)
        {
            return existing;
        }

        var definition = new ClassDefinition(name) { IsPartial = isPackageLevel };
        Unit.Classes.Add(definition);
        return definition;
    }

    /// <summary>An embedded type, which has no name before it, is both a base class and a field.</summary>
    private static void AddFields(ClassDefinition definition, SyntaxNode declaration)
    {
        var type = LowerType(declaration["type"]);
        var tag = AnnotationTextOf(declaration.Fields("tag"));
        var field = new Field(type, Initial: null, IsStatic: false) { AnnotationText = tag };
        var names = declaration.Fields("name");
        foreach (var name in names)
        {
            definition.Fields[name.Text] = field;
        }

        if (names.Count > 0)
        {
            return;
        }

        var typeName = declaration["type"].Text.Split('.')[^1];
        definition.Fields[typeName] = field;
        if (type is not null)
        {
            definition.Bases.Add(type);
        }
    }

    /// <summary>Lowers a function, a function literal, a method, or a method of an interface.</summary>
    private Function LowerFunction(string name, SyntaxNode node)
    {
        var function = BeginFunction(name, node);
        function.Parameters = [.. LowerParameters(node["parameters"])];
        function.ReturnType = LowerType(node["result"]);
        function.CapturesThis = !node["receiver"].Exists;
        function.Body = node["body"].Exists ? LowerFunctionBody(node) : null;
        return EndFunction();
    }

    private Block LowerFunctionBody(SyntaxNode node)
    {
        var outerResults = _namedResults;
        var outerDefersChangeResults = _defersChangeResults;
        var outerLastSend = _lastSend;
        _namedResults = NamedResultsOf(node["result"]);
        _defersChangeResults = _namedResults.Length > 0 && DefersChangeResults(node);
        _lastSend = node.Span.Contains("<-", StringComparison.Ordinal)
            ? node.Descendants("send_statement").LastOrDefault().Start
            : 0;
        List<Node> prologue = [];
        foreach (var result in _namedResults)
        {
            prologue.Add(AssignTo(result, Node.Unknown, SyntaxNode.None, Binding.Function));
        }

        foreach (var receiver in LowerParameters(node["receiver"]))
        {
            var isPointer = node["receiver"].First["type"].Kind == "pointer_type";
            prologue.Add(
                DeclareLocal(receiver.Name, isPointer ? new AddressOf(Node.This) : new Dereference(Node.This))
            );
        }

        if (_defersChangeResults)
        {
            // This is deferred first, so it runs after the function's own deferred calls.
            prologue.Add(new Jump(JumpKind.Defer, DeclareLocal(Jump.DeferredResult, PackResults(_namedResults))));
        }

        var statements = LowerBlockWithLabels(StatementsOf(node["body"]));
        _namedResults = outerResults;
        _defersChangeResults = outerDefersChangeResults;
        _lastSend = outerLastSend;
        return BlockOf([.. prologue, .. statements.Nodes]);
    }

    private static bool DefersChangeResults(SyntaxNode function)
    {
        var results = LowerParameters(function["result"]).ToList();
        if (results.Exists(result => result.Name == BlankIdentifier))
        {
            return false;
        }

        var names = results
            .Where(result => result.Type is not Name { Text: "error" })
            .Select(result => result.Name)
            .ToHashSet();
        return function["body"]
            .Descendants("defer_statement")
            .SelectMany(deferred => deferred.Descendants("assignment_statement"))
            .Any(assignment => names.Contains(assignment["left"].First.Text));
    }

    private static Node[] NamedResultsOf(SyntaxNode results)
    {
        if (results.Kind != "parameter_list")
        {
            return [];
        }

        var named = LowerParameters(results).Where(result => result.Name != BlankIdentifier);
        return [.. named.Select(result => new Name(result.Name))];
    }

    /// <summary>Each group in the list, such as <c>a, b int</c>, has a type and any number of names.</summary>
    private static IEnumerable<Parameter> LowerParameters(SyntaxNode list)
    {
        foreach (var group in list.Parts())
        {
            var type = LowerType(group["type"]);
            var kind = group.Kind.StartsWith("variadic") ? ParameterKind.Rest : ParameterKind.Plain;
            var names = group.Fields("name");
            if (names.Count == 0)
            {
                yield return new Parameter(BlankIdentifier, Extent.None, type, Kind: kind);
            }

            foreach (var name in names)
            {
                yield return new Parameter(name.Text, ExtentOf(name), type, Kind: kind);
            }
        }
    }

    /// <summary>
    /// Lowers a type, treating <c>*T</c> as <c>T</c>. Returns null for a type without a name, such as a slice.
    /// </summary>
    private static Node? LowerType(SyntaxNode type)
    {
        while (type.Kind is "pointer_type" or "parenthesized_type" or "generic_type")
        {
            type = type.First;
        }

        var isNamed = type.Kind is "type_identifier" or "identifier" or "qualified_type" or "selector_expression";
        return isNamed ? DottedName(type.Text, ExtentOf(type)) : null;
    }
}
