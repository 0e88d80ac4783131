using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Embedded.Notebooks;

/// <summary>
/// Writes the code cells of a Python notebook as one Python file, in their order, and their shell commands as one shell
/// script. The cells are first decoded from JSON. What IPython adds to Python is then replaced, line by line.
/// </summary>
internal sealed partial class NotebookCode
{
    private readonly string _cells;
    private readonly CodeWriter _python;
    private readonly CodeWriter _shell;
    private bool _hasOtherLanguage;

    private NotebookCode(CodeWriter decoded)
    {
        _cells = decoded.ToString();
        _python = new CodeWriter(_cells, decoded.Map);
        _shell = new CodeWriter(_cells, decoded.Map);
    }

    public static List<EmbeddedCode> Extract(SourceFile file)
    {
        var notebook = Notebook.Read(file.Text);
        if (!notebook.IsPython)
        {
            return [];
        }

        var decoded = new CodeWriter(file.Text);
        var cells = notebook.Cells.ConvertAll(strings => Decode(strings, decoded));
        var code = new NotebookCode(decoded);
        cells.ForEach(code.WriteCell);

        var otherLanguage = code._hasOtherLanguage ? PartialCause.OtherLanguage : null;
        var omission = notebook.IsComplete ? otherLanguage : PartialCause.SyntaxError;
        var python = code._python.ToFiles(file.Path, EmbeddedPaths.Python, omission);
        return [.. python, .. code._shell.ToFiles(file.Path, EmbeddedPaths.Shell)];
    }

    /// <summary>Returns the range of the cell in the decoded text. It ends with a line break.</summary>
    private static Extent Decode(List<Extent> strings, CodeWriter decoded)
    {
        var start = decoded.Length;
        foreach (var content in strings)
        {
            decoded.Copy(content, JsonStrings.EscapesIn(decoded.Source, content));
            decoded.Anchor = new Extent(content.End, content.End);
        }

        decoded.Write("\n");
        return new Extent(start, decoded.Length);
    }

    /// <summary>Matches the first line of a cell such as <c>%%bash</c>, which says what the rest of it is.</summary>
    [GeneratedRegex(@"\A\s*%%(?:script[ \t]+)?(?<name>\w+)(?<arguments>.*)\n")]
    private static partial Regex CellMagic();

    /// <summary>
    /// Matches a line that is not Python: a shell command, a magic, or a request for help. The first two may have their
    /// result assigned, and a backslash continues them on the next line.
    /// </summary>
    [GeneratedRegex(
        """
            ^(?>[\ \t]*) (?: (?:\w[\w,\ ]{0,100}=[\ \t]*)?
                             (?<special> (?:!!?(?!=)|%(?:sx|system)\ ) (?<command>(?:\\\r?\n|.)*)
                                       | %time(?:it)?(?:\ +-[nr]\ *\d+|\ +-\w)*\ +(?=\S)
                                       | %[a-zA-Z](?:\\\r?\n|.)* )
                           | (?<special> (?:\?\??[\w.]+ | [\w.]+\?\?? | pip\ install\ .*) (?=\r?$) ) )
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SpecialLine();

    /// <summary>Matches <c>$name</c> or <c>{expression}</c>, which IPython replaces with a value from Python.</summary>
    [GeneratedRegex(
        """
            (?<!\$) \$ (?<code>[a-zA-Z_]\w*)
            | (?<![{$]) \{ (?<code>[a-zA-Z_][\w.]* (?: \([^(){}\n]*\) | \[[^\[\]{}\n]*\] )* ) \}
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Expansion();

    private void WriteCell(Extent cell)
    {
        var magic = CellMagic().MatchIn(_cells, cell);
        var body = cell with { Start = cell.Start + magic.Length };
        switch (magic.Groups["name"].Value)
        {
            case "" or "time" or "timeit" or "capture" or "prun" or "debug" or "python" or "python3":
            case "writefile" or "file" when magic.Groups["arguments"].ValueSpan.TrimEnd().EndsWith(".py"):
                WritePython(body);
                break;
            case "bash" or "sh" or "sx" or "system":
                _shell.Copy(body);
                break;
            case "writefile" or "file" or "markdown" or "latex" or "svg":
                break;
            default:
                _hasOtherLanguage = true;
                break;
        }
    }

    private void WritePython(Extent cell)
    {
        var position = cell.Start;
        foreach (var line in SpecialLine().AllMatchesIn(_cells, cell))
        {
            var special = line.Groups["special"];
            _python.Copy(new Extent(position, special.Index));
            _python.Anchor = special.ToExtent();
            position = special.Index + special.Length;

            // The statement that "%time" measures follows the match, and is copied with the next piece.
            if (line.Groups["command"] is { Success: true } command)
            {
                WriteCommand(command.ToExtent());
            }
            else if (!special.ValueSpan.StartsWith("%time"))
            {
                _python.Write("None");
            }
        }

        _python.Copy(cell with { Start = position });
    }

    /// <summary>A command goes into the shell script. In Python it is a call with the values that it expands.</summary>
    private void WriteCommand(Extent command)
    {
        var expansions = Expansion().AllMatchesIn(_cells, command).ToList();
        var inBraces = expansions.Where(expansion => expansion.ValueSpan.StartsWith('{'));
        _shell.Copy(command, inBraces.Select(expansion => new Edit(expansion.ToExtent(), "value")));
        _shell.Write("\n", new Extent(command.End, command.End));

        _python.Write("get_ipython().system(\"command \"");
        foreach (var match in expansions)
        {
            _python.Write(" + str(");
            _python.Copy(match.Groups["code"].ToExtent());
            _python.Write(")");
        }

        _python.Write(")");
    }
}
