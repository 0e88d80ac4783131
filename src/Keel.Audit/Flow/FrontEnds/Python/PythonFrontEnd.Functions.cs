using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Python;

/// <summary>Python's functions, parameters and type hints.</summary>
internal sealed partial class PythonFrontEnd
{
    /// <summary>Lowers a function, a method or a lambda.</summary>
    private Function LowerFunction(string name, SyntaxNode node, string[] decorators, bool isMethod)
    {
        var function = BeginFunction(name, node);

        // The separators are the bare "/" and "*".
        var declared = node["parameters"].Parts().Where(part => !part.Kind.EndsWith("separator"));
        Parameter[] parameters = [.. declared.Select(LowerParameter)];
        var startsWithPlainParameter = parameters.Length > 0 && parameters[0].Kind == ParameterKind.Plain;
        var takesSelf = isMethod && !decorators.Contains("staticmethod") && startsWithPlainParameter;
        var body = node.Kind == "lambda" ? LowerExpressionBody(node["body"]) : LowerStatementBody(node["body"]);
        if (takesSelf && body is Block block)
        {
            body = BlockOf([DeclareLocal(parameters[0].Name, Node.This), .. block.Nodes]);
        }

        function.Parameters = takesSelf ? parameters[1..] : parameters;
        function.Body = body;
        function.Annotations = decorators;
        function.ReturnType = LowerType(node["return_type"]);
        function.CapturesThis = !isMethod;
        function.IsStatic = isMethod && (!takesSelf || decorators.Contains("classmethod"));
        function.IsGetter = decorators.Any(decorator => decorator.EndsWith("property"));
        return EndFunction();
    }

    private Parameter LowerParameter(SyntaxNode node)
    {
        var name = NameOfParameter(node);
        var kind = name.Kind switch
        {
            "list_splat_pattern" => ParameterKind.Rest,
            "dictionary_splat_pattern" => ParameterKind.Keywords,
            _ => ParameterKind.Plain,
        };
        var type = LowerType(node["type"]);
        var defaultValue = LowerIfPresent(node["value"]);
        var markers = FrameworkMarkers(node);
        return new Parameter(name.Span.TrimStart('*').ToString(), ExtentOf(name), type, defaultValue, kind)
        {
            Annotations = [.. markers.Select(call => call["function"].Text)],
            Decorators = LowerAll(markers),
        };
    }

    /// <summary>The name, with the stars of <c>*args</c> or <c>**kwargs</c>.</summary>
    private static SyntaxNode NameOfParameter(SyntaxNode node)
    {
        if (node["name"].Exists)
        {
            return node["name"];
        }

        return node.Kind == "typed_parameter" ? node.First : node;
    }

    /// <summary>
    /// Returns the marker calls in <c>q = Query()</c> or <c>q: Annotated[str, Query()]</c>. They tell a framework where
    /// to get the argument, so they are treated as the parameter's annotations.
    /// </summary>
    private static List<SyntaxNode> FrameworkMarkers(SyntaxNode parameter)
    {
        var hint = parameter["type"].First;
        var typeArguments = hint.Last.Parts().Select(argument => argument.First);
        return [.. typeArguments.Append(parameter["value"]).Where(candidate => candidate.Kind == "call")];
    }

    /// <summary>Lowers a type hint. Returns null if the hint does not name a single class.</summary>
    private Node? LowerType(SyntaxNode node)
    {
        var hint = node.Kind == "type" ? node.First : node;
        return hint.Kind switch
        {
            "identifier" or "attribute" => Lower(hint),
            "string" => LowerQuotedType(hint),
            // Optional[T], Annotated[T, ...] and "T | None" all stand for T.
            "generic_type" when hint.First.Span is "Optional" or "Annotated" => LowerInnerType(hint.Last.First),
            "generic_type" when hint.First.Span is "Literal" => Lower(hint.First),
            "generic_type" when IsCollectionOfOneType(hint) => new CollectionType(
                Node.Unknown,
                LowerInnerType(hint.Last.First)
            ),
            "binary_operator" when hint["right"].Kind == "none" => LowerInnerType(hint["left"]),
            _ => null,
        };
    }

    private static bool IsCollectionOfOneType(SyntaxNode hint) =>
        hint.First.Span is "list" or "List" or "set" or "Set" or "Sequence" or "Iterable"
        && hint.Last.Parts().Count == 1;

    private Node LowerInnerType(SyntaxNode node) => WithDepthLimit(() => LowerType(node) ?? Node.Unknown);

    private static Node? LowerQuotedType(SyntaxNode hint)
    {
        var name = hint.Span.Trim("'\"");
        var isCompound = name.ContainsAny("[|(");
        return isCompound ? null : DottedName(name.ToString(), ExtentOf(hint));
    }

    /// <summary>
    /// Lowers the body of a function. A generator with <c>x = yield</c> becomes an inner function of the value that is
    /// sent. It is run once when the generator is made, and again for each <c>send</c>.
    /// </summary>
    private Node LowerStatementBody(SyntaxNode body)
    {
        var outerReceivesSentValues = _receivesSentValues;
        _receivesSentValues = false;
        var statements = Lower(body);
        var receivesSentValues = _receivesSentValues;
        _receivesSentValues = outerReceivesSentValues;
        if (!receivesSentValues)
        {
            return statements;
        }

        var resume = BeginFunction(Function.Anonymous, body);
        resume.CapturesThis = true;
        resume.Parameters = [new Parameter(SentValue, Extent.None)];
        resume.Body = statements;

        List<Node> steps = [];
        var send = StoreInTemporary(new Lambda(EndFunction()), steps);
        var generator = StoreInTemporary(new Call(send, Arguments: [], Extent.None), steps);
        var addSend = new Assign(new Member(generator, "send", Extent.None), send, Extent.None);
        return BlockOf([.. steps, addSend, new Jump(JumpKind.Return, generator)]);
    }
}
