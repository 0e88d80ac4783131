using Keel.Syntax;

namespace Keel.Audit.Discovery;

/// <summary>
/// A language that Keel parses. TypeScript and JSX are treated as JavaScript, although TypeScript has its own grammars.
/// C++ is treated as C.
/// </summary>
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

    /// <summary>
    /// Whether the language has a front end for data-flow analysis. Languages without one are checked only with
    /// patterns, queries and regexes.
    /// </summary>
    public bool HasDataFlow => HasDataFlowFor(Name);

    public static bool HasDataFlowFor(string name) => name is not ("c" or "rust" or "shell");

    /// <summary>
    /// The language whose files and library models a language is solved with. Kotlin and Java call each other, so they
    /// are solved as one program.
    /// </summary>
    public static string FamilyOf(string name) => name == "kotlin" ? "java" : name;

    /// <summary>One extension for each of the language's grammars.</summary>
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
        Array.ConvertAll(ExtensionsOf(name), extension => ForExtension(extension)!.Grammar);

    /// <summary>Whether the path alone allows that the file is in a supported language.</summary>
    public static bool MayBeCode(string path) =>
        MayBeScript(path) || MayBePhp(path) || Detect(path, text: "") is not null;

    public static bool MayBePhp(string path) =>
        IsSharedWithPhp(ExtensionOf(path)) || ForExtension(ExtensionOf(path))?.Name == "php";

    /// <summary>
    /// Returns the file's language, or null if it is in no supported language. Only language-independent rules run on
    /// such a file.
    /// </summary>
    public static Language? Detect(string path, string text) =>
        ForExtension(ExtensionOf(path)) ?? ForExtension(ImpliedExtension(path, text));

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Whether only the file's first line can tell its language.</summary>
    private static bool MayBeScript(string path) => ExtensionOf(path) is "" or ".cgi" or ".fcgi" or ".command";

    /// <summary>Whether the extension is usual for PHP, as in Drupal and CakePHP, but also for other files.</summary>
    private static bool IsSharedWithPhp(string extension) =>
        extension is ".inc" or ".module" or ".install" or ".theme" or ".profile" or ".engine" or ".ctp" or ".tpl";

    private static Language? ForExtension(string extension) =>
        extension switch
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
            ".php" or ".phtml" or ".pht" or ".php3" or ".php4" or ".php5" or ".php7" => new("php", Grammar.Php),
            ".py" or ".pyw" or ".wsgi" => new("python", Grammar.Python),
            ".rb" or ".rake" or ".ru" or ".gemspec" => new("ruby", Grammar.Ruby),
            _ => null,
        };

    /// <summary>
    /// Infers an extension for a file whose own says nothing, from its name or its text. Returns an empty string if
    /// neither identifies a language.
    /// </summary>
    private static string ImpliedExtension(string path, string text)
    {
        if (Path.GetFileName(path) is "Rakefile" or "Gemfile")
        {
            return ".rb";
        }

        if (IsSharedWithPhp(ExtensionOf(path)))
        {
            var hasPhpTag = text.Contains("<?php", StringComparison.OrdinalIgnoreCase) || text.Contains("<?=");
            return hasPhpTag ? ".php" : "";
        }

        if (!MayBeScript(path))
        {
            return "";
        }

        return text.StartsWith("<?php") ? ".php" : ExtensionOfInterpreter(Shebang.Interpreter(text));
    }

    private static string ExtensionOfInterpreter(string interpreter) =>
        interpreter switch
        {
            "sh" or "bash" or "dash" or "ash" or "ksh" => ".sh",
            "ts-node" or "tsx" or "deno" or "bun" => ".ts",
            "pypy" or "uv" => ".py",
            "zx" => ".js",

            // These names also occur inside others, such as "platform-python", "nodejs", "jruby" and "php-cgi".
            _ when interpreter.Contains("python") => ".py",
            _ when interpreter.Contains("node") => ".js",
            _ when interpreter.Contains("ruby") => ".rb",
            _ when interpreter.Contains("php") => ".php",
            _ => "",
        };
}
