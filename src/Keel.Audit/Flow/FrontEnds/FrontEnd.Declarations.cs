using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Functions, declared types, and the names that declarations introduce.</summary>
internal abstract partial class FrontEnd
{
    /// <summary>A generic type whose name ends in one of these is taken to hold items of its type argument.</summary>
    private static readonly string[] CollectionSuffixes =
    [
        "List",
        "Set",
        "Collection",
        "Enumerable",
        "Array",
        "Optional",
    ];

    private readonly Stack<Function> _openFunctions = [];

    private readonly HashSet<Function> _moduleWrappers = [];

    /// <summary>Whether the code that is being lowered runs once, when its file is loaded.</summary>
    protected bool IsAtModuleLevel => CurrentFunction is null || _moduleWrappers.Contains(CurrentFunction);

    /// <summary>The innermost function that is being lowered. Null outside any function.</summary>
    protected Function? CurrentFunction => _openFunctions.TryPeek(out var function) ? function : null;

    /// <summary>Starts a function. What is lowered until <see cref="EndFunction"/> counts as inside it.</summary>
    protected Function BeginFunction(string name, SyntaxNode whole)
    {
        var function = new Function(name, unit)
        {
            Size = whole.Size,
            At = ExtentOf(whole),
            IsNested = !IsAtModuleLevel,
        };
        _openFunctions.Push(function);
        return function;
    }

    /// <summary>Returns the function that the matching <see cref="BeginFunction"/> started.</summary>
    protected Function EndFunction() => _openFunctions.Pop();

    /// <summary>Lowers the body of <c>x =&gt; x + 1</c> to <c>{ return x + 1 }</c>.</summary>
    protected Block LowerExpressionBody(SyntaxNode expression) =>
        BlockOf(new Jump(JumpKind.Return, Lower(expression), ExtentOf(expression)));

    /// <summary>Lowers a class's <c>static { ... }</c> to a static constructor.</summary>
    protected Function LowerStaticBlock(SyntaxNode member, SyntaxNode body)
    {
        var function = BeginFunction(Function.StaticConstructor, member);
        function.Body = Lower(body);
        function.IsStatic = true;
        return EndFunction();
    }

    /// <summary>Gives a value a name that other files cannot use without importing this one.</summary>
    protected static Node DeclareLocal(string name, Node value) =>
        new Assign(new Name(name), value, Extent.None, Binding.Function);

    /// <summary>Gives a value a name. Outside any function, other files can use it without an import.</summary>
    protected Node DeclareShared(string name, Node value)
    {
        if (CurrentFunction is null)
        {
            unit.DeclaredNames.Add(name);
        }

        return DeclareLocal(name, value);
    }

    /// <summary>Lowers a parameter that also declares a field to <c>this.name = name</c>.</summary>
    protected Node CopyParameterToField(string name) =>
        AssignTo(new Member(Node.This, name, Extent.None), new Name(name), SyntaxNode.None);

    /// <summary>
    /// Stores code that appears directly in a class body, such as a Java initialiser block, as the initial value of a
    /// hidden field.
    /// </summary>
    protected void AddInitialiser(ClassDefinition definition, SyntaxNode code, bool isStatic) =>
        definition.Fields[$"<{code.Start}>"] = new Field(Type: null, Lower(code), isStatic);

    /// <summary>Attaches the item type to an array or collection type. Any other type is returned unchanged.</summary>
    /// <param name="type">Null for an array.</param>
    protected static Node? WithItemType(Node? type, Node? itemType)
    {
        if (itemType is null)
        {
            return type;
        }

        if (type is null)
        {
            return new CollectionType(Node.Unknown, itemType);
        }

        var isCollection = type is Name name && Array.Exists(CollectionSuffixes, name.Text.EndsWith);
        return isCollection ? new CollectionType(type, itemType) : type;
    }

    /// <summary>
    /// Joins the source text of the annotations, leaving out any annotation that is too long to store.
    /// </summary>
    protected static string AnnotationTextOf(List<SyntaxNode> annotations)
    {
        var kept = annotations.Where(annotation => annotation.Span.Length < MaxLiteralLength);
        return string.Concat(kept.Select(annotation => annotation.Text));
    }

    /// <summary>
    /// Starts a function that only gives a file's code a scope of its own. The wrapper counts as nested, so that it is
    /// run as part of the top level. The functions directly inside it do not, so they get summaries.
    /// </summary>
    protected Function BeginModuleWrapper(SyntaxNode whole)
    {
        var wrapper = BeginFunction(Function.Anonymous, whole);
        wrapper.IsNested = true;
        _moduleWrappers.Add(wrapper);
        return wrapper;
    }

    /// <summary>Gives a function a variable that lists all its arguments, whatever parameters it declares.</summary>
    /// <param name="prologue">Receives the step that fills the variable, if one is needed.</param>
    protected static void CollectAllArguments(Function function, string variable, List<Node> prologue)
    {
        if (function.Parameters.Length == 0)
        {
            function.Parameters = [new Parameter(variable, Extent.None, Kind: ParameterKind.Rest)];
            return;
        }

        if (function.Parameters[^1].Kind != ParameterKind.Rest)
        {
            function.Parameters = [.. function.Parameters, new("<more>", Extent.None, Kind: ParameterKind.Rest)];
        }

        var items = function.Parameters.Select(parameter => new Item(
            new Name(parameter.Name),
            IsSpread: parameter.Kind == ParameterKind.Rest
        ));

        // A call may leave out declared parameters, so the length of the list must stay unknown.
        var unknownTail = new Item(Node.Unknown, IsSpread: true);
        prologue.Add(DeclareLocal(variable, new Collection([.. items, unknownTail], IsList: true)));
    }
}
