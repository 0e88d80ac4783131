using System.Text;

namespace Keel.Platform.Processes;

/// <summary>
/// PowerShell 7, or else Windows PowerShell. It is started with a fixed script, which takes the code from a variable
/// and runs it as bash would: in UTF-8, with its input, and passing on the exit code of its last command.
/// </summary>
internal sealed class PowerShellCommandShell : CommandShell
{
    private const string Launcher = HideProgress + UseUtf8 + ParseCode + ReadInput + RunCode + PassOnExitCode;

    private const string HideProgress = "$ProgressPreference = 'SilentlyContinue'; ";

    // By default PowerShell reads and writes in a legacy code page.
    private const string UseUtf8 =
        "$OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false); "
        + "[Console]::SetIn([IO.StreamReader]::new([Console]::OpenStandardInput(), $OutputEncoding)); ";

    // The code is first parsed by itself, to catch syntax errors. Otherwise the line that RunCode appends could
    // complete an unfinished statement.
    private const string ParseCode =
        $"$keelCode = $env:{ScriptVariable}; $env:{ScriptVariable} = $null; "
        + "try { $keelTree = [scriptblock]::Create($keelCode).Ast } "
        + "catch { [Console]::Error.WriteLine($_.Exception.InnerException.Message); exit 1 }; ";

    // Standard input is read into $input only if the code's first use of that variable is not in an assignment. Other
    // code reads the stream itself, or leaves it for a program that it starts.
    private const string ReadInput =
        "$keelUse = $keelTree.Find({ $args[0].VariablePath.UserPath -eq 'input' }, $false); "
        + "$keelInput = @(if ($keelUse -and "
        + "$keelUse.Parent -isnot [Management.Automation.Language.AssignmentStatementAst]) "
        + "{ [Console]::In.ReadToEnd() }); ";

    // A last line is added to the code, after two line feeds, to record whether its last command succeeded.
    private const string RunCode =
        "$keelOk = $true; $keelCode += [string][char]10 * 2 + '$keelOk = $?'; "
        + "try { $keelInput | . ([scriptblock]::Create($keelCode)) | Out-Default } "
        + "catch { [Console]::Error.WriteLine($_); exit 1 }; ";

    // By default PowerShell turns every program's exit code into 0 or 1.
    private const string PassOnExitCode =
        "if ($keelOk) { exit 0 } elseif ($LASTEXITCODE) { exit $LASTEXITCODE } else { exit 1 }";

    public override string Name => "PowerShell";

    public override string? Find(Variables variables) =>
        variables.FindProgram("pwsh") ?? variables.FindProgram("powershell");

    public override ProcessSpec Spec(
        string program,
        string code,
        string folder,
        IReadOnlyDictionary<string, string> environment
    )
    {
        string[] command = [program, "-NoLogo", "-NoProfile", "-NonInteractive", "-Command", Launcher];
        return new ProcessSpec(command, folder, WithScriptVariable(environment, code));
    }

    public override string BuildCommandLine(IEnumerable<string> words)
    {
        var line = string.Join(' ', words.Select(QuoteIfNeeded));

        // Without the call operator, a quoted name is only a string.
        return line.StartsWith('\'') ? $"& {line}" : line;
    }

    public override string Within(string folder, string code, bool isOneCommand = false) =>
        $"Set-Location -LiteralPath {Quote(folder)} -ErrorAction Stop; {code}";

    private static string QuoteIfNeeded(string word)
    {
        var isPlain = word is not "" && char.IsAsciiLetter(word[0]) && word.All(char.IsAsciiLetterOrDigit);
        return isPlain ? word : Quote(word);
    }

    private static string Quote(string word)
    {
        var quoted = new StringBuilder("'");
        foreach (var character in word)
        {
            quoted.Append(character);

            // A quote is escaped by doubling it. PowerShell also ends a string at a typographic quote.
            if (character is '\'' or (>= '\u2018' and <= '\u201b'))
            {
                quoted.Append(character);
            }
        }

        return quoted.Append('\'').ToString();
    }
}
