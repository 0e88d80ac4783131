using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>
/// Kotlin's named functions and their parameters. An extension takes its receiver as its first parameter, which is
/// also how Java code calls it.
/// </summary>
internal sealed partial class KotlinFrontEnd
{
    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "package_header" => LowerPackage(node),
            "import" => LowerImport(node),
            "file_annotation" or "shebang" or "annotation" or "modifiers" => Node.Unknown,
            "type_alias" => LowerTypeAlias(node),
            "function_declaration" => LowerLocalFunction(node),
            "property_declaration" => LowerLocalVariable(node),
            _ when DeclaresClass(node) => DeclareShared(TextOf(node["name"]), LowerClass(node)),
            _ => null,
        };

    private Node LowerTypeAlias(SyntaxNode node) =>
        LowerDeclaredType(node.Last) is { } type ? DeclareShared(TextOf(node["type"]), type) : Node.Unknown;

    /// <summary>Lowers a function of a class or of a file.</summary>
    private Function LowerMethod(SyntaxNode node, bool isStatic)
    {
        var name = TextOf(node["name"]);
        var method = LowerFunction(name == "invoke" ? Function.CallOperator : name, node, ReceiverParameterOf(node));
        method.Annotations = NamesOfAnnotations(AnnotationsOf(node));
        method.AnnotationText = AnnotationTextOf(AnnotationsOf(node));
        method.Decorators = LowerAnnotations(AnnotationsOf(node));
        method.IsStatic = isStatic;
        method.IsPublic = IsPublic(node);
        return method;
    }

    /// <summary>A local extension is called like a lambda with a receiver, so it has no parameter for that.</summary>
    private Assign LowerLocalFunction(SyntaxNode node)
    {
        var name = TextOf(node["name"]);
        var parameterCount = node.Child("function_value_parameters").ChildrenOfKind("parameter").Count;
        _locals.Declare(
            name,
            new LocalName(ArgumentsAfterReceiver: ReceiverTypeOf(node).Exists ? parameterCount : null)
        );

        var function = LowerFunction(name, node, receiver: []);
        function.CapturesThis = true;
        return new Assign(new Name(name), new Lambda(function), Extent.None, Binding.Block);
    }

    private Lambda LowerAnonymousFunction(SyntaxNode node)
    {
        var function = LowerFunction(Function.Anonymous, node, receiver: []);
        function.CapturesThis = true;
        return new Lambda(function);
    }

    /// <param name="receiver">The parameter for the receiver of an extension, or nothing.</param>
    private Function LowerFunction(string name, SyntaxNode node, Parameter[] receiver) =>
        BuildFunction(name, node, function =>
        {
            function.Parameters = [.. receiver, .. LowerParameters(node.Child("function_value_parameters"))];
            function.ReturnType = LowerDeclaredType(DeclaredTypeOf(node));
            function.Body = LowerFunctionBody(node.Child("function_body"), label: name);
        });

    /// <summary>Makes a function in which a plain <c>return</c> ends, and whose local names are its own.</summary>
    /// <param name="fill">Lowers the parameters and the body.</param>
    private Function BuildFunction(string name, SyntaxNode node, Action<Function> fill) =>
        _locals.InScope(() =>
        {
            var function = BeginFunction(name, node);
            _returnTargets.Add(new ReturnTarget(name, function) { TakesPlainReturn = true });
            fill(function);
            _returnTargets.RemoveAt(_returnTargets.Count - 1);
            return EndFunction();
        });

    /// <param name="label">The name by which <c>this@label</c> refers to the function's receiver.</param>
    private Block? LowerFunctionBody(SyntaxNode body, string label)
    {
        if (!body.Exists)
        {
            return null;
        }

        var prologue = NameReceiver(label, body);
        if (body.First.Kind == "block")
        {
            return BlockOf([.. prologue, .. LowerStatements(body.First.Parts())]);
        }

        // "= TODO()" stays a throw, so that the function counts as abstract.
        var value = Lower(body.First);
        var result = value is Jump ? value : new Jump(JumpKind.Return, value, ExtentOf(body.First));
        return BlockOf([.. prologue, result]);
    }

    private static Parameter[] ReceiverParameterOf(SyntaxNode declaration)
    {
        var type = ReceiverTypeOf(declaration);
        return type.Exists ? [new Parameter(HiddenNames.Receiver, ExtentOf(type), LowerDeclaredType(type))] : [];
    }

    /// <summary>
    /// The grammar puts a parameter's modifiers before it, and its default after it, as its siblings.
    /// </summary>
    private Parameter[] LowerParameters(SyntaxNode list)
    {
        var parts = list.Parts();
        List<Parameter> parameters = [];
        for (var index = 0; index < parts.Count; index++)
        {
            if (parts[index].Kind != "parameter")
            {
                continue;
            }

            var before = parts.ElementAtOrDefault(index - 1);
            var after = parts.ElementAtOrDefault(index + 1);
            var modifiers = before.Kind == "parameter_modifiers" ? before : SyntaxNode.None;
            var defaultValue = after.Kind is "parameter" or "parameter_modifiers" ? SyntaxNode.None : after;
            parameters.Add(LowerParameter(parts[index], modifiers, defaultValue));
        }

        return [.. parameters];
    }

    private Parameter LowerParameter(SyntaxNode node, SyntaxNode modifiers, SyntaxNode defaultValue)
    {
        var name = node.Child("identifier");
        var type = DeclaredTypeOf(node);
        var isVariadic = modifiers.Parts().Exists(modifier => modifier.Span is "vararg");
        var kind = isVariadic ? ParameterKind.Rest : ParameterKind.Plain;
        var loweredDefault = LowerIfPresent(defaultValue);
        _locals.Declare(TextOf(name), DescribeLocal(type));
        return new Parameter(TextOf(name), ExtentOf(name), LowerDeclaredType(type), loweredDefault, kind)
        {
            Annotations = NamesOfAnnotations(modifiers.ChildrenOfKind("annotation")),
            Decorators = LowerAnnotations(modifiers.ChildrenOfKind("annotation")),
        };
    }

    /// <summary>Makes a method that the compiler generates, and that only returns a value.</summary>
    private Function GenerateMethod(string name, Parameter[] parameters, Node result)
    {
        var method = BeginFunction(name, SyntaxNode.None);
        method.Parameters = parameters;
        method.Body = BlockOf(new Jump(JumpKind.Return, result));
        method.IsPublic = false;
        return EndFunction();
    }
}
