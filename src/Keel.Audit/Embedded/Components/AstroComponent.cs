using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Embedded.Markup;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Embedded.Components;

/// <summary>
/// Writes a component of Astro as a <see cref="ComponentFunction"/>, from its front matter and its attributes. The
/// scripts that it sends to the browser follow that function, so they do not see its variables.
/// </summary>
internal static partial class AstroComponent
{
    public static List<EmbeddedCode> Extract(SourceFile file)
    {
        var source = file.Text;
        var frontMatter = FrontMatter().Match(source);
        var markup = new BraceMarkup(source, start: frontMatter.Length, hasMarkupInExpressions: true);
        var tags = markup.Tokens.OfType<StartTag>().ToList();

        var code = new CodeWriter(source);
        WriteFunction(frontMatter.Groups["code"].ToExtent(), markup, code);
        foreach (var script in tags.Where(tag => tag.IsScript && ScriptLanguages.IsReadable(tag, source)))
        {
            code.Copy(script.Content);
            code.Write("\n;\n");
        }

        return code.ToFiles(file.Path, EmbeddedPaths.TypeScript, markup.IsComplete ? null : PartialCause.SyntaxError);
    }

    private static void WriteFunction(Extent frontMatter, BraceMarkup markup, CodeWriter code)
    {
        using var script = new ComponentScript(code.Source, frontMatter, EmbeddedPaths.TypeScript);
        code.Write(ComponentFunction.Start);
        script.WriteTo(code, script.ReplaceReadsOfProps(ReadsProps));

        var writer = new RenderWriter(code.Source, decodesReferences: false);
        foreach (var tag in markup.Tokens.OfType<StartTag>())
        {
            markup.WriteTag(tag, writer);
        }

        code.Write(ComponentFunction.StartOfRendering);
        code.Append(writer.Code);
        code.Write(ComponentFunction.End);
    }

    private static bool ReadsProps(SyntaxNode value)
    {
        var withoutType = value.Kind == "as_expression" ? value.First : value;
        return withoutType.Span is "Astro.props";
    }

    [GeneratedRegex(@"\A\s*---(?<code>.*?)\n---", RegexOptions.Singleline)]
    private static partial Regex FrontMatter();
}
