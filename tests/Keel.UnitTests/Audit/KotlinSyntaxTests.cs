using Keel.Syntax;

namespace Keel.UnitTests.Audit;

/// <summary>Kotlin is respelled before it is parsed, because its grammar rejects or misreads some valid code.</summary>
public sealed class KotlinSyntaxTests
{
    // Far more than any of these texts needs, so that a busy machine does not fail a test.
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(30);

    [Theory]
    [InlineData("class Shell { fun start() {} }", "function_declaration", "fun start() {}")]
    [InlineData("val a = 1\nget(\"/users\") { b }", "call_expression", "get(\"/users\") { b }")]
    [InlineData("val a = 1\nget { b }", "call_expression", "get { b }")]
    [InlineData("open = true\nopen.close()", "call_expression", "open.close()")]
    [InlineData("val a = b ?: read<User>(c)", "call_expression", "read<User>(c)")]
    [InlineData("val a = fails<Refusal> { b }", "call_expression", "fails<Refusal> { b }")]
    [InlineData("val a = $$\"${b} $${c}\"", "interpolation", "${c}")]
    [InlineData("val a = \"\"\"$_b\"\"\"", "interpolation", "$_b")]
    [InlineData("val a = b[\n    c,\n]", "index_expression", "b[\n    c,\n]")]
    [InlineData("@Table(keys = [])\nclass Row", "class_declaration", "@Table(keys = [])\nclass Row")]
    [InlineData("@Stored\nenum class Mode {\n    RAW\n}", "enum_entry", "RAW")]
    [InlineData("val a: Map<\n    B,\n    C,\n> = d", "type_projection", "B")]
    [InlineData("@A(b)\nclass C {\n    data object D\n}", "object_declaration", "data object D")]
    [InlineData("@A(b)\nfun C.d() {\n    get(e) { f }\n}", "function_body", "{\n    get(e) { f }\n}")]
    [InlineData("dynamic()", "call_expression", "dynamic()")]
    [InlineData("context(log: Log)\nfun start() {}", "function_declaration", "fun start() {}")]
    [InlineData("when (a) {\n    is B if c -> d\n}", "when_entry", "is B if c -> d")]
    public void Valid_code_is_parsed_and_keeps_its_own_text(string source, string kind, string text)
    {
        using var tree = SyntaxTree.Parse(Grammar.Kotlin, $"{source}\n", ParseLimit);

        Assert.False(tree.HasError);
        Assert.Equal(text, tree.Root.Descendants(kind).First().Text);
    }

    /// <summary>
    /// A text that ends inside an annotation is among these. The grammar alone would never finish it.
    /// </summary>
    [Fact]
    public void Any_text_is_parsed_to_nodes_that_lie_within_it()
    {
        string[] pieces =
        [
            .. "@|@A|@A(|(|)|{| }|[|]|,|<|>|$|$$|${|\"|\"\"\"|'|`|\\|/*|*/|//|\n| |\t|:".Split('|'),
            .. "get|if|else |open|enum class|context(a: B)|val a|class A|f<B".Split('|'),
        ];

        Property.ForAll(Property.TextOf(12, pieces), source =>
        {
            using var tree = SyntaxTree.Parse(Grammar.Kotlin, source, ParseLimit);
            Assert.InRange(tree.Root.End, 0, source.Length);
        });
    }
}
