using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform.Documents;

namespace Keel.UnitTests.Audit;

/// <summary>Properties of the data-flow analysis that must hold for any input, tested on generated ones.</summary>
public sealed class FlowPropertyTests
{
    /// <summary>The most characters that one edit removes or inserts: enough to break a statement or two.</summary>
    private const int MaxEditLength = 30;

    private const int MaxEditsPerFile = 12;

    /// <summary>Files are solved together, so that damaged code also meets damaged code in other files.</summary>
    private const int FilesPerProgram = 10;

    private const int ProgramsPerLanguage = 30;

    private static readonly RuleBook Book = new();

    public static TheoryData<string> Languages =>
        [.. Directory.GetDirectories(Repository.PathOf("rules/libraries")).Select(folder => Path.GetFileName(folder))];

    /// <summary>A fault in a front end or in the solver shows as a file that is partly analysed.</summary>
    [Theory]
    [MemberData(nameof(Languages))]
    public void No_damage_to_source_code_trips_the_analysis_or_its_stored_form(string language)
    {
        var programs = DamagedSamples(language).Array[FilesPerProgram];

        Property.ForAll(programs, files => AssertIsFullyAnalysed(files, language), cases: ProgramsPerLanguage);
    }

    /// <summary>
    /// A user's models have their conditions compiled at once, so the built-in ones are read as if they were.
    /// </summary>
    [Fact]
    public void Every_condition_of_a_built_in_model_compiles()
    {
        var modelFiles = Directory.GetFiles(
            Repository.PathOf("rules/libraries"),
            "*.yaml",
            SearchOption.AllDirectories
        );

        Assert.All(modelFiles, file =>
        {
            var models = new ModelReader(Book.Rules, Book.Kinds).Read(DataFile.ReadMap(file), isCustom: true);
            Assert.NotEmpty(models);
        });
    }

    [Fact]
    public void A_sketch_never_rules_out_a_keyword_that_is_in_the_text()
    {
        var text = Property.TextOf(8, "a", "B", "é", "_", "@", "Z", "\n", "σ");

        Property.ForAll(Gen.Select(text, text, text), pieces =>
        {
            var (before, keyword, after) = pieces;
            var sketch = new TextSketch(before + keyword.ToUpperInvariant() + after);
            Assert.True(sketch.MayHold(keyword.ToLowerInvariant()));
        });
    }

    [Fact]
    public void A_setting_is_read_back_whatever_surrounds_it()
    {
        var noise = Property.TextOf(12, "#", "other", "=", ":", " ", "\n", "\r\n", "${x}", "\\", "]");
        var separators = Property.Pick("=", " = ", ": ");

        Property.ForAll(Gen.Select(noise, separators, noise), pieces =>
        {
            var (before, separator, after) = pieces;
            var values = new ConfigValues();
            values.Add(new SourceFile("a.properties", $"{before}\n\nkey{separator}value\r\n{after}"));
            Assert.Equal("value", values["key"]);
        });
    }

    /// <summary>Generates one of the language's sample files with some random edits.</summary>
    private static Gen<SourceFile> DamagedSamples(string language)
    {
        var samples = Directory
            .GetFiles(Repository.PathOf($"rules/libraries/{language}/samples"), "*", SearchOption.AllDirectories)
            .Order()
            .Select(path => new SourceFile(Path.GetFileName(path), File.ReadAllText(path)))
            .Where(file => file.Language is not null)
            .ToArray();

        var place = Gen.Double[0, 1];
        var length = Gen.Int[0, MaxEditLength];
        var edit = Gen.Select(place, length, place, length, (at, removed, from, copied) =>
            new Edit(at, removed, from, copied)
        );
        return Property.Pick(samples).Select(edit.Array[1, MaxEditsPerFile], ApplyEdits);
    }

    private static SourceFile ApplyEdits(SourceFile file, Edit[] edits)
    {
        var text = file.Text;
        foreach (var edit in edits)
        {
            text = edit.ApplyTo(text);
        }

        return file with
        {
            Text = text,
        };
    }

    private static void AssertIsFullyAnalysed(SourceFile[] files, string language)
    {
        // Each file gets a folder of its own, since the same sample may be drawn twice.
        List<FileRecord> records = [];
        foreach (var (index, file) in files.Index())
        {
            records.Add(LowerAndCheckStoredForm(file with { Path = $"{index}/{file.Path}" }, language));
        }

        new FlowAnalysis(Book) { ReadText = _ => "" }
            .SolveAsync(records, CancellationToken.None)
            .Wait();

        var partlyAnalysedTexts = files.Where((_, index) => records[index].Flow!.IsPartial).Select(file => file.Text);
        Assert.Empty(partlyAnalysedTexts);
    }

    /// <summary>Packing a unit, unpacking it and packing it again must give the same bytes.</summary>
    private static FileRecord LowerAndCheckStoredForm(SourceFile file, string language)
    {
        using var tree = file.Parse()!;
        var unit = FlowAnalysis.Lower(file, tree);

        var stored = new UnitWriter().Write(unit)!;
        var storedAgain = new UnitWriter().Write(PackedUnit.Open(unit.Path, stored));
        Assert.Equal(stored, storedAgain);

        return new FileRecord(unit.Path, Hash: "", Lines: 0, language) { Unit = unit };
    }

    /// <summary>
    /// Replaces some characters by others from the same text. Its places are fractions of the text's length.
    /// </summary>
    private readonly record struct Edit(double At, int RemovedLength, double CopiedFrom, int CopiedLength)
    {
        public string ApplyTo(string text)
        {
            var removedStart = (int)(At * text.Length);
            var removedEnd = Math.Min(removedStart + RemovedLength, text.Length);
            var copiedStart = (int)(CopiedFrom * text.Length);
            var copiedEnd = Math.Min(copiedStart + CopiedLength, text.Length);
            return text[..removedStart] + text[copiedStart..copiedEnd] + text[removedEnd..];
        }
    }
}
