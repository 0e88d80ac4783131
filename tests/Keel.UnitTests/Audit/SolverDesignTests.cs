using System.Reflection;
using System.Text.RegularExpressions;
using Keel.Audit.Flow;

namespace Keel.UnitTests.Audit;

/// <summary>Holds the solver to what docs/solver.md says of its layers and budgets.</summary>
public sealed class SolverDesignTests
{
    private static readonly string SolvingFolder = Repository.PathOf("src/Keel.Audit/Flow/Solving");

    /// <summary>Each layer may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "State",
        "Results",
        "Linking",
        "Models",
        "Functions",
        "Access",
        "Calls",
        "Interpreting",
        "Entries",
    ];

    public static TheoryData<string> LayerNames => [.. Layers];

    [Fact]
    public void Every_folder_is_a_known_layer()
    {
        var folders = Directory.GetDirectories(SolvingFolder).Select(Path.GetFileName);

        Assert.Equal(Layers.Order(), folders.Order());
    }

    [Theory]
    [MemberData(nameof(LayerNames))]
    public void A_layer_uses_no_later_layer(string layer)
    {
        var laterLayers = Layers.Skip(Array.IndexOf(Layers, layer) + 1);

        foreach (var later in laterLayers)
        {
            Assert.All(FilesOf(layer), file => Assert.DoesNotContain($"Solving.{later};", File.ReadAllText(file)));
        }
    }

    /// <summary>These classes are in the enclosing namespace, so a layer could use them without a directive.</summary>
    [Theory]
    [MemberData(nameof(LayerNames))]
    public void A_layer_does_not_use_the_classes_that_assemble_it(string layer)
    {
        // A method may be called Run, so a name that is followed by a parenthesis does not count.
        var assemblingClass = new Regex(@"\b(Run|Runner|SharedServices|Solver|SolverOptions)\b(?!\()");

        Assert.All(FilesOf(layer), file => Assert.DoesNotMatch(assemblingClass, CodeWithoutComments(file)));
    }

    [Fact]
    public void The_manual_gives_the_value_of_every_budget()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/solver.md"));
        var budgets = typeof(Budgets).GetFields(BindingFlags.Public | BindingFlags.Static);

        Assert.NotEmpty(budgets);
        Assert.All(budgets, budget => Assert.Contains($"| `{budget.Name}` | {budget.GetValue(null):N0} |", manual));
    }

    private static string[] FilesOf(string layer) => Directory.GetFiles(Path.Join(SolvingFolder, layer), "*.cs");

    private static string CodeWithoutComments(string file) => Regex.Replace(File.ReadAllText(file), "//.*", "");
}
