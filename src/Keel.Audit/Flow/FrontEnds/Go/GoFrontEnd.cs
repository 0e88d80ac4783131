using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Go;

/// <summary>
/// Lowers Go to the intermediate form. A named type becomes a class, and a method's receiver becomes a local name for
/// <c>this</c>. A function with several results returns them as one map, from which <see cref="Unpack"/> reads each
/// result.
/// </summary>
internal sealed partial class GoFrontEnd(Unit unit) : FrontEnd(unit)
{
    protected override Node LowerTopLevel(SyntaxNode root)
    {
        var declarations = LowerBlock(root.Parts());

        // One init function that ends the program must not keep the others from being analysed.
        var calls = _initializers.Select(call => new If(Node.Unknown, call, Else: Node.Unknown));
        return BlockOf([.. declarations.Nodes, .. calls]);
    }

    protected override bool IsHoisted(SyntaxNode node) =>
        node.Kind is "import_declaration" or "function_declaration" or "type_declaration";

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);

    private static Node LowerImport(SyntaxNode node)
    {
        var path = node["path"].First.Text;
        var localName = node["name"].Exists ? node["name"].Text : GuessPackageName(path);
        return DeclareLocal(localName, new Import(path));
    }

    /// <summary>
    /// Guesses a package's name from its import path, because the files that declare the name may not be in the scanned
    /// tree. By convention <c>host/chi/v5</c> is chi, <c>gopkg.in/yaml.v3</c> is yaml, and <c>host/go-redis</c> is
    /// redis.
    /// </summary>
    private static string GuessPackageName(string importPath)
    {
        var segments = importPath.Split('/');
        if (segments.Length > 1 && IsMajorVersion(segments[^1]))
        {
            return segments[^2];
        }

        return Path.GetFileName(importPath).Split('.')[0].Replace("go-", "");
    }

    private static bool IsMajorVersion(string segment) =>
        segment.Length > 1 && segment[0] == 'v' && char.IsAsciiDigit(segment[1]);
}
