using Keel.Syntax;

namespace Keel.Audit.Discovery;

/// <summary>A language that Keel parses. TypeScript and JSX count as JavaScript, with a grammar of their own.</summary>
internal sealed record Language(string Name, Grammar Grammar)
{
    public static readonly string[] Names = ["csharp", "go", "java", "javascript", "php", "python", "ruby"];

    public static Grammar[] GrammarsOf(string name) => name == "javascript" ? [Grammar.JavaScript, Grammar.TypeScript, Grammar.Tsx] : [Enum.Parse<Grammar>(name, ignoreCase: true)];

    /// <summary>Without an extension, the first line decides.</summary>
    public static bool MayBeCode(string path) => !Path.HasExtension(path) || Of(path, "") is not null;

    /// <summary>Null for other text, on which only the rules for every file run.</summary>
    public static Language? Of(string path, string text) => (Path.GetExtension(path).ToLowerInvariant() is { Length: > 0 } extension ? extension : FromFirstLine(path, text)) switch
    {
        ".cs" or ".csx" => new("csharp", Grammar.CSharp),
        ".go" => new("go", Grammar.Go),
        ".java" => new("java", Grammar.Java),
        ".js" or ".jsx" or ".mjs" or ".cjs" => new("javascript", Grammar.JavaScript),
        ".ts" or ".mts" or ".cts" => new("javascript", Grammar.TypeScript),
        ".tsx" => new("javascript", Grammar.Tsx),
        ".php" or ".phtml" => new("php", Grammar.Php),
        ".py" or ".pyw" => new("python", Grammar.Python),
        ".rb" or ".rake" or ".ru" or ".gemspec" => new("ruby", Grammar.Ruby),
        _ => null,
    };

    private static string FromFirstLine(string path, string text) => (text.StartsWith("#!") ? text[..Math.Min(text.Length, 100)].Split('\n')[0] : "") switch
    {
        _ when Path.GetFileName(path) is "Rakefile" or "Gemfile" => ".rb",
        var line when line.Contains("python") => ".py",
        var line when line.Contains("node") => ".js",
        var line when line.Contains("ruby") => ".rb",
        var line when line.Contains("php") => ".php",
        _ => "",
    };
}
