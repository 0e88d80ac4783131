using System.Reflection;
using Keel.Agent.Tools;
using Keel.Permissions.Rules;
using Keel.Permissions.Tools;
using Keel.Settings.Sections;
using Keel.Tools;
using Keel.Tools.Editing;
using Keel.Tools.Lsp;
using Keel.Tools.Planning;

namespace Keel.UnitTests.Tools;

/// <summary>
/// Adding a tool takes its class and its entry in the catalog. No list elsewhere has to be remembered.
/// </summary>
public sealed class ToolCatalogTests
{
    public static TheoryData<string> EditTools =>
        [.. ToolCatalog.All.Where(tool => tool.Kind == ToolKind.Edit).Select(tool => tool.Name)];

    [Theory]
    [MemberData(nameof(EditTools))]
    public void The_rules_for_Edit_cover_a_tool_because_of_its_kind(string tool)
    {
        var source = new RuleText(RuleEffect.Deny, "Edit", Origin: default, Anchor: "/");
        var denyEdits = new Rule(source, "Edit", Specifier: null);

        Assert.True(denyEdits.AppliesTo(tool));
        Assert.Equal("Edit", Rule.PathRuleToolOf(tool));
    }

    [Fact]
    public void Each_tool_that_is_given_the_file_editor_is_of_the_kind_Edit()
    {
        // These two write files only in some calls, which the gate then judges as edits by their effects.
        Type[] occasionalEditors = [typeof(LspTool), typeof(TodoWriteTool)];
        var editors = typeof(BuiltInTools).Assembly.GetTypes().Where(IsToolWithFileEditor).Except(occasionalEditors);

        var declared = editors.Select(CreateWithoutCollaborators).Select(tool => tool.Profile);

        var ofKindEdit = ToolCatalog.All.Where(tool => tool.Kind == ToolKind.Edit);
        Assert.Equal(ofKindEdit.OrderBy(tool => tool.Name), declared.OrderBy(tool => tool.Name));
    }

    [Fact]
    public void Only_the_catalog_spells_out_the_name_of_an_edit_tool()
    {
        // These two are also ordinary words, and Edit is the name of the rules for all edits.
        string[] ordinaryWords = ["Edit", "Write"];
        var names = ToolCatalog.All.Where(tool => tool.Kind == ToolKind.Edit).Select(tool => tool.Name);
        var literals = names.Except(ordinaryWords).Select(name => $"\"{name}\"").ToList();
        var sources = Directory.EnumerateFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories);

        var filesWithNames = sources.Where(file => literals.Exists(File.ReadAllText(file).Contains));

        Assert.Equal(["ToolCatalog.cs"], filesWithNames.Select(Path.GetFileName));
    }

    [Fact]
    public void A_tool_that_is_not_built_in_is_of_no_special_kind()
    {
        var tool = ToolCatalog.Get("mcp__files__Edit");

        Assert.Equal(ToolKind.Other, tool.Kind);
        Assert.Null(tool.PathRuleTool);
        Assert.False(tool.IsKnownToHooks);
        Assert.False(tool.IsCallableOverHttp);
    }

    private static bool IsToolWithFileEditor(Type type) =>
        type.IsSubclassOf(typeof(Tool))
        && ParametersOf(type).Any(parameter => parameter.ParameterType == typeof(FileEditor));

    private static IEnumerable<ParameterInfo> ParametersOf(Type type) =>
        type.GetConstructors().SelectMany(constructor => constructor.GetParameters());

    private static Tool CreateWithoutCollaborators(Type type)
    {
        var nullArguments = new object?[ParametersOf(type).Count()];
        return (Tool)Activator.CreateInstance(type, nullArguments)!;
    }
}
