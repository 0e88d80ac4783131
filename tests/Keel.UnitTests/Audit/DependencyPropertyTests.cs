using Keel.Audit.Dependencies;
using Keel.Audit.Dependencies.Lockfiles;
using Keel.Platform;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Audit;

/// <summary>Properties of version order and of the lockfile readers, tested on generated input.</summary>
public sealed class DependencyPropertyTests
{
    private const string LockfileName = "lock";

    private static readonly Ecosystem[] Ecosystems =
    [
        Ecosystem.Npm,
        Ecosystem.PyPI,
        Ecosystem.NuGet,
        Ecosystem.Maven,
        Ecosystem.RubyGems,
        Ecosystem.Packagist,
    ];

    public static TheoryData<string> EcosystemNames => [.. Ecosystems.Select(ecosystem => ecosystem.Name)];

    [Theory]
    [MemberData(nameof(EcosystemNames))]
    public void Version_order_is_reflexive_and_antisymmetric(string name)
    {
        var compare = Ecosystems.Single(ecosystem => ecosystem.Name == name).CompareVersions;
        var endings = TextOf(6, "0", "1", "2", "10", ".", ".", "-", "rc", "a", "dev", "post", "99999999999999999999");
        var versions = endings.Select(ending => $"1{ending}");

        ForAll(Gen.Select(versions, versions), pair =>
        {
            var (a, b) = pair;
            Assert.Equal(0, compare(a, a));
            Assert.Equal(Math.Sign(compare(a, b)), -Math.Sign(compare(b, a)));
        });
    }

    [Theory]
    [MemberData(nameof(EcosystemNames))]
    public void Version_order_counts_numbers_by_value(string name)
    {
        var compare = Ecosystems.Single(ecosystem => ecosystem.Name == name).CompareVersions;

        ForAll(Gen.Select(Gen.Int[0, 300], Gen.Int[0, 300]), pair =>
        {
            var (a, b) = pair;
            Assert.Equal(a.CompareTo(b), Math.Sign(compare($"1.{a}.0", $"1.{b}.0")));
        });
    }

    [Fact]
    public void Any_text_gives_packages_on_its_lines_or_an_error_that_names_the_file()
    {
        LockfileReader[] readers =
        [
            YarnLocks.Read,
            PnpmLocks.Read,
            GoModule.Read,
            LineLocks.ReadGradle,
            LineLocks.ReadBundler,
            MavenProject.Read,
            PipRequirements.Read,
            TomlLocks.ReadCargo,
        ];
        string[] words = ["a", "a@1:", "1.0", "  version ", "require ", "replace ", "name = 'a'\n", "<a/>"];
        string[] headings = ["GEM\n    a (1)", "packages:\n  ", "[[package]]\n"];
        string[] punctuation = ["\n", "==", " => ", "(", ")", ":", "\\", "\""];
        var texts = TextOf(12, [.. words, .. headings, .. punctuation]);

        ForAll(texts, text => Assert.All(readers, read => CheckReading(read, text)));
    }

    private static void CheckReading(LockfileReader read, string text)
    {
        var file = new Lockfile(LockfileName, text, OpenRelative: _ => null);
        List<Package> packages = [];

        var error = Record.Exception(() => packages.AddRange(read(file)));

        if (error is not null)
        {
            Assert.StartsWith(LockfileName, Assert.IsType<UsageException>(error).Message);
        }

        var lineCount = text.Split('\n').Length;
        Assert.All(packages, package => Assert.InRange(package.Line, 1, lineCount));
    }
}
