using System.Buffers.Binary;
using System.Text;
using Keel.Audit.Discovery;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Workflows;
using Keel.Platform;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Audit;

/// <summary>Properties of the parsers of workflow expressions, INI files and git's index.</summary>
public sealed class ConfigurationPropertyTests
{
    private const int Sha1Bytes = 20;

    [Fact]
    public void An_expression_comes_back_from_its_text()
    {
        ForAll(Expressions(depth: 4), expression =>
        {
            var text = Print(expression);

            var parsed = ExpressionParser.Parse(text);

            Assert.NotNull(parsed);
            Assert.Equal(text, Print(parsed));
        });
    }

    [Theory]
    [InlineData("a || b && c", "(a || (b && c))")]
    [InlineData("a && b == c", "(a && (b == c))")]
    [InlineData("a != b <= c", "(a != (b <= c))")]
    [InlineData("!a.b == -1.5e-3", "((!a['b']) == '-1.5e-3')")]
    [InlineData("toJSON(GitHub.a-b.*.c)", "tojson(github['a-b'][*]['c'])")]
    public void Operators_bind_as_GitHub_documents(string text, string grouped) =>
        Assert.Equal(grouped, Print(ExpressionParser.Parse(text)!));

    [Fact]
    public void Any_text_gives_interpolations_that_lie_within_it()
    {
        var texts = TextOf(16, "${{", "}}", "'", "a", "1", ".", "*", "(", ")", "[", "]", ",", "!", "&&", " ", "😀");

        ForAll(texts, CheckInterpolations, cases: 5000);
    }

    [Fact]
    public void An_expression_that_is_nested_without_end_is_refused() =>
        Assert.Null(ExpressionParser.Parse($"{new string('(', 100_000)}a{new string(')', 100_000)}"));

    [Fact]
    public void A_value_comes_back_from_a_line_in_any_style()
    {
        var values = TextOf(6, "a", "7", "=", "#", ":", "é").Select(text => $"v{text}");
        var styles = Pick("KEY=@\n", "export KEY='@'\r\n", "[part]\r\n  KEY = \"@\" ; note", "KEY: @ # note\n");

        ForAll(Gen.Select(values, styles), line =>
        {
            var (value, style) = line;
            var document = IniSettings.Read(style.Replace("@", value));

            var found = new SettingPath("**.KEY").FindFrom(document, document);

            Assert.Equal(value, Assert.Single(found).Setting.Value);
        });
    }

    [Fact]
    public void An_index_that_is_cut_short_gives_its_first_paths()
    {
        var pathLists = TextOf(12, "a", "/", "é").Select(text => $"p{text}").Array[0, 6];

        ForAll(Gen.Select(pathLists, Gen.Int[0, 600]), sample =>
        {
            var (paths, length) = sample;
            var index = WriteIndex(paths);

            var whole = GitIndex.ReadPaths(index, Sha1Bytes);
            var cut = GitIndex.ReadPaths(index.AsSpan(0, Math.Min(length, index.Length)), Sha1Bytes);

            Assert.Equal(paths, whole);
            Assert.Equal(paths.Take(cut.Count), cut);
        });
    }

    [Fact]
    public void Any_bytes_give_no_more_paths_than_the_index_claims()
    {
        var bodies = Pick<byte>(0, 0, 1, 0x40, 0x61, 0x80, 0xFF).Array[0, 300];

        ForAll(Gen.Select(Gen.Int[1, 5], bodies), sample =>
        {
            var (version, body) = sample;

            var paths = GitIndex.ReadPaths([.. IndexHeader(version, count: 3), .. body], Sha1Bytes);

            Assert.InRange(paths.Count, 0, 3);
        });
    }

    private static Gen<Expression> Expressions(int depth)
    {
        var literals = TextOf(4, "a", "'", "}}", " && ").Select(Expression (text) => new Expression.Literal(text));
        var contexts = Pick("github", "env", "a-b").Select(Expression (name) => new Expression.Context(name));
        if (depth == 0)
        {
            return Gen.OneOf(literals, contexts);
        }

        var inner = Expressions(depth - 1);
        var operators = Pick("||", "&&", "==", "!=", "<", ">=");
        return Gen.OneOf(
            literals,
            inner.Select(Expression (operand) => new Expression.Negation(operand)),
            inner.Select(Expression (target) => new Expression.Member(target, Key: null)),
            inner.Array[0, 2].Select(Expression (arguments) => new Expression.Call("format", arguments)),
            Gen.Select(inner, inner, Expression (target, key) => new Expression.Member(target, key)),
            Gen.Select(inner, operators, inner, Expression (left, sign, right) =>
                new Expression.Binary(left, sign, right)
            )
        );
    }

    /// <summary>Writes an expression with every grouping shown.</summary>
    private static string Print(Expression? expression) =>
        expression switch
        {
            Expression.Literal literal => $"'{literal.Text.Replace("'", "''")}'",
            Expression.Context context => context.Name,
            Expression.Member member => $"{Print(member.Target)}[{Print(member.Key)}]",
            Expression.Call call => $"{call.Function}({string.Join(", ", call.Arguments.Select(Print))})",
            Expression.Negation negation => $"(!{Print(negation.Operand)})",
            Expression.Binary binary => $"({Print(binary.Left)} {binary.Operator} {Print(binary.Right)})",
            _ => "*",
        };

    private static void CheckInterpolations(string text)
    {
        var setting = new Setting("run", text, start: 0, end: text.Length);

        var found = Interpolation.FindAll(new SourceFile("a.yml", text), setting);

        var written = found.Select(interpolation => text[interpolation.Site.Start..interpolation.Site.End]);
        Assert.All(written, piece => Assert.Matches(@"^\$\{\{.*\}\}$", piece));
    }

    private static byte[] IndexHeader(int version, int count)
    {
        byte[] header = [.. "DIRC"u8, .. new byte[8]];
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), version);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(8), count);
        return header;
    }

    /// <summary>
    /// Writes version 2, in which an entry has 62 bytes before its path, and is padded to a multiple of 8.
    /// </summary>
    private static byte[] WriteIndex(string[] paths)
    {
        List<byte> index = [.. IndexHeader(version: 2, paths.Length)];
        foreach (var path in paths)
        {
            byte[] entry = [.. new byte[62], .. Encoding.UTF8.GetBytes(path)];
            index.AddRange(entry);
            index.AddRange(new byte[8 - (entry.Length % 8)]);
        }

        return [.. index];
    }
}
