using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>
/// Lowers a template of Jinja, Django or Twig. This file finds the tags, and the other parts of the class lower each
/// kind of statement. The three engines have tags of the same form, and seldom give one name two meanings.
/// </summary>
internal sealed partial class JinjaScanner(Template template, string source)
{
    private readonly TemplateBuilder _builder = new(template);

    /// <summary>What each <c>autoescape</c> around the current tag says.</summary>
    private readonly Stack<Escaping> _escapings = [];

    /// <summary>The names of the blocks around the current tag.</summary>
    private readonly Stack<string> _blocks = [];

    /// <summary>The code that runs the parent, if the template extends one. It runs after all other code.</summary>
    private Node? _parent;

    private int _position;

    private Escaping CurrentEscaping => _escapings.TryPeek(out var escaping) ? escaping : Escaping.Default;

    /// <summary>Only in Django does <c>autoescape</c> reach into included templates and replaced blocks.</summary>
    private Escaping InheritedEscaping => template.Engine == Engine.Django ? CurrentEscaping : Escaping.Default;

    public Node Lower()
    {
        while (TagStart().Match(source, _position) is { Success: true } start)
        {
            _builder.ReadText(source.AsSpan(_position, start.Index - _position));
            ReadTag(start.Index);
        }

        _builder.ReadText(source.AsSpan(_position));
        var body = _builder.Finish();
        return new Block([DeclareOwnMacros(), body, _parent ?? Node.Unknown]);
    }

    [GeneratedRegex(@"\{[{%#]")]
    private static partial Regex TagStart();

    /// <summary>Matches the tag that ends a stretch in which tags mean nothing.</summary>
    [GeneratedRegex(@"\{%[-+~]?\s*end(?:raw|verbatim|comment)\b[^%]{0,80}%\}")]
    private static partial Regex EndOfVerbatim();

    private void ReadTag(int start)
    {
        var kind = source[start + 1];
        var end = FindEndOfTag(start + 2, kind);
        if (end < 0)
        {
            SkipUnclosedTag(start);
            return;
        }

        _position = end + 2;
        if (kind == '#')
        {
            return;
        }

        var tokens = new TokenReader(source, WithoutWhitespaceControl(start + 2, end));
        var block = _blocks.TryPeek(out var name) ? name : null;
        var tag = new Tag(new Extent(start, _position), tokens, new JinjaExpressions(tokens, _builder, block));
        if (kind == '{')
        {
            _builder.Print(tag.ParseToEnd(), tag.At, CurrentEscaping);
        }
        else
        {
            ReadStatement(tokens.Take().Text, tag);
        }

        if (tokens.HasFailed)
        {
            _builder.MarkUnreadable();
        }
    }

    private int FindEndOfTag(int contentStart, char kind)
    {
        var delimiter = kind == '{' ? "}}" : $"{kind}}}";
        if (template.Engine == Engine.Django)
        {
            // Django knows no strings at this stage, and its tags do not span lines.
            var rest = source.AsSpan(contentStart);
            var lineEnd = rest.IndexOf('\n');
            var line = lineEnd < 0 ? rest : rest[..lineEnd];
            var length = line.IndexOf(delimiter);
            return length < 0 ? -1 : contentStart + length;
        }

        return kind == '#'
            ? source.IndexOf(delimiter, contentStart, StringComparison.Ordinal)
            : Brackets.FindOutside(source, contentStart, delimiter);
    }

    /// <summary>To Django such a tag is text. The other engines refuse the template.</summary>
    private void SkipUnclosedTag(int start)
    {
        if (template.Engine == Engine.Django)
        {
            var lineEnd = source.IndexOf('\n', start);
            _position = lineEnd < 0 ? source.Length : lineEnd;
            _builder.ReadText(source.AsSpan(start, _position - start));
            return;
        }

        _builder.MarkUnreadable();
        _position = source.Length;
    }

    private Extent WithoutWhitespaceControl(int start, int end)
    {
        var first = start < end && source[start] is '-' or '+' or '~' ? start + 1 : start;
        var last = first < end && source[end - 1] is '-' or '+' or '~' ? end - 1 : end;
        return new Extent(first, last);
    }

    private void SkipVerbatim(bool isPrinted)
    {
        var end = EndOfVerbatim().Match(source, _position);
        if (!end.Success)
        {
            _builder.MarkUnreadable();
            _position = source.Length;
            return;
        }

        if (isPrinted)
        {
            _builder.ReadText(source.AsSpan(_position, end.Index - _position));
        }

        _position = end.Index + end.Length;
    }

    private sealed record Tag(Extent At, TokenReader Tokens, JinjaExpressions Parser)
    {
        /// <summary>Parses an expression that must be the rest of the tag.</summary>
        public Node ParseToEnd()
        {
            var expression = Parser.ParseExpression();
            Tokens.ExpectEnd();
            return expression;
        }
    }
}
