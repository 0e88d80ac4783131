namespace Keel.Platform.Processes;

/// <summary>A shell that runs the model's commands or the user's hooks: how it is found, started and written for.</summary>
public abstract class CommandShell
{
    // Git Bash and PowerShell each split a Windows command line in their own way. A variable reaches them as it is, so what runs is what was judged.
    private const string Carrier = "KEEL_SCRIPT";

    public static CommandShell Bash { get; } = new Posix("bash", ["--norc", "-c", "--"]);

    public static CommandShell PowerShell { get; } = new Power();

    /// <summary>As the model and the user are told.</summary>
    public abstract string Name { get; }

    /// <summary>By the name that a hook gives: <c>sh</c>, <c>bash</c> or <c>powershell</c>.</summary>
    public static CommandShell OfHook(string name) => name == "powershell" ? PowerShell : new Posix(name, ["-c"]);

    /// <summary>Bash, except on a Windows that lacks Git's.</summary>
    public static CommandShell Default(Variables variables) =>
        OperatingSystem.IsWindows() && Bash.Find(variables) is null ? PowerShell : Bash;

    /// <summary>Null if it is not installed.</summary>
    public abstract string? Find(Variables variables);

    /// <param name="program">What <see cref="Find"/> gave.</param>
    public abstract ProcessSpec Spec(
        string program,
        string code,
        string folder,
        IReadOnlyDictionary<string, string> environment
    );

    /// <summary>Code that runs a program with these words, whatever they hold.</summary>
    public abstract string Line(IEnumerable<string> words);

    /// <summary>Code that runs other code in a folder, and not at all if it cannot go there.</summary>
    public abstract string Within(string folder, string code, bool isOneCommand = false);

    private static Dictionary<string, string> Carrying(string code, IReadOnlyDictionary<string, string> environment) =>
        new(environment) { [Carrier] = code };

    private sealed class Posix(string name, string[] options) : CommandShell
    {
        public override string Name => OperatingSystem.IsWindows() ? "Git Bash" : name;

        public override string? Find(Variables variables) => variables.FindProgram(name);

        public override ProcessSpec Spec(
            string program,
            string code,
            string folder,
            IReadOnlyDictionary<string, string> environment
        ) =>
            OperatingSystem.IsWindows()
                ? new(
                    [program, .. options, $"eval \"unset {Carrier}; ${Carrier}\""],
                    folder,
                    Carrying(code, environment)
                )
                : new([program, .. options, code], folder, environment);

        public override string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

        public override string Within(string folder, string code, bool isOneCommand = false) =>
            $"cd {Quote(folder)} && {(isOneCommand ? code : $"{{ {code}\n}}")}";

        private static string Quote(string word) =>
            word is not "" && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-./:@+,=".Contains(c))
                ? word
                : $"'{word.Replace("'", @"'\''")}'";
    }

    private sealed class Power : CommandShell
    {
        private const string Start = "$ProgressPreference = 'SilentlyContinue'; " + UseUtf8 + Parse + ReadInput + Run;

        // Left alone, PowerShell reads and writes in a legacy code page.
        private const string UseUtf8 =
            "$OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false); "
            + "[Console]::SetIn([IO.StreamReader]::new([Console]::OpenStandardInput(), $OutputEncoding)); ";

        // By itself, or unfinished code would take the line that Run adds for its own end.
        private const string Parse =
            $"$keelCode = $env:{Carrier}; $env:{Carrier} = $null; "
            + "try { $keelTree = [scriptblock]::Create($keelCode).Ast } catch { [Console]::Error.WriteLine($_.Exception.InnerException.Message); exit 1 }; ";

        // Only for code that reads $input before it sets it. Other code reads the stream itself, or leaves it to a program.
        private const string ReadInput =
            "$keelUse = $keelTree.Find({ $args[0].VariablePath.UserPath -eq 'input' }, $false); "
            + "$keelInput = @(if ($keelUse -and $keelUse.Parent -isnot [Management.Automation.Language.AssignmentStatementAst]) { [Console]::In.ReadToEnd() }); ";

        // Left alone, PowerShell turns every program's exit code into 0 or 1.
        private const string Run =
            "$keelOk = $true; $keelCode += [string][char]10 * 2 + '$keelOk = $?'; "
            + "try { $keelInput | . ([scriptblock]::Create($keelCode)) | Out-Default } catch { [Console]::Error.WriteLine($_); exit 1 }; "
            + "if ($keelOk) { exit 0 } elseif ($LASTEXITCODE) { exit $LASTEXITCODE } else { exit 1 }";

        public override string Name => "PowerShell";

        public override string? Find(Variables variables) =>
            variables.FindProgram("pwsh") ?? variables.FindProgram("powershell");

        public override ProcessSpec Spec(
            string program,
            string code,
            string folder,
            IReadOnlyDictionary<string, string> environment
        ) =>
            new(
                [program, "-NoLogo", "-NoProfile", "-NonInteractive", "-Command", Start],
                folder,
                Carrying(code, environment)
            );

        public override string Line(IEnumerable<string> words) =>
            string.Join(
                ' ',
                words.Select(word =>
                    word is [var first, ..] && char.IsAsciiLetter(first) && word.All(char.IsAsciiLetterOrDigit)
                        ? word
                        : Quote(word)
                )
            ) switch
            {
                ['\'', ..] line => $"& {line}",
                var line => line,
            };

        public override string Within(string folder, string code, bool isOneCommand = false) =>
            $"Set-Location -LiteralPath {Quote(folder)} -ErrorAction Stop; {code}";

        // Typographic quotes end a string too.
        private static string Quote(string word) =>
            $"'{string.Concat(word.Select(c => c is '\'' or (>= '\u2018' and <= '\u201b') ? $"{c}{c}" : $"{c}"))}'";
    }
}
