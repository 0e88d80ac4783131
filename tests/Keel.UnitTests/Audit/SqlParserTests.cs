using Keel.Audit.Flow.Sql;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Audit;

/// <summary>What is read from SQL statements and from the mappers of MyBatis.</summary>
public sealed class SqlParserTests
{
    [Theory]
    [InlineData("INSERT INTO t (a, b) VALUES (?, ?)", "0:a 1:b")]
    [InlineData("insert or replace into `s`.`t` (`a`, [b]) values ('?', %s), (?, 1)", "0:b 1:a")]
    [InlineData("INSERT INTO t VALUES (NULL, $2, $1)", "1:#1 0:#2")]
    [InlineData("INSERT INTO t (a, b) VALUES (md5(?), lower(?))", "1:b")]
    [InlineData("INSERT INTO t (a) VALUES (?) ON DUPLICATE KEY UPDATE b = ?", "0:a 1:b")]
    [InlineData("INSERT INTO t (a) VALUES (?) ON CONFLICT (a) DO UPDATE SET b = ?", "0:a 1:b")]
    [InlineData("WITH old AS (SELECT ? FROM u) UPDATE t SET t.a = ?::text WHERE b = ?", "1:a")]
    [InlineData("UPDATE t SET a = (SELECT x FROM u WHERE y = ?), b = ? -- , c = ?", "1:b")]
    [InlineData("UPDATE t SET ? WHERE id = ?", "0:*")]
    public void Each_written_placeholder_has_its_column(string sql, string expected)
    {
        var placeholders = SqlParser.Parse(sql)!.Placeholders;

        Assert.Equal(expected, string.Join(' ', placeholders.Select(found => $"{found.Index}:{found.Column}")));
    }

    [Theory]
    [InlineData("SELECT a, b AS c FROM t", "a=t.a c=t.b")]
    [InlineData("SELECT DISTINCT x.a, y.* FROM t x LEFT JOIN u AS y ON x.i = y.i", "a=t.a *=u.*")]
    [InlineData("SELECT a FROM t, u WHERE b = 'FROM v'", "a=t|u.a")]
    [InlineData("SELECT count(a) n, concat(a, ' ', b) AS whole FROM t", "n= whole=t.a,t.b")]
    [InlineData("select n from Note n", "*=Note.*")]
    [InlineData("DELETE FROM t RETURNING a", "a=t.a")]
    public void Each_output_has_its_columns(string sql, string expected)
    {
        var outputs = SqlParser.Parse(sql)!.Outputs;

        Assert.Equal(expected, string.Join(' ', outputs.Select(Describe)));
    }

    [Fact]
    public void A_statement_means_the_same_whatever_its_spacing_and_comments()
    {
        string[] words = ["UPDATE", "t", "SET", "a", "=", "'it''s, ?'", ",", "b", "=", ":b", "WHERE", "c", "=", ":c"];
        var gaps = TextOf(3, " ", "\n", "\t", "/* ' ( ? */", "-- , d = ?\n").Array[words.Length];

        ForAll(gaps, chosen =>
        {
            var sql = string.Concat(words.Zip(chosen, (word, gap) => $"{word} {gap}"));

            Assert.Equal([new SqlPlaceholder(Index: 0, Name: "b", Column: "b")], SqlParser.Parse(sql)!.Placeholders);
        });
    }

    [Fact]
    public void Any_text_is_refused_or_gives_a_statement_with_a_table()
    {
        string[] verbs = ["select ", "insert into ", "update ", "create table ", "with ", "delete from "];
        string[] words = ["from ", "values ", "set ", "join ", "as ", "returning ", "t ", "a", "1", "\0", "\u0001"];
        string[] symbols = ["(", ")", ",", ".", "*", "=", "?", ":a", "$0", "'", "\"", "`", "[", ";", "--", "/*"];
        var texts = Gen.Select(Pick(verbs), TextOf(14, [.. verbs, .. words, .. symbols]), string.Concat);

        ForAll(
            texts,
            text => Assert.All(SqlParser.ParseAll(text), found => Assert.NotEmpty(found.Tables)),
            cases: 5000
        );
    }

    [Fact]
    public void Any_mapper_gives_substitutions_that_lie_within_it()
    {
        string[] elements = ["<select id='a'>", "</select>", "<if test='a == 1'>", "</if>", "<include refid='a'/>"];
        string[] others = ["<bind/>", "<foreach item='a'/>", "<property/>", "<![CDATA[", "]]>", "&lt;", "\r\n", "😀"];
        var bodies = TextOf(10, [.. elements, .. others, "${a}", "${a &amp; b}", "${", "#{a}", "}"]);

        ForAll(bodies, CheckMapper, cases: 2000);
    }

    private static void CheckMapper(string body)
    {
        var text = $"<mapper><select id='b'>{body}</select></mapper>";

        var parts = MapperReader.ReadFile("a.xml", text).SelectMany(statement => statement.Parts);

        foreach (var substitution in parts.OfType<MapperSubstitution>())
        {
            Assert.InRange(substitution.Site.End, substitution.Site.Start, text.Length);
        }
    }

    private static string Describe(SqlOutput output)
    {
        var sources = output.Sources.Select(source => $"{string.Join('|', source.Tables)}.{source.Name}");
        return $"{output.Name}={string.Join(',', sources)}";
    }
}
