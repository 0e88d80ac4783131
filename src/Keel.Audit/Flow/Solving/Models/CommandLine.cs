using System.Text.RegularExpressions;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The words with which a program is started without a shell. What input can do depends on which word it is in. In
/// <c>sh -c SCRIPT sh NAME</c> it can run anything from the script, and nothing from the name. In <c>git log REF</c>
/// it can add an option, unless <c>--</c> stands before it.
/// </summary>
/// <remarks>
/// The operands are read in order, and each list stands for its items. A list may also have items at unknown indexes.
/// They count as one further word at its end.
/// </remarks>
internal sealed partial class CommandLine
{
    private const string EndOfOptions = "--";

    private readonly List<Value> _words = [];

    /// <summary>The index of the word that names the program, after any launcher such as <c>sudo</c>.</summary>
    private readonly int _programIndex;

    private CommandLine(Argument[] operands)
    {
        foreach (var operand in operands)
        {
            if (operand.IsSpread)
            {
                AddUnorderedWords(operand.Value);
            }
            else
            {
                AddWordsOf(operand.Value);
            }
        }

        _programIndex = FindProgram();
    }

    public static List<Value> Select(CommandWords selection, Argument[] operands)
    {
        var line = new CommandLine(operands);
        if (line._programIndex >= line._words.Count)
        {
            return [];
        }

        return selection == CommandWords.Executed ? line.ExecutedWords() : line.PossibleOptions();
    }

    private static string TextOf(Value word) => word.Text ?? word.PartialText ?? Value.GapText;

    /// <summary>
    /// Whether a word is a whole command line that is still to be split, such as <c>git log REF</c>. Its program is
    /// then known, and the rest of it holds arguments.
    /// </summary>
    private static bool IsUnsplitLine(Value word) => KnownFirstWord().IsMatch(TextOf(word));

    /// <summary>Programs that start the program which is named after their own options.</summary>
    [GeneratedRegex(@"(^|/)(sudo|doas|env|nice|nohup|setsid|stdbuf|time|timeout|xvfb-run)$")]
    private static partial Regex Launcher();

    /// <summary>An option of a launcher, an assignment to a variable, or a duration.</summary>
    [GeneratedRegex(@"^(-|\w+=|\d)")]
    private static partial Regex LauncherArgument();

    /// <summary>An option of a launcher whose value is the next word, such as the user of <c>sudo -u</c>.</summary>
    [GeneratedRegex(@"^(-u|-g|--user|--group)$")]
    private static partial Regex LauncherOptionWithValue();

    [GeneratedRegex(
        @"(^|[/\\])((ba|da|a|z|k|c|tc|fi)?sh|su|python[\d.]*|perl|ruby|node|php|osascript)(\.exe)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Interpreter();

    /// <summary>An option after which an interpreter expects a script. Shells allow other flags before the c.</summary>
    [GeneratedRegex(@"^(-[a-z]*c|-e|-r|--eval|--command)$")]
    private static partial Regex ScriptOption();

    /// <summary>The shells of Windows join all their arguments into one script.</summary>
    [GeneratedRegex(@"(^|[/\\])(cmd|powershell|pwsh)(\.exe)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ShellOfWindows();

    /// <summary>An option of one letter, whose value is usually the next word, as in <c>-m MESSAGE</c>.</summary>
    [GeneratedRegex(@"^-[A-Za-z]$")]
    private static partial Regex ShortOption();

    /// <summary>Programs that have no option with which to run code, or to read or write another file.</summary>
    [GeneratedRegex(@"(^|/)(echo|printf|ls|ping6?|host|nslookup|sleep|which|id|stat|test|true|kill|mkdir)$")]
    private static partial Regex ProgramWithHarmlessOptions();

    /// <summary>The character <c>\0</c> is a gap.</summary>
    [GeneratedRegex(@"^[^\s\0]+\s")]
    private static partial Regex KnownFirstWord();

    [GeneratedRegex(@"^(\S*/)?(ba|da|a|z|k)?sh\s+-[a-z]*c\s")]
    private static partial Regex UnsplitShellCall();

    private void AddWordsOf(Value operand)
    {
        var lists = operand.Referents.OfType<HeapObject>().Where(item => item.IsList).ToList();
        if (lists.Count == 0)
        {
            _words.Add(operand);
            return;
        }

        // A list has no more cells than Budgets.ElementsPerContainer, which ends this loop.
        for (var index = 0; JoinCells(lists, index.ToString()) is { } item; index++)
        {
            _words.Add(item);
        }

        if (JoinCells(lists, HeapObject.RestCell) is { } rest)
        {
            AddUnorderedWords(rest);
        }

        // On another branch, the whole list came from input.
        if (operand.IsTainted)
        {
            AddUnorderedWords(Value.FromTaints(operand.Taints));
        }
    }

    /// <summary>
    /// Adds a value that stands for any number of words. Input among them is far more often an argument than the
    /// program, so it is not put first.
    /// </summary>
    private void AddUnorderedWords(Value words)
    {
        if (_words.Count == 0)
        {
            _words.Add(Value.Unknown);
        }

        _words.Add(words);
    }

    /// <summary>The operand may be one of several lists, depending on the branch that was taken.</summary>
    private static Value? JoinCells(List<HeapObject> lists, string name)
    {
        Value? joined = null;
        foreach (var list in lists)
        {
            if (list.FindValue(name) is { } item)
            {
                joined = Value.Join(joined, item);
            }
        }

        return joined;
    }

    private int FindProgram()
    {
        var isAfterLauncher = false;
        var index = 0;
        while (index < _words.Count)
        {
            var text = TextOf(_words[index]);
            if (Launcher().IsMatch(text))
            {
                isAfterLauncher = true;
            }
            else if (!isAfterLauncher || !LauncherArgument().IsMatch(text))
            {
                break;
            }

            index += LauncherOptionWithValue().IsMatch(text) ? 2 : 1;
        }

        return index;
    }

    private List<Value> ExecutedWords()
    {
        var program = _words[_programIndex];
        if (IsUnsplitLine(program))
        {
            return UnsplitShellCall().IsMatch(TextOf(program)) ? [program] : [];
        }

        if (ShellOfWindows().IsMatch(TextOf(program)))
        {
            return _words[_programIndex..];
        }

        return FindScript() is { } script ? [program, script] : [program];
    }

    /// <summary>The word after an option such as <c>-c</c>, if the program is an interpreter.</summary>
    private Value? FindScript()
    {
        var program = TextOf(_words[_programIndex]);
        if (program == Value.GapText)
        {
            return FindScriptOfUnknownProgram();
        }

        if (!Interpreter().IsMatch(program))
        {
            return null;
        }

        for (var index = _programIndex + 1; index + 1 < _words.Count; index++)
        {
            var text = TextOf(_words[index]);
            if (ScriptOption().IsMatch(text))
            {
                return _words[index + 1];
            }

            // The words after a file of code are for that code, and not for the interpreter.
            var namesFile = !text.StartsWith('-') && text.Contains('.');
            if (namesFile)
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>
    /// A program from a setting is taken to be a shell if its first argument is <c>-c</c>. Where branches choose
    /// between <c>sh -c</c> and <c>cmd /c</c> that argument is unknown too, and the script is known by its look.
    /// </summary>
    private Value? FindScriptOfUnknownProgram()
    {
        if (_programIndex + 2 >= _words.Count)
        {
            return null;
        }

        var option = TextOf(_words[_programIndex + 1]);
        var candidate = _words[_programIndex + 2];
        var looksLikeScript = option == Value.GapText && IsUnsplitLine(candidate);
        return option == "-c" || looksLikeScript ? candidate : null;
    }

    private List<Value> PossibleOptions()
    {
        var program = _words[_programIndex];
        var programText = TextOf(program);
        if (IsUnsplitLine(program))
        {
            return UnsplitShellCall().IsMatch(programText) ? [] : [program];
        }

        var runsScript = ShellOfWindows().IsMatch(programText) || FindScript() is not null;
        if (runsScript || program.IsTainted || ProgramWithHarmlessOptions().IsMatch(programText))
        {
            return [];
        }

        List<Value> options = [];
        for (var index = _programIndex + 1; index < _words.Count; index++)
        {
            var text = TextOf(_words[index]);
            if (text == EndOfOptions)
            {
                break;
            }

            var isValueOfOption = ShortOption().IsMatch(TextOf(_words[index - 1]));
            if (text.StartsWith(Value.Gap) && !isValueOfOption)
            {
                options.Add(_words[index]);
            }
        }

        return options;
    }
}
