using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>PHP's namespaces. They are recorded on the unit with dots, and the solver resolves names by them.</summary>
internal sealed partial class PhpFrontEnd
{
    private static string WithDots(string name) => name.Trim('\\').Replace('\\', '.');

    private Node LowerNamespace(SyntaxNode node)
    {
        Unit.Namespace = WithDots(node["name"].Text);
        return Lower(node["body"]);
    }

    /// <summary>Records <c>use A\B</c>, <c>use A\B as C</c> and <c>use A\{B, C}</c>.</summary>
    private Node LowerUse(SyntaxNode node)
    {
        var group = node.Child("namespace_use_group");
        var prefix = group.Exists ? $"{node.Child("namespace_name").Text}\\" : "";
        foreach (var clause in (group.Exists ? group : node).ChildrenOfKind("namespace_use_clause"))
        {
            var qualifiedName = WithDots(prefix + clause.First.Text);
            var shortName = clause["alias"].Exists ? clause["alias"].Text : qualifiedName.Split('.')[^1];
            Unit.Aliases[shortName] = qualifiedName;
        }

        return Node.Unknown;
    }

    /// <summary>Lowers a name such as <c>Models\User</c> to an alias of the name in full.</summary>
    private Name LowerQualifiedName(SyntaxNode node)
    {
        var written = node.Text;
        var dotted = WithDots(written);
        var firstDot = dotted.IndexOf('.');
        if (firstDot < 0)
        {
            return NameOf(node.Last);
        }

        if (written.StartsWith('\\'))
        {
            Unit.Aliases[written] = dotted;
        }
        else if (Unit.Aliases.TryGetValue(dotted[..firstDot], out var imported))
        {
            Unit.Aliases[written] = imported + dotted[firstDot..];
        }
        else
        {
            Unit.Aliases[written] = $"{Unit.Namespace}.{dotted}".TrimStart('.');
        }

        return new Name(written);
    }

    /// <summary>
    /// An imported name is written in full, since an included file may have declared the short name for another class.
    /// </summary>
    private Name NameOfImportedOrOwn(string name)
    {
        if (!Unit.Aliases.TryGetValue(name, out var qualifiedName))
        {
            return new Name(name);
        }

        var inFull = $"\\{qualifiedName.Replace('.', '\\')}";
        Unit.Aliases[inFull] = qualifiedName;
        return new Name(inFull);
    }
}
