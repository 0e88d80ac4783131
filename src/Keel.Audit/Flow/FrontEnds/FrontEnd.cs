using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.FrontEnds.CSharp;
using Keel.Audit.Flow.FrontEnds.Go;
using Keel.Audit.Flow.FrontEnds.Java;
using Keel.Audit.Flow.FrontEnds.JavaScript;
using Keel.Audit.Flow.FrontEnds.Kotlin;
using Keel.Audit.Flow.FrontEnds.Php;
using Keel.Audit.Flow.FrontEnds.Python;
using Keel.Audit.Flow.FrontEnds.Ruby;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>
/// Lowers one file: it translates the file's syntax tree into the intermediate form that the solver runs, and notes on
/// the <see cref="Code.Unit"/> what the file declares and imports. This class holds what all languages share, and each
/// language has a subclass in a folder of its own.
/// </summary>
/// <remarks>
/// <para>
/// The quoted names in a front end, such as <c>"call_expression"</c> and <c>node["body"]</c>, are the node kinds and
/// fields of that language's tree-sitter grammar. Asking for a child that is absent gives a node that does not exist,
/// which lowers to <see cref="Node.Unknown"/>. So optional parts and syntax errors seldom need a check.
/// </para>
/// <para>
/// After a syntax error any kind of node may be the child of any other, and a file may nest without limit.
/// Every recursion over the tree must therefore pass through <see cref="Lower"/> or <see cref="WithDepthLimit"/>.
/// </para>
/// </remarks>
internal abstract partial class FrontEnd(Unit unit)
{
    /// <summary>
    /// The maximum nesting depth, which keeps recursive lowering from overflowing the stack. Deeper code is left out,
    /// and the file is reported as partly analysed.
    /// </summary>
    private const int MaxDepth = 500;

    /// <summary>The kind of the node that holds a stretch of code which the parser could not make sense of.</summary>
    private const string SyntaxErrorKind = "ERROR";

    private int _depth;

    protected Unit Unit => unit;

    public static FrontEnd For(string language, Unit unit) =>
        language switch
        {
            "csharp" => new CSharpFrontEnd(unit),
            "go" => new GoFrontEnd(unit),
            "java" => new JavaFrontEnd(unit),
            "javascript" => new JavaScriptFrontEnd(unit),
            "kotlin" => new KotlinFrontEnd(unit),
            "php" => new PhpFrontEnd(unit),
            "python" => new PythonFrontEnd(unit),
            _ => new RubyFrontEnd(unit),
        };

    /// <summary>Returns the code of the file's top level.</summary>
    public Node LowerFile(SyntaxNode root)
    {
        _maxLoweredLength = MaxLoweredLengthOf(root);
        return LowerTopLevel(root);
    }

    /// <summary>Lowers code that runs as the body of a function, as the code of a template does.</summary>
    public Node LowerBody(SyntaxNode root)
    {
        BeginFunction(Function.Anonymous, root);
        var body = LowerFile(root);
        EndFunction();
        return body;
    }

    protected virtual Node LowerTopLevel(SyntaxNode root) => LowerBlock(root.Parts());

    /// <summary>Returns null for a kind of node that has no lowering of its own in this language.</summary>
    protected abstract Node? TryLower(SyntaxNode node);

    /// <summary>Whether this is a declaration that code above it in the same block may use.</summary>
    protected virtual bool IsHoisted(SyntaxNode node) => false;

    protected Node Lower(SyntaxNode node)
    {
        if (!node.Exists || !TryDescend())
        {
            return Node.Unknown;
        }

        var lengthBefore = _loweredLength;
        var lowered = LocatedIfPattern(TryLower(node) ?? LowerUnrecognised(node), node);

        // Lowering the children has already added their lengths. That sum exceeds this node's own length only if some
        // children were copied, so count whichever is larger.
        _loweredLength = Math.Max(_loweredLength, lengthBefore + LengthOf(node));
        _depth--;
        return lowered;
    }

    /// <summary>Counts one level of nesting, for a recursion that does not pass through <see cref="Lower"/>.</summary>
    protected Node WithDepthLimit(Func<Node> lower)
    {
        if (!TryDescend())
        {
            return Node.Unknown;
        }

        var lowered = lower();
        _depth--;
        return lowered;
    }

    protected Node? LowerIfPresent(SyntaxNode node) => node.Exists ? Lower(node) : null;

    protected Node[] LowerAll(List<SyntaxNode> nodes)
    {
        var lowered = new Node[nodes.Count];
        for (var i = 0; i < lowered.Length; i++)
        {
            lowered[i] = Lower(nodes[i]);
        }

        return lowered;
    }

    /// <summary>
    /// Lowers statements in order, but moves hoisted declarations to the front and drops statements that do nothing.
    /// </summary>
    protected Block LowerBlock(IEnumerable<SyntaxNode> statements, bool hasScope = false)
    {
        List<Node> steps = [];
        var hoistedCount = 0;
        foreach (var statement in statements)
        {
            var step = Lower(statement);
            if (ReferenceEquals(step, Node.Unknown))
            {
                continue;
            }

            if (IsHoisted(statement))
            {
                steps.Insert(hoistedCount, step);
                hoistedCount++;
            }
            else
            {
                steps.Add(step);
            }
        }

        return new Block([.. steps], hasScope);
    }

    /// <summary>
    /// The named children of a node, in order. A child that is a syntax error, or is of one of the
    /// <paramref name="wrapperKinds"/>, is replaced by its own children.
    /// </summary>
    protected static IEnumerable<SyntaxNode> FlattenedParts(SyntaxNode parent, params string[] wrapperKinds)
    {
        var pending = new Stack<SyntaxNode>();
        PushPartsInReverse(parent, pending);
        while (pending.TryPop(out var part))
        {
            if (part.Kind == SyntaxErrorKind || wrapperKinds.Contains(part.Kind))
            {
                PushPartsInReverse(part, pending);
            }
            else
            {
                yield return part;
            }
        }
    }

    private static void PushPartsInReverse(SyntaxNode parent, Stack<SyntaxNode> stack)
    {
        var parts = parent.Parts();
        for (var i = parts.Count - 1; i >= 0; i--)
        {
            stack.Push(parts[i]);
        }
    }

    private bool TryDescend()
    {
        if (_depth >= MaxDepth)
        {
            unit.MarkPartial(PartialCause.NestedTooDeeply);
            return false;
        }

        if (_loweredLength > _maxLoweredLength)
        {
            unit.MarkPartial(TooManyCopies);
            return false;
        }

        _depth++;
        return true;
    }

    /// <summary>The code inside an unrecognised construct still runs, so that a sink in it is not missed.</summary>
    private Node LowerUnrecognised(SyntaxNode node)
    {
        if (node.Kind == SyntaxErrorKind)
        {
            return LowerBlock(node.Parts());
        }

        var isLeaf = node.Size == 1;
        return isLeaf ? Node.Unknown : new Opaque(LowerAll(node.Parts()));
    }
}
