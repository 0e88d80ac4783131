using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>Blade's directives, such as <c>@if</c> and <c>@include</c>.</summary>
internal sealed partial class BladeTranslator
{
    /// <summary>Opens a branch whose condition is not known.</summary>
    private const string Maybe = "if (__keel_unknown()) {\n";

    /// <summary>Their bodies always run, and some of them may be written without a body.</summary>
    private static readonly string[] Unconditional = ["section", "push", "prepend", "slot", "component", "lang"];

    /// <summary>The arguments of <c>@extends</c>. The layout runs last, and sees all variables of the page.</summary>
    private Extent? _layout;

    /// <summary>The directives that the template closes. An application can define conditions of its own.</summary>
    private HashSet<string> Closed =>
        field ??= [.. EndDirective().Matches(source).Select(end => end.Groups["name"].Value.ToLowerInvariant())];

    [GeneratedRegex(@"@end(?<name>\w+)")]
    private static partial Regex EndDirective();

    private void TranslateDirective(string spelling, int start)
    {
        var name = spelling.ToLowerInvariant();
        if (TryTranslateBare(name))
        {
            return;
        }

        if (TakeArguments() is not { } arguments)
        {
            TranslateWithoutArguments(name);
        }
        else if (!TryTranslateControl(name, arguments))
        {
            TranslateInclude(name, arguments, new Extent(start, _position));
        }
    }

    /// <summary>Translates a directive that never has arguments, so that a parenthesis after it is text.</summary>
    private bool TryTranslateBare(string name)
    {
        switch (name)
        {
            case "else":
                _code.Write("} else {\n");
                return true;
            case "default":
                _code.Write("default:\n");
                return true;
            case "verbatim":
                var text = TakeUntil("@endverbatim");
                _code.ReadText(text.Start, text.End);
                return true;
            case ['e', 'n', 'd', .. var opener]:
                _code.Write(Unconditional.Contains(opener) ? "" : "}\n");
                return true;
            default:
                return false;
        }
    }

    /// <summary>The range between the parentheses that follow, if any do.</summary>
    private Extent? TakeArguments()
    {
        var opening = source.Length - source.AsSpan(_position).TrimStart(" \t").Length;
        if (opening == source.Length || source[opening] != '(')
        {
            return null;
        }

        var closing = Brackets.FindClosing(source, opening);
        if (closing == Brackets.NotFound)
        {
            _code.Page.MarkUnreadable();
            _position = source.Length;
            return null;
        }

        _position = closing + 1;
        return new Extent(opening + 1, closing);
    }

    private void TranslateWithoutArguments(string name)
    {
        switch (name)
        {
            case "php":
                _code.Copy("", TakeUntil("@endphp"), "\n;");
                break;
            case "empty":
                _code.Write($"}} {Maybe}");
                break;
            case "break" or "continue":
                _code.Write($"{name};\n");
                break;
            default:
                TranslateOtherCondition(name);
                break;
        }
    }

    private bool TryTranslateControl(string name, Extent arguments)
    {
        (string Before, string After)? frame = name switch
        {
            "if" or "for" or "foreach" or "while" or "switch" => ($"{name} (", ") {\n"),
            "elseif" => ("} elseif (", ") {\n"),
            "unless" => ("if (!(", ")) {\n"),
            "isset" or "empty" => ($"if ({name}(", ")) {\n"),
            "forelse" => ("foreach (", ") {\n"),
            "case" => ("case (", "):\n"),
            "break" or "continue" => ("if (", $") {name};\n"),
            "php" => ("", ";\n"),
            _ => null,
        };
        if (frame is not var (before, after))
        {
            return false;
        }

        _code.Copy(before, arguments, after);
        return true;
    }

    private void TranslateInclude(string name, Extent arguments, Extent tag)
    {
        switch (name)
        {
            case "extends":
                _layout = arguments;
                break;
            case "include" or "includeif" or "includefirst":
                WriteInclude(new IncludeDirective(tag), arguments);
                break;
            case "includewhen" or "includeunless":
                var comma = Brackets.FindOutside(source, arguments.Start, ",");
                if (comma > 0 && comma < arguments.End)
                {
                    WriteInclude(new IncludeDirective(tag), arguments with { Start = comma + 1 });
                }

                break;
            case "component":
                WriteInclude(new IncludeDirective(tag) { SharesVariables = false }, arguments);
                break;
            default:
                TranslateOtherCondition(name);
                break;
        }
    }

    /// <summary>Translates such directives as <c>@auth</c> and <c>@elsecan</c>. Any other one prints text.</summary>
    private void TranslateOtherCondition(string name)
    {
        if (name is ['e', 'l', 's', 'e', .. var opener] && Closed.Contains(opener))
        {
            _code.Write($"}} else {Maybe}");
        }
        else if (name is "hassection" or "sectionmissing" || (Closed.Contains(name) && !Unconditional.Contains(name)))
        {
            _code.Write(Maybe);
        }
        else
        {
            _code.Page.ReadUnknownText();
        }
    }

    private void TranslateLayout()
    {
        if (_layout is { } arguments)
        {
            WriteInclude(new IncludeDirective(arguments), arguments);
        }
    }

    private void WriteInclude(IncludeDirective include, Extent arguments) =>
        _code.Copy($"{_code.CallOf(include)}, ", arguments, ");\n");
}
