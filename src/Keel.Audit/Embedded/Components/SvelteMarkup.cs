using System.Text.RegularExpressions;
using Keel.Audit.Embedded.Markup;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Embedded.Components;

/// <summary>
/// Writes the markup of a Svelte component as JavaScript. Each of Svelte's blocks opens two here. The outer one holds
/// what all its branches share, and the inner one is the current branch.
/// </summary>
internal sealed partial class SvelteMarkup
{
    private const int BlocksPerBlock = 2;

    private readonly string _source;
    private readonly RenderWriter _writer;
    private int _depth;

    private SvelteMarkup(string source)
    {
        _source = source;
        _writer = new RenderWriter(source, decodesReferences: false);
    }

    public static CodeWriter Write(BraceMarkup markup, string source)
    {
        var svelte = new SvelteMarkup(source);
        foreach (var token in markup.Tokens)
        {
            if (token is StartTag tag)
            {
                markup.WriteTag(tag, svelte._writer);
            }
            else if (token is TextRun text)
            {
                markup.ExpressionsIn(text.At).ToList().ForEach(svelte.WriteBraces);
            }
        }

        svelte._writer.CloseBlocks(svelte._depth * BlocksPerBlock);
        return svelte._writer.Code;
    }

    /// <summary>Matches the keyword of a tag such as <c>{#each …}</c> or <c>{:else if …}</c>.</summary>
    [GeneratedRegex(@"^\s*(?<keyword>:else\s+if\b|[#:/@][a-z]+)")]
    private static partial Regex Keyword();

    /// <summary>Matches the last <c>as</c>, since the items may have a type assertion of their own.</summary>
    [GeneratedRegex(@"\sas\s", RegexOptions.RightToLeft)]
    private static partial Regex LoopSeparator();

    [GeneratedRegex(@"\s(?:(?<then>then)|catch)(?:\s|$)")]
    private static partial Regex AwaitSeparator();

    private void WriteBraces(Extent content)
    {
        _writer.Code.Anchor = new Extent(content.Start - 1, content.End + 1);
        var match = Keyword().MatchIn(_source, content);
        if (!match.Success)
        {
            _writer.Evaluate(content);
            return;
        }

        var keyword = match.Groups["keyword"].Value;
        var rest = content with { Start = match.Index + match.Length };
        switch (keyword)
        {
            case "@html":
                _writer.PrintUnescaped(rest);
                break;
            case "@const":
                _writer.WriteExpression("const ", rest, ";\n");
                break;
            case "@render":
                _writer.Evaluate(rest);
                break;
            case ['#', ..]:
                OpenBlock(keyword, rest);
                _depth++;
                break;
            case [':', ..] when _depth > 0:
                _writer.CloseBlocks(1);
                OpenBranch(keyword, rest);
                break;
            case ['/', ..] when _depth > 0:
                _writer.CloseBlocks(BlocksPerBlock);
                _depth--;
                break;
        }
    }

    private void OpenBlock(string keyword, Extent head)
    {
        if (keyword == "#snippet" && !_source.Slice(head).IsWhiteSpace())
        {
            _writer.WriteExpression("function ", head, "{{\n");
            return;
        }

        _writer.Code.Write("{\n");
        switch (keyword)
        {
            case "#each":
                OpenLoop(head);
                break;
            case "#await":
                OpenAwait(head);
                break;
            case "#if":
                _writer.OpenCondition(head);
                break;
            default:
                _writer.OpenCondition(Extent.None);
                break;
        }
    }

    private void OpenBranch(string keyword, Extent head)
    {
        switch (keyword)
        {
            case ":then":
                _writer.OpenScope(head, "$awaited");
                break;
            case ":catch":
                _writer.OpenScope(head, "$rejection");
                break;
            default:
                _writer.OpenCondition(head);
                break;
        }
    }

    /// <summary>Opens <c>items as item, index (key)</c>.</summary>
    private void OpenLoop(Extent head)
    {
        var separator = LoopSeparator().MatchIn(_source, head);
        if (!separator.Success)
        {
            _writer.OpenLoop(head, variables: Extent.None);
            return;
        }

        var start = separator.Index + separator.Length;
        var length = Brackets.FindOutside(_source[start..head.End], 0, "(");
        var end = length == Brackets.NotFound ? head.End : start + length;
        _writer.OpenLoop(head with { End = separator.Index }, new Extent(start, end));
    }

    /// <summary>Opens <c>promise</c>, <c>promise then value</c> or <c>promise catch error</c>.</summary>
    private void OpenAwait(Extent head)
    {
        var separator = AwaitSeparator().MatchIn(_source, head);
        var promise = separator.Success ? head with { End = separator.Index } : head;
        var pattern = separator.Success ? head with { Start = separator.Index + separator.Length } : Extent.None;
        _writer.WriteExpression("const $awaited = (", promise, ");\n");
        OpenBranch(separator.Groups["then"].Success ? ":then" : ":catch", pattern);
    }
}
