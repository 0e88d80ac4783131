using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;

namespace Keel.UnitTests.Audit;

/// <summary>
/// Lowering copies the target of <c>a += 1</c>, and some other code. These tests nest such constructs, so that the
/// copies multiply.
/// </summary>
public sealed class NestedCopyTests
{
    /// <summary>Far beyond the limit, but shallow enough that a test fails quickly if the limit is lost.</summary>
    private const int HostileDepth = 13;

    private const int OrdinaryDepth = 2;

    /// <summary>One copy for each of the thousands of ways through the nest would take much more than this.</summary>
    private const int MaxPackedBytesPerCharacter = 100;

    /// <summary>A path, a file, and a construct. The construct, or another one, goes where the name NEXT is.</summary>
    public static TheoryData<string, string, string> Constructs =>
        new()
        {
            { "a.js", "x = NEXT", "--NEXT" },
            { "a.js", "NEXT", "a[NEXT]++" },
            { "a.js", "NEXT", "a[NEXT] += 1" },
            { "a.js", "NEXT", "({ [NEXT]: a, ...rest } = b)" },
            { "a.cs", "x = NEXT;", "a[NEXT]--" },
            { "a.cs", "x = NEXT;", "a[NEXT] ??= 1" },
            { "A.java", "class A { int x = NEXT; }", "++a[NEXT]" },
            { "A.java", "class A { int x = NEXT; }", "a[NEXT] *= 2" },
            { "A.java", "class A { int x = NEXT; }", "switch (a) { case B b, C c when NEXT -> 1; }" },
            { "a.php", "<?php NEXT;", "$a[NEXT]++" },
            { "a.php", "<?php NEXT;", "$a[NEXT] .= 'b'" },
            { "a.rb", "NEXT", "a[NEXT] ||= 1" },
            { "a.go", "package a; var x = NEXT", "func() { a[NEXT] += 1 }" },
            { "a.go", "package a; var x = NEXT", "func() { v, ok := a[NEXT] }" },
        };

    [Theory]
    [MemberData(nameof(Constructs))]
    public void A_deep_nest_stays_small_and_is_partly_analysed(string path, string file, string construct)
    {
        var text = Nest(file, construct, HostileDepth);

        var unit = Lower(path, text);

        Assert.Equal(["a budget ran out: copies of nested code"], unit.DescribePartialCauses());
        Assert.InRange(Pack(unit).Length, 0, MaxPackedBytesPerCharacter * text.Length);
    }

    [Theory]
    [MemberData(nameof(Constructs))]
    public void A_shallow_nest_is_lowered_in_full(string path, string file, string construct)
    {
        var unit = Lower(path, Nest(file, construct, OrdinaryDepth));

        Assert.Empty(unit.PartialCauses);
        Assert.True(PackedUnit.Mentions(Pack(unit), "NEXT"));
    }

    [Fact]
    public void The_code_after_a_chain_of_decrements_is_still_lowered()
    {
        var unit = Lower("a.js", Nest("x = NEXT; eval(later);", "--NEXT", HostileDepth));

        Assert.True(unit.IsPartial);
        Assert.True(PackedUnit.Mentions(Pack(unit), "later"));
    }

    private static string Nest(string file, string construct, int depth)
    {
        var text = file;
        for (var level = 0; level < depth; level++)
        {
            text = text.Replace("NEXT", construct);
        }

        return text;
    }

    private static Unit Lower(string path, string text)
    {
        var file = new SourceFile(path, text);
        using var tree = file.Parse()!;
        return FlowAnalysis.Lower(file, tree);
    }

    private static byte[] Pack(Unit unit) => new UnitWriter().Write(unit)!;
}
