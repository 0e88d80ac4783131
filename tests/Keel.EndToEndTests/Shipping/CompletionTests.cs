namespace Keel.EndToEndTests.Shipping;

/// <summary>Presses Tab in real shells, which run in tmux.</summary>
public sealed class CompletionTests : IDisposable
{
    private const string Tmux = "tmux -S ../socket";

    private readonly World _world = new World().WithKeelOnPath();

    public void Dispose()
    {
        _world.Shell($"{Tmux} kill-server");
        _world.Dispose();
    }

    [Theory]
    [InlineData("bash --norc", "source <(keel completion bash)")]
    [InlineData("zsh -f", "autoload compinit; compinit -u; source <(keel completion zsh)")]
    [InlineData("fish --no-config", "keel completion fish | source")]
    public void Tab_completes_commands_flags_values_and_files_in_a_real_shell(string shell, string load)
    {
        StartShell(shell);

        // The quotes keep the typed command itself from showing the word that is awaited.
        Type($"'{load}; echo RE\"\"ADY' Enter", "READY");

        AssertWordsComplete(space: "");
        Type("C-u 'keel audit --baseline=zeb' Tab", "--baseline=zebra.py");
        Type("--fail-on= Tab Tab", "medium");
        Type("C-u 'keel audit --no-cache=fi' Tab zz", "--no-cache=fizz");
    }

    [Fact]
    public void Tab_completes_them_in_powershell()
    {
        // The script is loaded from the profile, because PowerShell loses an Enter that is typed while it starts.
        const string Profile = "keel completion powershell | Out-String | Invoke-Expression";
        _world.WithPowerShell().Write("~/.config/powershell/profile.ps1", Profile);
        StartShell("pwsh -NoLogo");
        Type("keel", "> keel");

        AssertWordsComplete(space: " ");
    }

    /// <param name="space">A space to type after each completed word, for a shell that adds none.</param>
    private void AssertWordsComplete(string space)
    {
        _world.Write("zebra.py", "");
        Type("C-u 'keel daem' Tab", "keel daemon");
        Type($"'{space}sto' Tab", "keel daemon stop");
        Type("C-u 'keel audit --form' Tab", "keel audit --format");
        Type($"'{space}sar' Tab", "--format sarif");
        Type($"'{space}zeb' Tab", "zebra.py");
        Type("C-u 'keel audit --fail-on=cri' Tab", "keel audit --fail-on=critical");
        Type($"'{space}--format=sar' Tab", "=critical --format=sarif");
    }

    private void StartShell(string shell) => _world.Shell($"{Tmux} new-session -d -x 200 '{shell}'");

    /// <summary>Sends keys, written as tmux takes them, and waits until the screen shows the text.</summary>
    private void Type(string keys, string expected)
    {
        _world.Shell($"{Tmux} send-keys -- {keys}");
        Running.WaitUntil(() => _world.Shell($"sleep 0.05; {Tmux} capture-pane -p").Contains(expected));
    }
}
