using System.CommandLine;
using System.CommandLine.Parsing;
using Keel.Platform;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary>
/// Turns mistakes on the command line into errors. The parser treats an unknown option as a plain argument, such as a
/// prompt or a path. That would hide a typo such as <c>--disalowedTools</c>, so this class rejects arguments that look
/// like options.
/// </summary>
internal static class UsageMistakes
{
    public static void Reject(ParseResult parsed, string[] args)
    {
        if (FindUnknownOption(parsed, args) is { } unknown)
        {
            var name = unknown.Split('=')[0];
            var nearest = Spelling.Nearest(name, LongOptionNames(parsed));
            throw new UsageException($"Unknown option '{unknown}'. Did you mean '{nearest}'? {HelpHint(parsed)}");
        }

        if (parsed.Errors.Count > 0)
        {
            var sentence = parsed.Errors[0].Message.ReplaceLineEndings("").Replace('\t', ' ').TrimEnd('.');
            throw new UsageException($"{sentence}. {HelpHint(parsed)}");
        }
    }

    private static string? FindUnknownOption(ParseResult parsed, string[] args)
    {
        foreach (var token in parsed.Tokens)
        {
            // After "--", anything may start with a dash.
            if (token.Type == TokenType.DoubleDash)
            {
                return null;
            }

            // In --flag=-x, the parser makes "-x" a token too. It is not a separate item of args, so it is allowed.
            if (token.Type == TokenType.Argument && LooksLikeOption(token.Value) && args.Contains(token.Value))
            {
                return token.Value;
            }
        }

        return null;
    }

    private static bool LooksLikeOption(string text)
    {
        if (text.Length < 2 || !text.StartsWith('-'))
        {
            return false;
        }

        var isNegativeNumber = char.IsAsciiDigit(text[1]);
        var isSentence = text.Any(char.IsWhiteSpace);
        return !isNegativeNumber && !isSentence;
    }

    private static IEnumerable<string> LongOptionNames(ParseResult parsed)
    {
        var globalOptions = parsed.RootCommandResult.Command.Options.Where(option => option.Recursive);
        var options = parsed.CommandResult.Command.Options.Concat(globalOptions);
        var names = options.SelectMany(option => option.Aliases.Prepend(option.Name));
        return names.Where(name => name.StartsWith("--"));
    }

    private static string HelpHint(ParseResult parsed)
    {
        var commands = parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value);
        string[] words = ["keel", .. commands, "--help"];
        return $"See '{string.Join(' ', words)}'.";
    }
}
