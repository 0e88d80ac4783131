using System.Collections.Concurrent;
using Keel.Platform.Processes;
using Keel.Settings.Sections;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;

namespace Keel.Terminal;

/// <summary>Owns the terminal and the one thread that draws on it. Other threads post what they have to that thread. With nothing to do, it sleeps.</summary>
public sealed class Screen : IDisposable
{
    // Bracketed paste, and xterm's and kitty's ways of telling Shift+Enter from Enter.
    private const string ModesOn = "\e[?2004h\e[>4;2m\e[>1u",
        ModesOff = "\e[<u\e[>4m\e[?2004l\e[?2026l\e[?7h\e[0m\e[?25h";
    private const int FrameMilliseconds = 16,
        ResizeMilliseconds = 80;

    private readonly Tty _tty;
    private readonly Canvas _canvas;
    private readonly KeyParser _parser = new();
    private readonly ConcurrentQueue<Action> _posted = [];
    private readonly IDisposable[] _registrations;
    private readonly byte[] _buffer = new byte[16 * 1024];
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private long _nextPaint;

    public Screen(Tty tty, TerminalSettings settings, bool hasColour, CancellationToken cancel)
    {
        (_tty, _canvas, Keys, Animates, Cancel) = (
            tty,
            new Canvas(hasColour),
            new KeyMap(settings.Keys),
            settings.Animates,
            cancel
        );
        _registrations =
        [
            cancel.Register(tty.Wake),
            .. Tty.Watch(
                onResize: () => Post(() => _nextPaint = Environment.TickCount64 + ResizeMilliseconds),
                onContinue: () => Post(() => tty.SetRaw(true))
            ),
        ];
        Enter();
        tty.Guard($"{ModesOff}\n");
    }

    internal KeyMap Keys { get; }

    internal bool Animates { get; }

    /// <summary>Keel has been told to end.</summary>
    internal CancellationToken Cancel { get; }

    /// <summary>The last column stays empty, since terminals differ in what writing to it does.</summary>
    internal int Width => Math.Max(_tty.Size.Columns - 1, 10);

    internal int Height => _tty.Size.Rows;

    internal long LastKeyTime { get; private set; }

    /// <summary>Keys have been read, or can be at once, that nothing has handled yet.</summary>
    internal bool HasTypeAhead
    {
        get
        {
            Read(TimeSpan.Zero);
            return _parser.Ready.Count > 0 || _parser.Patience is not null;
        }
    }

    /// <summary>May be called from any thread.</summary>
    public void Warn(string text)
    {
        if (Environment.CurrentManagedThreadId == _thread)
        {
            Print(
                text.ReplaceLineEndings("\n")
                    .Split('\n')
                    .SelectMany(
                        (line, index) =>
                            new Line(line).Wrap(
                                Width,
                                new Line(index == 0 ? "! " : "  ", Style.Yellow | Style.Bold),
                                new Line("  ")
                            )
                    )
            );
        }
        else
        {
            Post(() => Warn(text));
        }
    }

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        try
        {
            Leave();
        }
        catch (IOException)
        {
            // The terminal has closed.
        }
    }

    internal void DropTypeAhead()
    {
        Read(TimeSpan.Zero);
        _parser.Drop();
    }

    internal void Post(Action action)
    {
        _posted.Enqueue(action);
        _tty.Wake();
    }

    internal void Print(params IEnumerable<Line> lines) => lines.ToList().ForEach(_canvas.Print);

    internal void PrintRendered(string text) => _canvas.PrintRendered(text);

    internal void Say(string text, Style style = Style.Dim) => Print(Line.Wrapped(text, style, Width));

    /// <summary>Makes sure of one blank line.</summary>
    internal void Gap() => Print(_canvas.EndsInBlank ? [] : [new Line()]);

    internal bool NeedsGap => !_canvas.EndsInBlank;

    internal void Copy(string text) =>
        _tty.Write($"\e]52;c;{Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(text))}\a");

    /// <summary>Scrolls what is on the screen into the scrollback.</summary>
    internal void Clear()
    {
        Paint(new Frame([]));
        _tty.Write($"{new string('\n', Height - 1)}\e[H");
    }

    /// <summary>Gives the terminal, as it was found, to something else for a while.</summary>
    internal void Lend(Action borrow)
    {
        Leave();
        try
        {
            borrow();
        }
        finally
        {
            Enter();
        }
    }

    /// <summary>Handles keys and posted work, and draws, until something is done.</summary>
    internal void Run(Func<Frame> draw, Action<Key> onKey, Func<bool> isDone)
    {
        while (!isDone())
        {
            Cancel.ThrowIfCancellationRequested();
            if (_parser.Ready.TryDequeue(out var key))
            {
                Handle(key, onKey);
            }
            else if (Environment.TickCount64 < _nextPaint + FrameMilliseconds && _posted.TryDequeue(out var action))
            {
                action();
            }
            else
            {
                var wait = _nextPaint - Environment.TickCount64 is > 0 and var early
                    ? TimeSpan.FromMilliseconds(early)
                    : Paint(draw());
                Read(
                    !_posted.IsEmpty
                        ? TimeSpan.Zero
                        : new[] { wait, _parser.Patience }.Min() ?? Timeout.InfiniteTimeSpan
                );
                if (_posted.TryDequeue(out var next))
                {
                    next();
                }
            }
        }
    }

    private void Handle(Key key, Action<Key> onKey)
    {
        LastKeyTime = Environment.TickCount64;
        if (Keys[key] == Command.Suspend)
        {
            Lend(Tty.Suspend);
        }
        else
        {
            onKey(key);
        }
    }

    private void Read(TimeSpan limit) =>
        _parser.Feed(_buffer.AsSpan(0, _tty.Read(_buffer, limit)), Environment.TickCount64);

    private TimeSpan? Paint(Frame frame)
    {
        var (columns, rows) = _tty.Size;
        if (_canvas.Paint(frame, Math.Max(columns, 2), rows) is { Length: > 0 } text)
        {
            _tty.Write(text);
            _nextPaint = Environment.TickCount64 + FrameMilliseconds;
        }

        return frame.Refresh;
    }

    private void Enter()
    {
        _tty.SetRaw(true);
        _tty.Write(ModesOn);
    }

    private void Leave()
    {
        Paint(new Frame([]));
        _canvas.Forget();
        _tty.Write(ModesOff);
        _tty.SetRaw(false);
    }
}
