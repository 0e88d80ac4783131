using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>JavaScript's functions and their parameters.</summary>
internal sealed partial class JavaScriptFrontEnd
{
    private const string ArgumentsObject = "arguments";

    /// <summary>Whether the body may read <c>arguments</c>. A use in an inner function counts too.</summary>
    private static bool UsesArgumentsObject(SyntaxNode body) =>
        body.Span.Contains(ArgumentsObject, StringComparison.Ordinal)
        && body.Descendants("identifier").Any(name => name.Span is ArgumentsObject);

    private Node LowerFunctionDeclaration(SyntaxNode node) =>
        DeclareLocal(node["name"].Text, LowerNamedValue(node, node["name"]));

    /// <summary>Lowers a value that is being given a name. If it is a function, it takes that name.</summary>
    private Node LowerNamedValue(SyntaxNode value, SyntaxNode name) =>
        IsFunction(value) ? WithDepthLimit(() => LowerFunctionValue(value, name.Text)) : Lower(value);

    /// <summary>A function expression may call itself by a name that nothing outside it can see.</summary>
    private Node LowerFunctionValue(SyntaxNode node, string name)
    {
        var function = new Lambda(LowerFunction(name, node));
        var ownName = node["name"];
        var isExpression = node.Kind is "function_expression" or "generator_function";
        if (!isExpression || !ownName.Exists || !node["body"].Span.Contains(ownName.Span, StringComparison.Ordinal))
        {
            return function;
        }

        var declaration = new Assign(NameOf(ownName), function, Extent.None, Binding.Block);
        return new Block([declaration, NameOf(ownName)], HasScope: true);
    }

    private static bool IsFunction(SyntaxNode node) =>
        node.Kind
            is "arrow_function"
                or "function_expression"
                or "generator_function"
                or "function_declaration"
                or "generator_function_declaration";

    /// <param name="owner">The class, if the function is one of its methods.</param>
    private Function LowerFunction(string name, SyntaxNode node, ClassDefinition? owner = null)
    {
        var function = _moduleWrapperStarts.Contains(node.Start) ? BeginModuleWrapper(node) : BeginFunction(name, node);
        function.CapturesThis = node.Kind == "arrow_function";
        function.IsStatic = node.Has("static");
        function.IsGetter = node.Has("get");
        function.Annotations = JavaScriptRoles.OfFunction(node);

        List<Node> prologue = [];
        function.Parameters = LowerParameters(node, prologue, owner);

        var body = node["body"];
        if (!function.CapturesThis && UsesArgumentsObject(body))
        {
            CollectAllArguments(function, ArgumentsObject, prologue);
        }

        var statements = body.Kind == "statement_block" ? LowerBlock(body.Parts()) : LowerExpressionBody(body);
        function.Body = prologue.Count == 0 ? statements : BlockOf([.. prologue, .. statements.Nodes]);
        return EndFunction();
    }

    /// <param name="prologue">Receives the steps that must run before the body.</param>
    private Parameter[] LowerParameters(SyntaxNode function, List<Node> prologue, ClassDefinition? owner)
    {
        // The grammar does not wrap the single parameter of "x => x" in a parameter list.
        if (function["parameter"].Exists)
        {
            return [LowerParameter(function["parameter"], index: 0, prologue, owner)];
        }

        // TypeScript's "this: T" only declares a type, and takes no argument.
        var declared = function["parameters"].Parts().FindAll(part => part["pattern"].Kind != "this");
        var parameters = new Parameter[declared.Count];
        for (var i = 0; i < parameters.Length; i++)
        {
            parameters[i] = LowerParameter(declared[i], i, prologue, owner);
        }

        return parameters;
    }

    private Parameter LowerParameter(SyntaxNode node, int index, List<Node> prologue, ClassDefinition? owner)
    {
        var (pattern, defaultValue) = SplitParameter(node);
        var kind = ParameterKind.Plain;
        if (pattern.Kind == "rest_pattern")
        {
            kind = ParameterKind.Rest;
            pattern = pattern.First;
        }

        // A parameter such as "{ a, b }" gets a hidden name, and is taken apart before the body runs.
        var isDestructured = pattern.Kind != "identifier";
        var name = isDestructured ? $"<p{index}>" : pattern.Text;
        var type = LowerType(node["type"]);
        if (isDestructured)
        {
            prologue.Add(AssignToPattern(pattern, new Name(name), pattern, Binding.Function));
        }
        else if (owner is not null && DeclaresField(node))
        {
            owner.Fields[name] = new Field(type, Initial: null, IsStatic: false);
            prologue.Add(CopyParameterToField(name));
        }

        return new Parameter(name, ExtentOf(pattern), type, LowerIfPresent(defaultValue), kind)
        {
            Annotations = [.. DecoratorNames(node.ChildrenOfKind("decorator")), .. JavaScriptRoles.OfParameter(node)],
            Decorators = LowerDecorators(node.ChildrenOfKind("decorator")),
        };
    }

    private static (SyntaxNode Pattern, SyntaxNode DefaultValue) SplitParameter(SyntaxNode node)
    {
        // TypeScript's grammar puts a wrapper node around every parameter. JavaScript's does so only for a parameter
        // that has a default value.
        if (node["pattern"].Exists)
        {
            return (node["pattern"], node["value"]);
        }

        if (node.Kind == "assignment_pattern")
        {
            return (node["left"], node["right"]);
        }

        return (node, SyntaxNode.None);
    }

    /// <summary>
    /// Whether the parameter also declares a field, as in TypeScript's <c>constructor(private db: Db)</c>.
    /// </summary>
    private static bool DeclaresField(SyntaxNode parameter) =>
        parameter.Has("accessibility_modifier") || parameter.Has("readonly");
}
