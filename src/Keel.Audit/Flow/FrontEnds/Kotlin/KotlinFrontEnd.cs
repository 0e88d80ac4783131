using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>
/// Lowers Kotlin to the intermediate form, in the shape that its compiler gives it on the JVM, so that it can be solved
/// together with Java. A file's top-level functions and properties become static members of a class such as
/// <c>UsersKt</c>, which is called the file's class.
/// </summary>
/// <remarks>
/// What depends on types is left to the solver: whether <c>a.b</c> calls a getter, whether <c>a.b()</c> calls an
/// extension, and which receiver a bare name belongs to. <see cref="FileDialect"/> switches that on.
/// </remarks>
internal sealed partial class KotlinFrontEnd(Unit unit) : FrontEnd(unit)
{
    /// <summary>
    /// The first names of the usual packages. They are treated as imported, so that the <c>java</c> in
    /// <c>java.io.File</c> is not taken for a property of an implicit receiver.
    /// </summary>
    private static readonly string[] PackageRoots = ["java", "javax", "jakarta", "kotlin", "kotlinx", "org", "com"];

    private readonly LocalNames _locals = new();

    /// <summary>The functions that the file declares, which hide those of the standard library.</summary>
    private readonly HashSet<string> _ownFunctionNames = [];

    protected override Node LowerTopLevel(SyntaxNode root)
    {
        _ownFunctionNames.UnionWith(root.Descendants("function_declaration").Select(node => TextOf(node["name"])));
        Array.ForEach(PackageRoots, name => Unit.Aliases[name] = name);

        var fileClass = new ClassDefinition(NameOfFileClass(root));
        List<Node> declarations = [];
        List<Node> statements = [];
        foreach (var part in FlattenedParts(root))
        {
            if (IsMemberOfFileClass(part))
            {
                AddToFileClass(fileClass, part);
            }
            else
            {
                var steps = DeclaresClass(part) ? declarations : statements;
                steps.Add(Lower(part));
            }
        }

        statements.RemoveAll(statement => ReferenceEquals(statement, Node.Unknown));
        return BlockOf([.. DeclareFileClass(fileClass), .. declarations, .. statements]);
    }

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);

    /// <summary>The text of a name, without the backticks that may surround it.</summary>
    private static string TextOf(SyntaxNode identifier) => identifier.Span.Trim('`').ToString();

    private static bool IsCapitalised(string name) => name.Length > 0 && char.IsUpper(name[0]);

    /// <summary>
    /// The first part after a keyword or symbol, for the many children that the grammar gives no field.
    /// </summary>
    private static SyntaxNode PartAfter(SyntaxNode parent, string keyword)
    {
        var marker = parent.Child(keyword);
        return marker.Exists ? parent.Parts().Find(part => part.Start >= marker.End) : SyntaxNode.None;
    }

    /// <summary>The part at an index, or a node that does not exist.</summary>
    private static SyntaxNode PartAt(SyntaxNode parent, int index) => parent.Parts().ElementAtOrDefault(index);

    private static bool IsMemberOfFileClass(SyntaxNode node) =>
        node.Kind == "function_declaration"
        || (node.Kind == "property_declaration" && node.Has("variable_declaration"));

    private static string QualifiedNameIn(SyntaxNode declaration) =>
        string.Join('.', declaration.Child("qualified_identifier").Parts().Select(TextOf));

    /// <summary>The class of <c>users.kt</c> is <c>UsersKt</c>, unless <c>@file:JvmName</c> names it.</summary>
    private string NameOfFileClass(SyntaxNode root)
    {
        foreach (var annotation in root.ChildrenOfKind("file_annotation"))
        {
            var invocation = annotation.Child("constructor_invocation");
            if (invocation.First.Span is "JvmName")
            {
                return WithoutQuotes(invocation.Last.First.Last).ToString();
            }
        }

        return $"{Accessors.Capitalise(Path.GetFileNameWithoutExtension(Unit.Path))}Kt";
    }

    private void AddToFileClass(ClassDefinition fileClass, SyntaxNode member)
    {
        AddMember(new ClassBuilder(fileClass) { IsStatic = true }, member);
        if (!HasModifier(member, "private"))
        {
            var name = member.Kind == "function_declaration" ? member["name"] : NameOfProperty(member);
            Unit.DeclaredNames.Add(TextOf(name));
        }
    }

    private Node[] DeclareFileClass(ClassDefinition fileClass)
    {
        if (fileClass.Methods.Count == 0 && fileClass.Fields.Count == 0)
        {
            return [];
        }

        Unit.Classes.Add(fileClass);
        var variable = DeclareLocal(HiddenNames.FileClass, new ClassNode(fileClass));
        return [variable, DeclareShared(fileClass.Name, new Name(HiddenNames.FileClass))];
    }

    private Node LowerPackage(SyntaxNode node)
    {
        Unit.Namespace = QualifiedNameIn(node);
        return Node.Unknown;
    }

    private Node LowerImport(SyntaxNode node)
    {
        var qualifiedName = QualifiedNameIn(node);
        if (node.Has("*"))
        {
            Unit.OpenedNamespaces.Add(qualifiedName);
            return Node.Unknown;
        }

        var shortName = TextOf(node.Has("as") ? node.Last : node.First.Last);

        // Functions of one name may be imported from several packages. The earlier ones stay visible in this way.
        if (Unit.Aliases.TryGetValue(shortName, out var earlier) && earlier.Contains('.'))
        {
            Unit.OpenedNamespaces.Add(earlier[..earlier.LastIndexOf('.')]);
        }

        Unit.Aliases[shortName] = qualifiedName;
        return Node.Unknown;
    }
}
