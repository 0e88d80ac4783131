using Keel.Audit.Discovery;
using Keel.Audit.Embedded.Markup;
using Keel.Syntax;

namespace Keel.Audit.Embedded.Components;

/// <summary>Writes a single-file component of Vue as a <see cref="ComponentFunction"/>.</summary>
internal sealed class VueComponent
{
    /// <summary>The globals that Vue lets a template use. Any other name belongs to the component.</summary>
    private static readonly HashSet<string> TemplateGlobals =
    [
        .. "Array BigInt Boolean Date Error Infinity Intl JSON Map Math NaN Number Object RegExp Set String".Split(' '),
        .. "Symbol console decodeURI decodeURIComponent encodeURI encodeURIComponent isFinite isNaN".Split(' '),
        .. "parseFloat parseInt undefined".Split(' '),
    ];

    private readonly CodeWriter _code;
    private readonly string _extension;
    private readonly HashSet<string> _declaredNames = [];

    /// <summary>The variables that a call has initialised. Any of them may hold a ref.</summary>
    private readonly HashSet<string> _possibleRefs = [];

    private VueOptions? _options;

    private VueComponent(string source, string extension)
    {
        _code = new CodeWriter(source);
        _extension = extension;
    }

    public static List<EmbeddedCode> Extract(SourceFile file)
    {
        var source = file.Text;
        var tokens = MarkupReader.Read(source);
        var scripts = tokens.OfType<StartTag>().Where(tag => tag.IsScript).ToList();
        var unreadableCount = scripts.RemoveAll(script => !ScriptLanguages.IsReadable(script, source));
        var extension = ScriptLanguages.ExtensionFor(scripts, source);

        var component = new VueComponent(source, extension);
        var setup = scripts.Find(script => script.ValueOf("setup", source) is not null);
        foreach (var script in scripts.Where(script => script != setup))
        {
            component.WriteModuleScript(script);
        }

        component.WriteFunction(setup, tokens);
        var hasOtherLanguage = unreadableCount > 0 || VueTemplate.IsInOtherLanguage(tokens, source);
        return component._code.ToFiles(file.Path, extension, hasOtherLanguage ? PartialCause.OtherLanguage : null);
    }

    private static bool ReadsProps(SyntaxNode value) => value["function"].Span is "defineProps" or "withDefaults";

    private ComponentScript Parse(StartTag tag)
    {
        var script = new ComponentScript(_code.Source, tag.Content, _extension);
        _code.Anchor = tag.Opening;
        _declaredNames.UnionWith(script.Statements.SelectMany(ComponentScript.NamesDeclaredBy));
        var fromCalls = script.Declarators.Where(item => item["value"].Kind is "call_expression" or "await_expression");
        _possibleRefs.UnionWith(fromCalls.SelectMany(item => ComponentScript.NamesIn(item["name"])));
        return script;
    }

    private void WriteModuleScript(StartTag tag)
    {
        using var script = Parse(tag);
        var options = VueOptions.Find(script);
        _options ??= options;
        script.WriteTo(_code, options?.Edits ?? []);
    }

    private void WriteFunction(StartTag? setup, List<MarkupToken> tokens)
    {
        _code.Write(ComponentFunction.Start);
        _options?.WriteCreation(_code);
        if (setup is not null)
        {
            using var script = Parse(setup);
            script.WriteTo(_code, script.ReplaceReadsOfProps(ReadsProps));
        }

        var rendering = VueTemplate.Write(tokens, _code.Source, _declaredNames);
        _code.Write(ComponentFunction.StartOfRendering);
        _options?.WriteUpdate(_code);
        DeclareTemplateNames(rendering, hasSetupScript: setup is not null);
        _code.Append(rendering);
        _code.Write(ComponentFunction.End);
    }

    /// <summary>Gives each name in the template the value that Vue gives it.</summary>
    private void DeclareTemplateNames(CodeWriter rendering, bool hasSetupScript)
    {
        using var tree = new SourceFile($"template{_extension}", rendering.ToString()).Parse()!;
        var calledNames = tree.Root.Descendants("call_expression").Select(call => call["function"].Text).ToHashSet();
        foreach (var firstUse in ComponentScript.VariablesIn(tree.Root).DistinctBy(variable => variable.Text))
        {
            var name = firstUse.Text;
            if (name.StartsWith('$') || TemplateGlobals.Contains(name))
            {
                continue;
            }

            var isCalled = calledNames.Contains(name);
            var value = hasSetupScript ? ValueInSetup(name, isCalled) : ValueInInstance(name, isCalled);
            if (value is not null)
            {
                _code.Write($"const {name} = {value};\n", rendering.Map.ToSource(firstUse.ToExtent()));
            }
        }
    }

    /// <summary>Null if the name already has the right value.</summary>
    private string? ValueInSetup(string name, bool isCalled)
    {
        if (isCalled)
        {
            return null;
        }

        if (_possibleRefs.Contains(name))
        {
            return $"unref({name})";
        }

        return _declaredNames.Contains(name) ? null : $"{ComponentFunction.Props}.{name}";
    }

    /// <summary>Null for an imported component or function, which keeps its value.</summary>
    private string? ValueInInstance(string name, bool isCalled)
    {
        var isModuleFunction = isCalled && (_declaredNames.Contains(name) || name == "require");
        if (isModuleFunction && _options?.HasMethod(name) != true)
        {
            return null;
        }

        return _options is null ? $"{ComponentFunction.Props}.{name}" : _options.ValueOf(name);
    }
}
