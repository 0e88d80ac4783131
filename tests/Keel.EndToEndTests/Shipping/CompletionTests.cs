namespace Keel.EndToEndTests.Shipping;

public sealed class CompletionTests
{
    [Theory]
    [InlineData("bash --norc", "source <(keel completion bash)")]
    [InlineData("zsh -f", "autoload compinit; compinit -u; source <(keel completion zsh)")]
    [InlineData("fish --no-config", "keel completion fish | source")]
    public void Tab_completes_commands_flags_values_and_files_in_a_real_shell(string shell, string load)
    {
        using var world = new World().WithKeelOnPath();
        world.Write("zebra.py", "");
        const string Tmux = "tmux -S ../socket";
        world.Shell($"{Tmux} new-session -d -x 200 '{shell}'");
        try
        {
            Type($"'{load}; echo RE\"\"ADY' Enter", "READY");
            Type("'keel daem' Tab", "keel daemon");
            Type("sto Tab", "keel daemon stop");
            Type("C-u 'keel audit --form' Tab", "keel audit --format");
            Type("sar Tab", "--format sarif");
            Type("zeb Tab", "sarif zebra.py");
        }
        finally
        {
            world.Shell($"{Tmux} kill-server");
        }

        void Type(string keys, string expected)
        {
            world.Shell($"{Tmux} send-keys {keys}");
            Running.WaitUntil(() => world.Shell($"sleep 0.05; {Tmux} capture-pane -p").Contains(expected));
        }
    }
}
