using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Embedded.Components;

/// <summary>
/// Writes what Vue does with a component's object of options: it makes one instance from the props, the methods, the
/// data and the computed values, and calls the hooks and watchers on that instance.
/// </summary>
internal sealed partial class VueOptions
{
    private const string Options = "$options";
    private const string Instance = "$vm";

    /// <summary>The hooks that may change what is rendered, in the order in which they run.</summary>
    private static readonly string[] Hooks = ["created", "beforeMount", "mounted", "activated", "updated"];

    private readonly List<Entry> _options;
    private readonly List<Entry> _props;
    private readonly List<Entry> _methods;
    private readonly List<Entry> _computed;
    private readonly List<Entry> _watchers;

    /// <summary>The methods that a plugin or a mixin may add, such as <c>$t</c>.</summary>
    private readonly List<string> _addedMethods;

    private VueOptions(SyntaxNode export, SyntaxNode options)
    {
        var before = new Edit(new Extent(export.Start, options.Start), $"const {Options} = ");
        var after = new Edit(new Extent(options.End, export.End), ";");
        Edits = [before, after];
        _options = EntriesOf(options, functionKey: "");
        _props = EntriesOf(FindValue(options, "props"), functionKey: "");
        _methods = EntriesOf(FindValue(options, "methods"), functionKey: "");
        _computed = EntriesOf(FindValue(options, "computed"), functionKey: "get");
        _watchers = EntriesOf(FindValue(options, "watch"), functionKey: "handler");
        var called = CalledMember().Matches(options.Text).Select(match => match.Groups["name"].Value);
        _addedMethods = [.. called.Except(_methods.Select(method => method.Name))];
    }

    /// <summary>The changes to the script that put the options into a variable, in place of exporting them.</summary>
    public Edit[] Edits { get; }

    /// <summary>Finds the default export, if it is an object or a call such as <c>defineComponent({})</c>.</summary>
    public static VueOptions? Find(ComponentScript script)
    {
        var export = script.Statements.Find(item => item.Kind == "export_statement" && item["value"].Exists);
        var value = export["value"];
        var options = value.Kind == "call_expression" ? value["arguments"].First : value;
        return options.Kind == "object" ? new VueOptions(export, options) : null;
    }

    public bool HasMethod(string name) => _methods.Exists(method => method.Name == name);

    /// <summary>The value of a name in the template. Only <c>setup</c> can put refs into the instance.</summary>
    public string ValueOf(string name) =>
        FindOption("setup") is null ? $"{Instance}.{name}" : $"unref({Instance}.{name})";

    public void WriteCreation(CodeWriter code)
    {
        code.Write($"const {Instance} = {{ $route, $router }};\n");

        // Without these, a call of such a method would be taken to return all the input that the instance holds.
        foreach (var name in _addedMethods)
        {
            code.Write($"{Instance}.{name} = (...values) => $plugins.{name}(...values);\n");
        }

        foreach (var (name, at, _) in _props)
        {
            code.Write($"{Instance}.{name} = {ComponentFunction.Props}.{name};\n", at);
        }

        foreach (var (name, at, _) in _methods)
        {
            code.Write($"{Instance}.{name} = {Options}.methods.{name}.bind({Instance});\n", at);
        }

        if (FindOption("setup") is { } setup)
        {
            code.Write($"Object.assign({Instance}, {Options}.setup({ComponentFunction.Props}));\n", setup.At);
        }

        if (FindOption("data") is { } data)
        {
            code.Write($"Object.assign({Instance}, {Options}.data.call({Instance}, {Instance}));\n", data.At);
        }

        WriteComputed(code);
        foreach (var hook in Hooks.Select(FindOption).OfType<Entry>())
        {
            code.Write($"{Options}.{hook.Name}.call({Instance});\n", hook.At);
        }
    }

    /// <summary>Writes what happens before each rendering.</summary>
    public void WriteUpdate(CodeWriter code)
    {
        foreach (var (path, at, member) in _watchers)
        {
            code.Write($"if ($changed) {Options}.watch[\"{path}\"]{member}.call({Instance}, {Instance}.{path});\n", at);
        }

        WriteComputed(code);
    }

    private static SyntaxNode FindValue(SyntaxNode options, string key) =>
        options.ChildrenOfKind("pair").Find(pair => pair["key"].Text == key)["value"];

    /// <summary>The entries of an object, or the strings of an array, whose names can follow a dot.</summary>
    /// <param name="functionKey">Where an entry that is an object keeps its function.</param>
    private static List<Entry> EntriesOf(SyntaxNode collection, string functionKey)
    {
        List<Entry> entries = [];
        foreach (var part in collection.Kind is "object" or "array" ? collection.Parts() : [])
        {
            var key = part.Kind is "pair" or "method_definition" ? part.First : part;
            var name = key.Text.Trim('"', '\'');
            if (DottedName().IsMatch(name))
            {
                var member = part["value"].Kind == "object" ? $".{functionKey}" : "";
                entries.Add(new Entry(name, key.ToExtent(), member));
            }
        }

        return entries;
    }

    [GeneratedRegex(@"^[a-zA-Z_$][\w$]*(?:\.[a-zA-Z_$][\w$]*)*$")]
    private static partial Regex DottedName();

    /// <summary>Matches a call on the instance. A name with a dollar sign shows that under any alias of it.</summary>
    [GeneratedRegex(@"\.(?<name>\$[a-zA-Z]\w*)\(|\bthis\.(?<name>[a-zA-Z_]\w*)\(")]
    private static partial Regex CalledMember();

    private Entry? FindOption(string name) => _options.Find(option => option.Name == name);

    private void WriteComputed(CodeWriter code)
    {
        foreach (var (name, at, member) in _computed)
        {
            code.Write($"{Instance}.{name} = {Options}.computed.{name}{member}.call({Instance}, {Instance});\n", at);
        }
    }

    /// <param name="FunctionMember">What leads from the entry to its function. Empty if it is the function.</param>
    private sealed record Entry(string Name, Extent At, string FunctionMember);
}
