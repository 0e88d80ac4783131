using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Terminal;

/// <summary>A shell in a tmux server of its own, in which a test types as a user would.</summary>
internal sealed class Pane : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(40);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(25);

    /// <summary>Keel takes Enter or Esc with more input right behind it for a paste or an escape sequence.</summary>
    private static readonly TimeSpan PauseAfterAmbiguousKey = TimeSpan.FromMilliseconds(200);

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
            """
            set -g history-limit 20000
            set -g status off
            set -g escape-time 0
            set -g set-clipboard on

            """
        );

        string[] size = ["-x", $"{columns}", "-y", $"{rows}"];
        string[] shell = ["/usr/bin/env", "PS1=shell$ ", "HISTFILE=/dev/null", "/bin/bash", "--norc", "--noprofile"];
        Tmux(["-f", settings, "new-session", "-d", .. size, .. shell]);
        Shows("shell$");
    }

    public string Screen => Tmux("capture-pane", "-p");

    /// <summary>The scrollback and the screen, with the lines joined that the terminal wrapped.</summary>
    public string AllText => Tmux("capture-pane", "-p", "-J", "-S", "-");

    /// <summary>The scrollback and the screen, with the escape sequences for colours and styles.</summary>
    public string StyledText => Tmux("capture-pane", "-p", "-e", "-S", "-");

    /// <summary>The process id of the program that the shell started last.</summary>
    public int ChildProcessId => int.Parse(ChildrenOfShell()[^1]);

    /// <summary>A reply that stops before its last events until the test lets it go on.</summary>
    public static Step Held(Step step, Task release) =>
        step with
        {
            Send = async (http, events) =>
            {
                var text = string.Concat(events);
                var endOfLastBlock = text.LastIndexOf("event: content_block_stop");
                await http.Response.WriteAsync(text[..endOfLastBlock]);
                await Task.WhenAny(release, Task.Delay(Deadline, http.RequestAborted));
                await http.Response.WriteAsync(text[endOfLastBlock..]);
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

    public string Tmux(params string[] arguments)
    {
        var socket = Path.Join(_world.Root, "tmux");
        var run = _world.Start("/usr/bin/env", ["tmux", "-u", "-S", socket, .. arguments]).Finish();
        return run.Exits(0).Output;
    }

    /// <summary>The value of one of tmux's format variables, such as <c>cursor_x</c>.</summary>
    public string TmuxVariable(string name) => Tmux("display-message", "-p", $"#{{{name}}}").Trim();

    /// <summary>From now on, copies every byte that programs send to the terminal into a file.</summary>
    public void RecordOutputTo(string file) => Tmux("pipe-pane", $"cat >{_world.PathOf(file)}");

    /// <summary>Starts Keel, and waits for its prompt.</summary>
    public Pane StartKeel(string arguments = "") => Run($"keel {arguments}").Shows(" context ·");

    /// <summary>Types a line and presses Enter, without waiting for the outcome.</summary>
    public Pane Run(string command) => Type(command).Press("Enter");

    public Pane Type(string text)
    {
        Tmux("send-keys", "-l", "--", text);
        return this;
    }

    /// <summary>Presses keys, given by tmux's names for them: <c>C-u</c> is Ctrl+U and <c>M-b</c> is Alt+B.</summary>
    public Pane Press(params string[] keys)
    {
        foreach (var key in keys)
        {
            Tmux("send-keys", key);
            if (key is "Enter" or "Escape")
            {
                Thread.Sleep(PauseAfterAmbiguousKey);
            }
        }

        return this;
    }

    /// <summary>Sends a message, and waits until the turn has ended with the answer.</summary>
    public Pane Send(string message, string answer) => Run(message).Shows(answer).WaitUntilIdle();

    public Pane WaitUntilIdle() => WaitUntil(() => !Screen.Contains(" interrupts"), "the end of the turn");

    /// <summary>Waits until one of the texts is on the screen or in the scrollback.</summary>
    public Pane Shows(params string[] anyOf) =>
        WaitUntil(() => ContainsAny(AllText, anyOf), string.Join(" or ", anyOf));

    public Pane WaitUntil(Func<bool> condition, string what)
    {
        var end = DateTime.UtcNow + Deadline;
        while (!condition())
        {
            Assert.True(DateTime.UtcNow < end, $"Waited in vain for {what}:\n{AllText.TrimEnd()}");
            Thread.Sleep(PollInterval);
        }

        return this;
    }

    public void Dispose()
    {
        var children = ChildrenOfShell();
        Tmux("kill-server");
        Running.WaitUntil(() => children.All(HasEnded));
    }

    /// <summary>Whether the process is gone or is a zombie.</summary>
    public static bool HasEnded(string processId)
    {
        try
        {
            return File.ReadAllText($"/proc/{processId}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return true;
        }
    }

    private static bool ContainsAny(string text, string[] candidates) => candidates.Any(text.Contains);

    private string[] ChildrenOfShell()
    {
        var shell = TmuxVariable("pane_pid");
        var children = File.ReadAllText($"/proc/{shell}/task/{shell}/children");
        return children.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
