using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Python;

/// <summary>Python's classes and decorators.</summary>
internal sealed partial class PythonFrontEnd
{
    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "import_statement" or "import_from_statement" => LowerImport(node),
            "function_definition" or "class_definition" or "decorated_definition" => LowerDefinition(node),
            "future_import_statement" or "type_alias_statement" => Node.Unknown,
            _ => null,
        };

    /// <summary>
    /// Lowers <c>@a @b def f</c> to <c>f = a(b(f))</c>. A class's decorators are not applied, and are only
    /// recorded.
    /// </summary>
    private Node LowerDefinition(SyntaxNode node)
    {
        var definition = WithoutDecorators(node);
        var name = definition["name"].Text;
        if (definition.Kind == "class_definition")
        {
            return DeclareLocal(name, LowerClass(definition, DecoratorNames(node)));
        }

        Node value = new Lambda(LowerFunction(name, definition, DecoratorNames(node), isMethod: false));
        foreach (var decorator in Enumerable.Reverse(node.ChildrenOfKind("decorator")))
        {
            value = new Decorated(value, Lower(decorator), ExtentOf(decorator));
        }

        return DeclareLocal(name, value);
    }

    private static SyntaxNode WithoutDecorators(SyntaxNode node) =>
        node.Kind == "decorated_definition" ? node["definition"] : node;

    private static string[] DecoratorNames(SyntaxNode node) =>
        [.. node.ChildrenOfKind("decorator").Select(DecoratorName)];

    private Node[] LowerDecorators(SyntaxNode node) => LowerAll(node.ChildrenOfKind("decorator"));

    private static string DecoratorName(SyntaxNode decorator)
    {
        var expression = decorator.First;
        return expression.Kind == "call" ? expression["function"].Text : expression.Text;
    }

    private Node LowerClass(SyntaxNode node, string[] decorators) =>
        WithDepthLimit(() => new ClassNode(DefineClass(node, decorators)));

    private ClassDefinition DefineClass(SyntaxNode node, string[] decorators)
    {
        // An argument such as "metaclass=Meta" is not a base class.
        var bases = node["superclasses"].Parts().FindAll(part => part.Kind != "keyword_argument");
        var isDataClass = decorators.Any(name => name.EndsWith("dataclass"));
        var isNamedTuple = bases.Exists(baseClass => baseClass.Span.EndsWith("NamedTuple"));
        var definition = new ClassDefinition(node["name"].Text)
        {
            Annotations = decorators,
            Decorators = LowerDecorators(node.Parent),
            At = ExtentOf(node),
            IsRecord = isDataClass || isNamedTuple,
            IsEnum = bases.Exists(baseClass => baseClass.Span.EndsWith("Enum")),
        };
        Unit.Classes.Add(definition);
        foreach (var baseClass in bases)
        {
            var hasTypeArguments = baseClass.Kind == "subscript";
            definition.Bases.Add(Lower(hasTypeArguments ? baseClass["value"] : baseClass));
        }

        foreach (var member in FlattenedParts(node["body"], "expression_statement"))
        {
            if (member.Kind == "assignment" && member["left"].Kind == "identifier")
            {
                AddField(definition, member);
            }
            else if (member.Kind.EndsWith("_definition"))
            {
                AddMethodOrClass(definition, member);
            }
        }

        return definition;
    }

    /// <summary>
    /// Adds a field. <c>x = 1</c> is a static field, while <c>x: int</c> without a value is an instance field.
    /// </summary>
    private void AddField(ClassDefinition owner, SyntaxNode assignment)
    {
        var type = LowerType(assignment["type"]);
        var initial = LowerIfPresent(assignment["right"]);
        owner.Fields[assignment["left"].Text] = new Field(type, initial, IsStatic: initial is not null);
    }

    private void AddMethodOrClass(ClassDefinition owner, SyntaxNode member)
    {
        var decorators = DecoratorNames(member);
        var definition = WithoutDecorators(member);
        var name = definition["name"].Text;
        if (definition.Kind == "class_definition")
        {
            owner.Fields[name] = new Field(Type: null, LowerClass(definition, decorators), IsStatic: true);
            return;
        }

        var method = LowerFunction(DecoratedMethodName(name, decorators), definition, decorators, isMethod: true);
        method.Decorators = LowerDecorators(member);

        // Python has no overloads: a later method replaces an earlier one of the same name.
        owner.Methods.Remove(method.Name);
        owner.AddMethod(method);
    }

    /// <summary>
    /// Gives a property's setter and deleter their own names. In the source they share the getter's name, and would
    /// otherwise replace the getter.
    /// </summary>
    private static string DecoratedMethodName(string name, string[] decorators)
    {
        if (decorators.Contains($"{name}.setter"))
        {
            return Function.SetterName(name);
        }

        if (decorators.Contains($"{name}.deleter"))
        {
            return $"del {name}";
        }

        return MethodName(name);
    }

    /// <summary>Maps Python's special methods to the language-independent names that the solver uses.</summary>
    private static string MethodName(string name) =>
        name switch
        {
            "__init__" => Function.Constructor,
            "__call__" => Function.CallOperator,
            "__getitem__" => Function.Indexer,
            "__setitem__" => Function.SetterName(Function.Indexer),
            _ => name,
        };
}
