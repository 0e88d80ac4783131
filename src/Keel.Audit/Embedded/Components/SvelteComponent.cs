using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Embedded.Markup;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Embedded.Components;

/// <summary>Writes a component of Svelte, with or without runes, as a <see cref="ComponentFunction"/>.</summary>
internal sealed partial class SvelteComponent
{
    /// <summary>Makes the runes members of something that a library model can name.</summary>
    private const string Prologue = $"const {{ $state, $derived }} = $runes, $$props = {ComponentFunction.Props};\n";

    private readonly CodeWriter _code;
    private readonly string _extension;

    /// <summary>The names that occur after a dollar sign, which reads the value of a store.</summary>
    private readonly HashSet<string> _storeNames;

    /// <summary>The statements with the label <c>$</c>, which run again before each rendering.</summary>
    private readonly List<Extent> _reactiveStatements = [];

    private SvelteComponent(string source, string extension)
    {
        _code = new CodeWriter(source);
        _extension = extension;
        _storeNames = [.. StoreName().Matches(source).Select(match => match.Value[1..])];
    }

    public static List<EmbeddedCode> Extract(SourceFile file)
    {
        var source = file.Text;
        var markup = new BraceMarkup(source, start: 0, hasMarkupInExpressions: false);
        var scripts = markup.Tokens.OfType<StartTag>().Where(tag => tag.IsScript).ToList();
        scripts.RemoveAll(script => !ScriptLanguages.IsCode(script, source));
        var unreadableCount = scripts.RemoveAll(script => !ScriptLanguages.IsReadable(script, source));
        var extension = ScriptLanguages.ExtensionFor(scripts, source);

        var component = new SvelteComponent(source, extension);
        component.Write(scripts, markup);
        var omission = unreadableCount > 0 ? PartialCause.OtherLanguage : null;
        return component._code.ToFiles(file.Path, extension, markup.IsComplete ? omission : PartialCause.SyntaxError);
    }

    private static bool ReadsProps(SyntaxNode value) => value["function"].Span is "$props";

    /// <summary>The variable is the prop <c>class</c> after <c>export { className as class }</c>.</summary>
    private static Edit BindRenamedProps(SyntaxNode export)
    {
        var specifiers = export.Child("export_clause").Parts();
        var bindings = specifiers.Select(specifier => BindProp(specifier.First.Text, prop: specifier.Last.Text));
        return new Edit(export.ToExtent(), string.Concat(bindings));
    }

    private static string BindProp(string variable, string prop) =>
        $"; {variable} = {ComponentFunction.Props}.{prop} ?? {variable};";

    [GeneratedRegex(@"\$(?!(?:state|derived|props|effect)\b)[a-zA-Z_]\w*")]
    private static partial Regex StoreName();

    private void Write(List<StartTag> scripts, BraceMarkup markup)
    {
        foreach (var script in scripts.Where(IsModuleScript))
        {
            _code.Copy(script.Content);
            _code.Write("\n;\n");
        }

        _code.Write(ComponentFunction.Start + Prologue);

        // A component has one script for its instances. Any further one is an element of the page.
        if (scripts.Find(script => !IsModuleScript(script) && script.Content.End > script.Content.Start) is { } own)
        {
            WriteInstanceScript(own);
        }

        _code.Write(ComponentFunction.StartOfRendering);
        foreach (var statement in _reactiveStatements)
        {
            _code.Copy(statement);
            _code.Write("\n;\n");
        }

        _code.Append(SvelteMarkup.Write(markup, _code.Source));
        _code.Write(ComponentFunction.End);
    }

    private bool IsModuleScript(StartTag script) =>
        script.ValueOf("module", _code.Source) is not null || script.ValueOf("context", _code.Source) == "module";

    private void WriteInstanceScript(StartTag tag)
    {
        using var script = new ComponentScript(_code.Source, tag.Content, _extension);
        _code.Anchor = tag.Opening;
        List<Edit> edits = [.. script.ReplaceReadsOfProps(ReadsProps)];
        foreach (var statement in script.Statements)
        {
            if (statement.Kind == "labeled_statement" && statement["label"].Span is "$")
            {
                _reactiveStatements.Add(statement.ToExtent());
                edits.Add(new Edit(statement.ToExtent(), ";"));
            }
            else if (statement.Has("export_clause"))
            {
                edits.Add(BindRenamedProps(statement));
            }
            else
            {
                edits.AddRange(BindPropsAndStores(statement));
            }
        }

        script.WriteTo(_code, edits);
    }

    /// <summary>An exported variable is a prop, and its initial value is the default.</summary>
    private IEnumerable<Edit> BindPropsAndStores(SyntaxNode statement)
    {
        var declaration = statement["declaration"];
        var declaresProps = declaration.Has("let") || declaration.Has("var");
        if (declaresProps)
        {
            yield return new Edit(new Extent(statement.Start, declaration.Start), "");
        }

        var end = new Extent(statement.End, statement.End);
        foreach (var name in ComponentScript.NamesDeclaredBy(statement))
        {
            if (declaresProps)
            {
                yield return new Edit(end, BindProp(name, prop: name));
            }

            if (_storeNames.Contains(name))
            {
                yield return new Edit(end, $"; var ${name} = {name};");
            }
        }
    }
}
