using Keel.Audit.Dependencies;
using Keel.Audit.Dependencies.Lockfiles;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Matching.Patterns;
using Keel.Audit.Matching.Settings;
using Keel.Platform;

namespace Keel.UnitTests.Audit;

public sealed class ParserPropertyTests
{
    private static readonly Gen<string> Version = Property
        .TextOf(6, "0", "1", "2", "10", ".", ".", "-", "rc", "a", "dev", "post", "99999999999999999999")
        .Select(rest => $"1{rest}");

    public static TheoryData<string> Ecosystems => ["npm", "PyPI", "NuGet", "Maven", "RubyGems", "Packagist"];

    [Theory]
    [MemberData(nameof(Ecosystems))]
    public void Version_order_is_reflexive_and_antisymmetric_and_counts_numbers_by_value(string name)
    {
        var order = new[]
        {
            Ecosystem.Npm,
            Ecosystem.PyPI,
            Ecosystem.NuGet,
            Ecosystem.Maven,
            Ecosystem.RubyGems,
            Ecosystem.Packagist,
        }
            .Single(ecosystem => ecosystem.Name == name)
            .Order;
        Property.ForAll(Gen.Select(Version, Version), pair =>
            Assert.Equal(
                (0, Math.Sign(order(pair.Item1, pair.Item2))),
                (order(pair.Item1, pair.Item1), -Math.Sign(order(pair.Item2, pair.Item1)))
            )
        );
        Property.ForAll(Gen.Select(Gen.Int[0, 300], Gen.Int[0, 300]), pair =>
            Assert.Equal(pair.Item1.CompareTo(pair.Item2), Math.Sign(order($"1.{pair.Item1}.0", $"1.{pair.Item2}.0")))
        );
    }

    [Fact]
    public void A_pattern_matches_a_call_whatever_its_layout_and_other_arguments()
    {
        var (space, other) = (
            Property.TextOf(2, " ", "\n", "/* , ) */", "// flag: true\n"),
            Property.TextOf(3, "a, ", "g(1, [2]), ", "'), flag: true', ", "{flag: true}, ", "x => { y(); }, ")
        );
        Property.ForAll(
            Gen.Select(space, other, other, Gen.Bool),
            parts =>
            {
                var (gap, before, after, isWanted) = parts;
                var file = new SourceFile(
                    "a.js",
                    $"db{gap}.run({gap}{before}{(isWanted ? "secret" : "f(secret)")}{gap}, {after}{gap});"
                );
                using var tree = file.Parse()!;
                Assert.Equal(
                    isWanted ? 1 : 0,
                    new PatternSearch(file.Text, tree.Root)
                        .Find(CodePattern.Parse("db.run(..., secret, ...)"), 0, file.Text.Length, [])
                        .Count()
                );
            },
            cases: 300
        );
    }

    [Fact]
    public void Any_pattern_is_refused_or_finds_only_ranges_of_the_text()
    {
        var text = Property.TextOf(
            10,
            "f",
            "a|f",
            "*",
            "$X",
            "$Y/a/",
            "...",
            "(",
            ")",
            ",",
            ".",
            "\"a\"",
            "\"",
            "=",
            " ",
            "\n",
            "#"
        );
        Property.ForAll(
            Gen.Select(text, text),
            pair =>
            {
                var (pattern, file) = (CodePattern.Parse(pair.Item1), new SourceFile("a.py", pair.Item2));
                using var tree = file.Parse()!;
                var matches =
                    Record.Exception(pattern.Check) is FormatException
                        ? []
                        : new PatternSearch(file.Text, tree.Root).Find(pattern, 0, file.Text.Length, []);
                Assert.All(matches, match => Assert.InRange(match.End, match.Start, file.Text.Length));
            },
            cases: 3000
        );
    }

    [Theory]
    [InlineData("a.yaml")]
    [InlineData("a.tf")]
    [InlineData("a.xml")]
    [InlineData("a.properties")]
    [InlineData("Dockerfile")]
    public void Any_text_gives_settings_that_start_within_it(string name) =>
        Property.ForAll(
            Property.TextOf(
                14,
                "a",
                "a: ",
                "- ",
                "\n",
                "\r\n",
                "  ",
                "&a ",
                "*a",
                "<<: ",
                "{",
                "}",
                "[",
                "]",
                "\"",
                " = ",
                "<a>",
                "</a>",
                "<a b='c'/>",
                "FROM ",
                "\\\n",
                "<<E\n{",
                "\nE\n",
                "{{ .a }}",
                "---\n",
                "? ",
                "😀"
            ),
            text =>
                Assert.All(
                    SettingFile
                        .Read(new SourceFile(name, text))
                        .SelectMany(document => new SettingPath("**").From(document, document)),
                    found => Assert.InRange(found.Setting.Start, 0, text.Length)
                ),
            cases: 3000
        );

    [Fact]
    public void Any_text_gives_packages_on_its_lines_or_an_error_that_names_the_file()
    {
        Func<Lockfile, IEnumerable<Package>>[] readers =
        [
            NodeLocks.Yarn,
            NodeLocks.Pnpm,
            LineLocks.Go,
            LineLocks.Gradle,
            LineLocks.Bundler,
            XmlLocks.Maven,
            file => LineLocks.Pip(file, []),
            file => TomlLocks.Read(file, Ecosystem.Cargo),
        ];
        var texts = Property.TextOf(
            12,
            "a",
            "a@1:",
            "\n",
            "  version ",
            "==",
            "1.0",
            "require ",
            "replace ",
            " => ",
            "(",
            ")",
            "GEM\n    a (1)",
            ":",
            "\\",
            "packages:\n  ",
            "[[package]]\n",
            "name = 'a'\n",
            "<a/>",
            "\""
        );
        Property.ForAll(texts, text => Assert.All(readers, read =>
            {
                List<Package> packages = [];
                var error = Record.Exception(() => packages.AddRange(read(new Lockfile("lock", text, _ => null))));
                Assert.StartsWith("lock", error is null ? "lock" : Assert.IsType<UsageException>(error).Message);
                Assert.All(packages, package => Assert.InRange(package.Line, 1, text.Split('\n').Length));
            }));
    }

    [Fact]
    public void Numbers_and_texts_come_back_from_their_bytes() =>
        Property.ForAll(Gen.Select(Gen.Long, Property.TextOf(60, "a", "é", "😀", "\0")), pair =>
        {
            var output = new ByteWriter();
            output.Number(pair.Item1);
            output.Text(pair.Item2);
            output.Number(7);
            var input = new ByteReader(output.Written.ToArray());
            Assert.Equal((pair.Item1, pair.Item2, 7), (input.Long(), input.Text(), input.Number()));
        });
}
