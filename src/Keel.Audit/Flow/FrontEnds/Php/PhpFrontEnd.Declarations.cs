using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>PHP's classes, constants and functions.</summary>
internal sealed partial class PhpFrontEnd
{
    /// <summary>What <c>self</c> and <c>static</c> stand for. Empty outside any class.</summary>
    private string _currentClassName = "";

    /// <summary>The variables that the current function uses through <c>$GLOBALS</c>.</summary>
    private List<string> _usedGlobals = [];

    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "namespace_definition" => LowerNamespace(node),
            "namespace_use_declaration" => LowerUse(node),
            "declare_statement" => Node.Unknown,
            "function_definition" => LowerFunctionDeclaration(node),
            "class_declaration" or "interface_declaration" => DeclareShared(node["name"].Text, LowerClass(node)),
            "trait_declaration" or "enum_declaration" => DeclareShared(node["name"].Text, LowerClass(node)),
            "const_declaration" => LowerConstants(node),
            _ => null,
        };

    private Block LowerConstants(SyntaxNode node)
    {
        List<Node> steps = [];
        foreach (var constant in node.ChildrenOfKind("const_element"))
        {
            steps.Add(DeclareShared(constant.First.Text, Lower(constant.Last)));
        }

        return BlockOf([.. steps]);
    }

    private ClassNode LowerClass(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text)
        {
            IsEnum = node.Kind == "enum_declaration",
            Decorators = LowerAttributes(node),
            At = ExtentOf(node),
        };
        Unit.Classes.Add(definition);
        var outerClassName = _currentClassName;
        _currentClassName = definition.Name;
        definition.Bases.AddRange(LowerAll(node.Child("base_clause").Parts()));
        definition.Bases.AddRange(LowerAll(node.Child("class_interface_clause").Parts()));
        foreach (var member in FlattenedParts(node["body"]))
        {
            AddMember(definition, member);
        }

        _currentClassName = outerClassName;
        return new ClassNode(definition);
    }

    private void AddMember(ClassDefinition definition, SyntaxNode member)
    {
        switch (member.Kind)
        {
            case "method_declaration":
                definition.AddMethod(LowerFunction(MethodName(member["name"].Text), member));
                AddPromotedProperties(definition, member["parameters"]);
                break;
            case "use_declaration":
                var traits = member.Parts().FindAll(part => part.Kind != "use_list");
                definition.Bases.AddRange(LowerAll(traits));
                break;
            case "const_declaration":
                AddConstants(definition, member);
                break;
            case "property_declaration":
                AddProperties(definition, member);
                break;
        }
    }

    private void AddConstants(ClassDefinition definition, SyntaxNode member)
    {
        foreach (var constant in member.ChildrenOfKind("const_element"))
        {
            definition.Fields[constant.First.Text] = new Field(Type: null, Lower(constant.Last), IsStatic: true);
        }
    }

    private void AddProperties(ClassDefinition definition, SyntaxNode member)
    {
        foreach (var property in member.ChildrenOfKind("property_element"))
        {
            var name = WithoutDollar(property["name"]).Text;
            var type = LowerType(member["type"]);
            var initial = LowerIfPresent(property["default_value"]);
            definition.Fields[name] = new Field(type, initial, IsStatic: member.Has("static_modifier"));
        }
    }

    private void AddPromotedProperties(ClassDefinition definition, SyntaxNode parameters)
    {
        foreach (var parameter in parameters.ChildrenOfKind("property_promotion_parameter"))
        {
            var name = WithoutDollar(parameter["name"]).Text;
            definition.Fields[name] = new Field(LowerType(parameter["type"]), Initial: null, IsStatic: false);
        }
    }

    private static SyntaxNode WithoutDollar(SyntaxNode variable) => variable.First;

    /// <summary>Maps PHP's magic methods to the language-independent names that the solver uses.</summary>
    private static string MethodName(string name) =>
        name switch
        {
            "__construct" => Function.Constructor,
            "__invoke" => Function.CallOperator,
            _ => name,
        };

    private Node LowerFunctionDeclaration(SyntaxNode node)
    {
        var name = node["name"].Text;
        return DeclareShared(name, new Lambda(LowerFunction(name, node)));
    }

    /// <summary>Lowers a function, a method, a closure or an arrow function.</summary>
    private Function LowerFunction(string name, SyntaxNode node)
    {
        var function = BeginFunction(name, node);
        var isClosure = name == Function.Anonymous;
        function.Parameters = [.. node["parameters"].Parts().Select(LowerParameter)];
        function.Body = LowerBodyWithPrologue(function, node);
        function.ReturnType = LowerType(node["return_type"]);
        function.Annotations = AttributeNames(node);
        function.Decorators = LowerAttributes(node);
        function.CapturesThis = isClosure;
        function.IsIsolated = !isClosure;
        function.IsStatic = node.Has("static_modifier");
        function.IsPublic = node.Child("visibility_modifier").Span is "" or "public";
        return EndFunction();
    }

    private Parameter LowerParameter(SyntaxNode node)
    {
        var name = node["name"];
        var type = LowerType(node["type"]);
        var defaultValue = LowerIfPresent(node["default_value"]);
        return new Parameter(name.Text, ExtentOf(name), type, defaultValue, KindOfParameter(node))
        {
            Annotations = AttributeNames(node),
        };
    }

    private static ParameterKind KindOfParameter(SyntaxNode node)
    {
        if (node.Kind == "variadic_parameter")
        {
            return ParameterKind.Rest;
        }

        return node["reference_modifier"].Exists ? ParameterKind.Reference : ParameterKind.Plain;
    }

    /// <summary>Lowers a body, after the steps that give it its list of arguments and its global variables.</summary>
    private Block? LowerBodyWithPrologue(Function function, SyntaxNode node)
    {
        List<Node> prologue = [];
        if (node["body"].Span.Contains("func_get_arg", StringComparison.Ordinal))
        {
            CollectAllArguments(function, AllArguments, prologue);
        }

        var outerGlobals = _usedGlobals;
        _usedGlobals = [];
        var body = LowerFunctionBody(node);
        prologue.AddRange(_usedGlobals.Distinct().Select(name => new Alias(AliasOfGlobal(name), name, IsGlobal: true)));
        _usedGlobals = outerGlobals;

        return body is null || prologue.Count == 0 ? body : BlockOf([.. prologue, .. body.Nodes]);
    }

    /// <summary>A closure sees the variables in its <c>use</c> clause as they were when it was made.</summary>
    private Block LowerClosure(SyntaxNode node)
    {
        List<Node> steps = [];
        foreach (var variable in node.Child("anonymous_function_use_clause").ChildrenOfKind("variable_name"))
        {
            steps.Add(new Assign(NameOf(variable), NameOf(variable), Extent.None, Binding.Block));
        }

        return new Block([.. steps, new Lambda(LowerFunction(Function.Anonymous, node))], HasScope: steps.Count > 0);
    }

    private Block? LowerFunctionBody(SyntaxNode node)
    {
        var body = node["body"];
        if (node.Kind == "arrow_function")
        {
            return LowerExpressionBody(body);
        }

        if (!body.Exists)
        {
            return null;
        }

        // "__construct(private $db)" also does "$this->db = $db".
        List<Node> prologue = [];
        foreach (var parameter in node["parameters"].ChildrenOfKind("property_promotion_parameter"))
        {
            var property = MemberOf(Node.This, WithoutDollar(parameter["name"]), parameter);
            prologue.Add(AssignTo(property, NameOf(parameter["name"]), parameter));
        }

        // "function () use (&$total)" writes to the variable of the enclosing function.
        foreach (var reference in node.Child("anonymous_function_use_clause").ChildrenOfKind("by_ref"))
        {
            var variable = reference.First.Text;
            prologue.Add(new Alias(variable, variable));
        }

        return BlockOf([.. prologue, .. LowerStatements(body.Parts()).Nodes]);
    }

    /// <summary>Returns null for a union type, because it does not name a single type.</summary>
    private Node? LowerType(SyntaxNode type)
    {
        // Models test the type of a parameter by its short name.
        var named = type.Kind == "optional_type" ? type.Last : type;
        var name = named.Last.Kind == "qualified_name" ? named.Last.Last : named.Last;
        if (named.Kind == "named_type" && name.Span is not ("self" or "static" or "parent"))
        {
            return NameOf(name);
        }

        return type.Kind == "union_type" ? null : LowerIfPresent(type);
    }

    /// <summary>Returns the names of a declaration's attributes, without their namespaces.</summary>
    private static string[] AttributeNames(SyntaxNode declaration) =>
        [.. AttributesOf(declaration).Select(attribute => attribute.First.Text.Split('\\')[^1])];

    private static IEnumerable<SyntaxNode> AttributesOf(SyntaxNode declaration) =>
        declaration["attributes"].Parts().SelectMany(group => group.Parts());

    /// <summary>Lowers <c>#[Name(key: value)]</c> to the call <c>Name(key: value)</c>.</summary>
    private Node[] LowerAttributes(SyntaxNode declaration) => [.. AttributesOf(declaration).Select(LowerAttribute)];

    private Call LowerAttribute(SyntaxNode attribute) =>
        new(Lower(attribute.First), LowerArguments(attribute), ExtentOf(attribute));
}
