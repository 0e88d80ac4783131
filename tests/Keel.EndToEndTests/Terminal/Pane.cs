using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Terminal;

/// <summary>A shell in a tmux server of its own, in which a test types as a user would.</summary>
internal sealed class Pane : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(40);

    private readonly World _world;

    public Pane(World world, int columns = 100, int rows = 30)
    {
        _world = world;

        // Without this the wizard would try the ports of real local servers.
        world.Environment.TryAdd("KEEL_LOCAL_SERVERS", "none");
        world.WithKeelOnPath();
        world.Environment["PS1"] = "shell$ ";
        var settings = world.Write(
            "~/tmux.conf",
            "set -g history-limit 20000\nset -g status off\nset -g escape-time 0\nset -g set-clipboard on\n"
        );
        Tmux(
            "-f",
            settings,
            "new-session",
            "-d",
            "-x",
            $"{columns}",
            "-y",
            $"{rows}",
            "/usr/bin/env",
            "PS1=shell$ ",
            "HISTFILE=/dev/null",
            "/bin/bash",
            "--norc",
            "--noprofile"
        );
        Shows("shell$");
    }

    public string Screen => Tmux("capture-pane", "-p");

    /// <summary>The scrollback and the screen, with the lines joined that the terminal wrapped.</summary>
    public string All => Tmux("capture-pane", "-p", "-J", "-S", "-");

    public string Styled => Tmux("capture-pane", "-p", "-e", "-S", "-");

    public int KeelId =>
        Directory
            .GetDirectories($"/proc/{Ask("pane_pid")}/task")
            .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(int.Parse)
            .Last();

    /// <summary>A reply that stops before its last events until the test lets it go on.</summary>
    public static Step Held(Step step, Task release) =>
        step with
        {
            Send = async (http, events) =>
            {
                var text = string.Concat(events);
                var at = text.LastIndexOf("event: content_block_stop");
                await http.Response.WriteAsync(text[..at]);
                await Task.WhenAny(release, Task.Delay(Deadline, http.RequestAborted));
                await http.Response.WriteAsync(text[at..]);
            },
        };

    /// <summary>A reply that comes an event at a time.</summary>
    public static Step Slowly(Step step, int milliseconds) =>
        step with
        {
            Send = async (http, events) =>
            {
                foreach (var item in string.Concat(events).Split("\n\n"))
                {
                    await http.Response.WriteAsync($"{item}\n\n");
                    await Task.Delay(milliseconds);
                }
            },
        };

    public string Tmux(params string[] arguments) =>
        _world
            .Start("/usr/bin/env", ["tmux", "-u", "-S", Path.Join(_world.Root, "tmux"), .. arguments])
            .Finish()
            .Exits(0)
            .Output;

    public string Ask(string format) => Tmux("display-message", "-p", $"#{{{format}}}").Trim();

    /// <summary>Starts Keel, and waits for its prompt.</summary>
    public Pane Keel(string arguments = "") => Run($"keel {arguments}").Shows(" context ·");

    public Pane Run(string command) => Type(command).Press("Enter");

    public Pane Type(string text)
    {
        Tmux("send-keys", "-l", "--", text);
        return this;
    }

    public Pane Press(params string[] keys)
    {
        foreach (var key in keys)
        {
            Tmux("send-keys", key);

            // As at a keyboard: Enter or Esc with more right behind it is a paste or a sequence.
            Thread.Sleep(key is "Enter" or "Escape" ? 200 : 0);
        }

        return this;
    }

    /// <summary>Sends a message, and waits until the turn has ended with the answer.</summary>
    public Pane Send(string message, string answer) => Run(message).Shows(answer).IsIdle();

    public Pane IsIdle() => Until(() => !Screen.Contains(" interrupts"), "the end of the turn");

    public Pane Shows(params string[] anyOf) =>
        Until(() => All is var all && anyOf.Any(all.Contains), string.Join(" or ", anyOf));

    public Pane Until(Func<bool> condition, string what)
    {
        for (var end = DateTime.UtcNow + Deadline; !condition(); Thread.Sleep(25))
        {
            Assert.True(DateTime.UtcNow < end, $"Waited in vain for {what}:\n{All.TrimEnd()}");
        }

        return this;
    }

    public void Dispose()
    {
        var shell = Ask("pane_pid");
        var children = File.ReadAllText($"/proc/{shell}/task/{shell}/children")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Tmux("kill-server");
        Running.WaitUntil(() => children.All(HasEnded));
    }

    public static bool HasEnded(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return true;
        }
    }
}
