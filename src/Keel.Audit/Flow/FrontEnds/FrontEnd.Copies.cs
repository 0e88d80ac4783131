using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>
/// The limit on copies. Lowering repeats some code, as when <c>a[i] += 1</c> becomes <c>a[i] = a[i] + 1</c>. Where
/// such constructs nest, each level multiplies the copies, so one short line could fill the memory.
/// </summary>
/// <remarks>
/// A copy is made in one of two ways. Syntax that is lowered twice is counted by <see cref="Lower"/>, which leaves out
/// the rest of a file that has grown too much. A node that is lowered once and then put in several places is packed and
/// run once for each, so it must come from <see cref="LowerForCopying"/>.
/// </remarks>
internal abstract partial class FrontEnd
{
    /// <summary>
    /// How many times its own length code may grow to. It leaves room for <c>a[i++]++</c>, which has nine copies of
    /// <c>i</c>, and for four compound assignments in each other's targets.
    /// </summary>
    private const int MaxGrowth = 16;

    private static readonly PartialCause TooManyCopies = PartialCause.Budget("copies of nested code");

    /// <summary>The characters of source that have been lowered, each counted once for every copy of it.</summary>
    private long _loweredLength;

    /// <summary>The limit for the whole file.</summary>
    private long _maxLoweredLength;

    private static long LengthOf(SyntaxNode node) => node.End - node.Start;

    private static long MaxLoweredLengthOf(SyntaxNode node) => MaxGrowth * LengthOf(node);

    /// <summary>Lowers code that will stand in several places. It is left out if it would grow too much.</summary>
    /// <param name="copies">The number of those places.</param>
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
