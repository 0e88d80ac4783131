using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform.Documents;

namespace Keel.UnitTests.Audit;

public sealed class FlowPropertyTests
{
    private static readonly RuleBook Book = new();

    public static TheoryData<string> Languages =>
        [.. Directory.GetDirectories(Repository.PathOf("rules/libraries")).Select(folder => Path.GetFileName(folder))];

    /// <summary>A fault in a front end or in the solver shows as a file that is partly analysed.</summary>
    [Theory]
    [MemberData(nameof(Languages))]
    public void No_damage_to_source_code_trips_the_analysis_or_its_stored_form(string language)
    {
        var samples = Directory
            .GetFiles(Repository.PathOf($"rules/libraries/{language}/samples"), "*", SearchOption.AllDirectories)
            .Order()
            .Select(path => new SourceFile(Path.GetFileName(path), File.ReadAllText(path)))
            .Where(file => file.Language is not null)
            .ToArray();
        var edits = Gen.Select(Gen.Double[0, 1], Gen.Int[0, 30], Gen.Double[0, 1], Gen.Int[0, 30]).Array[1, 12];
        var damaged = Property
            .Pick(samples)
            .Select(edits, (file, cuts) => file with { Text = cuts.Aggregate(file.Text, Splice) })
            .Array[10];

        Property.ForAll(
            damaged,
            files =>
            {
                var flow = new FlowAnalysis(Book);
                List<FileRecord> records = [];
                foreach (var (index, file) in files.Index())
                {
                    using var tree = file.Parse()!;
                    var unit = FlowAnalysis.Lower(file with { Path = $"{index}/{file.Path}" }, tree);
                    var stored = new UnitWriter().Write(unit)!;
                    Assert.Equal(stored, new UnitWriter().Write(PackedUnit.Open(unit.Path, stored)));
                    records.Add(new FileRecord(unit.Path, "", 0, language) { Unit = unit });
                }

                flow.SolveAsync(records, default).Wait();
                Assert.Empty(
                    records.Where(record => record.Flow!.IsPartial).Select(record => files[record.Path[0] - '0'].Text)
                );
            },
            cases: 30
        );
    }

    [Fact]
    public void Every_condition_of_a_built_in_model_compiles() =>
        Assert.All(
            Directory.GetFiles(Repository.PathOf("rules/libraries"), "*.yaml", SearchOption.AllDirectories),
            file => Assert.NotEmpty(new ModelFile(Book.Rules, Book.Kinds).Read(DataFile.ReadMap(file), isCustom: true))
        );

    [Fact]
    public void A_sketch_never_rules_out_a_keyword_that_is_in_the_text()
    {
        var text = Property.TextOf(8, "a", "B", "é", "_", "@", "Z", "\n", "σ");
        Property.ForAll(Gen.Select(text, text, text), item =>
            Assert.True(
                new TextSketch(item.Item1 + item.Item2.ToUpperInvariant() + item.Item3).MayHold(
                    item.Item2.ToLowerInvariant()
                )
            )
        );
    }

    [Fact]
    public void A_setting_is_read_back_whatever_surrounds_it()
    {
        var noise = Property.TextOf(12, "#", "other", "=", ":", " ", "\n", "\r\n", "${x}", "\\", "]");
        Property.ForAll(Gen.Select(noise, Property.Pick("=", " = ", ": "), noise), item =>
        {
            var values = new ConfigValues();
            values.Add(new SourceFile("a.properties", $"{item.Item1}\n\nkey{item.Item2}value\r\n{item.Item3}"));
            Assert.Equal("value", values["key"]);
        });
    }

    private static string Splice(string text, (double At, int Removed, double From, int Copied) cut)
    {
        var (at, from) = ((int)(cut.At * text.Length), (int)(cut.From * text.Length));
        return text[..at]
            + text[from..Math.Min(from + cut.Copied, text.Length)]
            + text[Math.Min(at + cut.Removed, text.Length)..];
    }
}
