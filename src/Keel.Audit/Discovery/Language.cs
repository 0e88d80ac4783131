using Keel.Syntax;

namespace Keel.Audit.Discovery;

/// <summary>A language that Keel parses. TypeScript and JSX count as JavaScript, with a grammar of their own, and C++ as C.</summary>
internal sealed record Language(string Name, Grammar Grammar)
{
    public static readonly string[] Names =
    [
        "c",
        "csharp",
        "go",
        "java",
        "javascript",
        "kotlin",
        "php",
        "python",
        "ruby",
        "rust",
        "shell",
    ];

    public bool HasDataFlow => Name is not ("c" or "kotlin" or "rust" or "shell");

    public static string[] ExtensionsOf(string name) =>
        name switch
        {
            "csharp" => [".cs"],
            "javascript" => [".js", ".ts", ".tsx"],
            "kotlin" => [".kt"],
            "python" => [".py"],
            "ruby" => [".rb"],
            "rust" => [".rs"],
            "shell" => [".sh"],
            _ => [$".{name}"],
        };

    public static Grammar[] GrammarsOf(string name) =>
        Array.ConvertAll(ExtensionsOf(name), extension => Of($"a{extension}", "")!.Grammar);

    /// <summary>Without an extension, the first line decides.</summary>
    public static bool MayBeCode(string path) => !Path.HasExtension(path) || Of(path, "") is not null;

    /// <summary>Null for other text, on which only the rules for every file run.</summary>
    public static Language? Of(string path, string text) =>
        (
            Path.GetExtension(path).ToLowerInvariant() is { Length: > 0 } extension
                ? extension
                : FromFirstLine(path, text)
        ) switch
        {
            ".c" or ".h" or ".cc" or ".cpp" or ".cxx" or ".hh" or ".hpp" or ".hxx" or ".ino" => new("c", Grammar.Cpp),
            ".kt" or ".kts" => new("kotlin", Grammar.Kotlin),
            ".rs" => new("rust", Grammar.Rust),
            ".sh" or ".bash" => new("shell", Grammar.Bash),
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

    private static string FromFirstLine(string path, string text) =>
        (text.StartsWith("#!") ? text[..Math.Min(text.Length, 100)].Split('\n')[0] : "") switch
        {
            _ when Path.GetFileName(path) is "Rakefile" or "Gemfile" => ".rb",
            var line when line.Contains("python") => ".py",
            var line when line.Contains("node") => ".js",
            var line when line.Contains("ruby") => ".rb",
            var line when line.Contains("php") => ".php",
            var line when line.Split(' ', '/', '\r').Any(word => word is "sh" or "bash" or "dash") => ".sh",
            _ => "",
        };
}
