using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Embedded.Markup;

/// <summary>
/// Extracts what a browser runs in a page: its scripts, its event handlers and its <c>javascript:</c> addresses. They
/// share their global variables, so they become one file. The page may also be a server's template, whose own code is
/// analysed apart from this.
/// </summary>
internal static partial class PageScripts
{
    private const string AddressScheme = "javascript:";

    public static bool MayBeIn(string path) => TemplateFiles.MayBeTemplate(path) || Language.MayBePhp(path);

    public static List<EmbeddedCode> Extract(SourceFile page)
    {
        // Pug has no tags, so markup in such a file is only text.
        if (TemplateFiles.EngineOfName(page.Path) == Engine.Pug)
        {
            return [];
        }

        // keel:ignore incomplete-scheme-check this finds code to analyse, and filters no address
        if (!SignOfScript().IsMatch(page.Text))
        {
            return [];
        }

        var text = ServerTags.Blank(page);
        var tags = MarkupReader.Read(text).OfType<StartTag>().ToList();
        var scripts = tags.FindAll(tag => tag.IsScript && ScriptLanguages.IsReadable(tag, text));
        var minifiedCount = scripts.RemoveAll(script => IsMinified(text.Slice(script.Content)));

        var code = new CodeWriter(text);
        foreach (var script in scripts)
        {
            WriteScript(script.Content, code);
        }

        foreach (var attribute in tags.SelectMany(tag => tag.Attributes))
        {
            WriteHandler(attribute, code);
        }

        var omission = minifiedCount > 0 ? PartialCause.MinifiedScript : null;
        return code.ToFiles(page.Path, ScriptLanguages.ExtensionFor(scripts, text), omission);
    }

    private static bool IsMinified(ReadOnlySpan<char> script) =>
        FileKinds.IsMinified(new SourceFile($"script{EmbeddedPaths.JavaScript}", script.ToString()));

    private static void WriteScript(Extent content, CodeWriter code)
    {
        if (!code.Source.Slice(content).IsWhiteSpace())
        {
            code.Copy(content);
            code.Write("\n;\n", new Extent(content.End, content.End));
        }
    }

    private static void WriteHandler(TagAttribute attribute, CodeWriter code)
    {
        if (HandlerIn(attribute, code.Source) is not { } handler)
        {
            return;
        }

        code.Anchor = attribute.At;
        code.Write("$element.addEventListener($type, function (event) {");
        code.CopyFromAttribute(handler);
        code.Write("\n});\n");
    }

    /// <summary>Null if the attribute holds no code.</summary>
    private static Extent? HandlerIn(TagAttribute attribute, string text)
    {
        // keel:ignore incomplete-scheme-check this finds code to analyse, and filters no address
        if (text.Slice(attribute.Value).StartsWith(AddressScheme, StringComparison.OrdinalIgnoreCase))
        {
            return attribute.Value with { Start = attribute.Value.Start + AddressScheme.Length };
        }

        // An attribute such as "online" may hold any text. Code that does something has a call or an assignment.
        var hasEffect = text.Slice(attribute.Value).ContainsAny('(', '=');
        return hasEffect && HandlerName().IsMatch(attribute.Name) ? attribute.Value : null;
    }

    /// <summary>A quick test that spares most files without scripts any further work.</summary>
    [GeneratedRegex(@"<script| on[a-z]+=|\ton[a-z]+=|\non[a-z]+=|javascript:", RegexOptions.IgnoreCase)]
    private static partial Regex SignOfScript();

    [GeneratedRegex("^on[a-z]+$", RegexOptions.IgnoreCase)]
    private static partial Regex HandlerName();
}
