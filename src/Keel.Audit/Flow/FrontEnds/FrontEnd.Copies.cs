using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>
/// Limits how much code lowering may duplicate. For example, <c>a[i] += 1</c> becomes <c>a[i] = a[i] + 1</c>, which has
/// two copies of <c>a[i]</c>. When such constructs nest, each level multiplies the copies, so one short line could
/// exhaust memory.
/// </summary>
/// <remarks>
/// Code is duplicated in two ways. First, the same syntax may be lowered twice. <see cref="Lower"/> counts that, and
/// skips the rest of a file that has grown too much. Second, one lowered node may be used in several places, and is
/// then packed and run once for each place. Such a node must come from <see cref="LowerForCopying"/>, which counts
/// those copies.
/// </remarks>
internal abstract partial class FrontEnd
{
    /// <summary>
    /// The largest factor by which duplication may grow a piece of code. It allows <c>a[i++]++</c>, which has nine
    /// copies of <c>i</c>, and four compound assignments that are nested in each other's targets.
    /// </summary>
    private const int MaxGrowth = 16;

    private static readonly PartialCause TooManyCopies = PartialCause.Budget("copies of nested code");

    /// <summary>The characters of source that have been lowered, each counted once for every copy of it.</summary>
    private long _loweredLength;

    /// <summary>The limit on <see cref="_loweredLength"/> for the whole file.</summary>
    private long _maxLoweredLength;

    private static long LengthOf(SyntaxNode node) => node.End - node.Start;

    private static long MaxLoweredLengthOf(SyntaxNode node) => MaxGrowth * LengthOf(node);

    /// <summary>
    /// Lowers code that the caller will use in several places. Returns <see cref="Node.Unknown"/> if the copies would
    /// exceed <see cref="MaxGrowth"/>.
    /// </summary>
    /// <param name="copies">How many times the caller will use the result.</param>
    private Node LowerForCopying(SyntaxNode node, int copies)
    {
        var lengthBefore = _loweredLength;
        var lowered = Lower(node);
        var lengthOfCopies = copies * (_loweredLength - lengthBefore);
        if (lengthOfCopies > MaxLoweredLengthOf(node))
        {
            unit.MarkPartial(TooManyCopies);
            return Node.Unknown;
        }

        _loweredLength = lengthBefore + lengthOfCopies;
        return lowered;
    }
}
