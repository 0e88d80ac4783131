using System.Collections.Concurrent;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings.Sections;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;

namespace Keel.Terminal;

/// <summary>
/// Owns the terminal, and runs the event loop of the interactive screen. Only the thread that created the screen draws
/// on it or reads keys. Other threads hand it work through <see cref="Post"/>. With nothing to do, the loop sleeps.
/// </summary>
public sealed class Screen : IDisposable
{
    private const string ModesOn = Escapes.BracketedPasteOn + Escapes.XtermModifiedKeysOn + Escapes.KittyKeyboardOn;

    // Besides undoing ModesOn, this resets the terminal state that an interrupted paint may have left behind.
    private const string ModesOff =
        Escapes.KittyKeyboardOff
        + Escapes.XtermModifiedKeysOff
        + Escapes.BracketedPasteOff
        + Escapes.EndSynchronisedUpdate
        + Escapes.WrapLongLines
        + Escapes.ResetStyle
        + Escapes.ShowCursor;

    // At most about 60 paints a second, however fast text streams in.
    private const int FrameMilliseconds = 16;

    // Dragging a window's edge resizes it many times. Painting waits until that pauses.
    private const int ResizeMilliseconds = 80;

    // Layouts assume some room, so a narrower terminal is treated as this wide.
    private const int MinWidth = 10;

    private readonly Tty _tty;
    private readonly Canvas _canvas;
    private readonly KeyParser _parser = new();
    private readonly ConcurrentQueue<Action> _postedWork = [];
    private readonly IDisposable[] _registrations;
    private readonly byte[] _inputBuffer = new byte[16 * ByteSize.KiB];
    private readonly int _ownThreadId = Environment.CurrentManagedThreadId;
    private long _earliestNextPaint;

    public Screen(Tty tty, TerminalSettings settings, bool hasColour, CancellationToken cancel)
    {
        _tty = tty;
        _canvas = new Canvas(hasColour);
        Keys = new KeyMap(settings.Keys);
        Animates = settings.Animates;
        Cancel = cancel;

        _registrations =
        [
            cancel.Register(tty.Wake),
            .. Tty.Watch(
                onResize: () => Post(DelayPaintAfterResize),
                onContinue: () => Post(() => tty.SetRaw(isRaw: true))
            ),
        ];
        TakeOverTerminal();

        // If Keel is killed, a watching process writes this to restore the terminal.
        tty.RestoreOnCrash($"{ModesOff}\n");
    }

    internal KeyMap Keys { get; }

    internal bool Animates { get; }

    /// <summary>The token that is cancelled when Keel has been told to exit.</summary>
    internal CancellationToken Cancel { get; }

    /// <summary>
    /// The number of usable columns. The last column stays empty, because terminals differ in what happens when it is
    /// written to.
    /// </summary>
    internal int Width => Math.Max(_tty.Size.Columns - 1, MinWidth);

    internal int Height => _tty.Size.Rows;

    /// <summary>When the last key was handled, on the clock of <see cref="Environment.TickCount64"/>.</summary>
    internal long LastKeyTime { get; private set; }

    /// <summary>Whether the user has pressed keys that have not been handled yet.</summary>
    internal bool HasTypeAhead
    {
        get
        {
            ReadInput(TimeSpan.Zero);
            var isInsideSequence = _parser.TimeUntilFlush is not null;
            return _parser.Ready.Count > 0 || isInsideSequence;
        }
    }

    /// <summary>Whether the last printed line has text, so that a new block needs a blank line first.</summary>
    internal bool NeedsBlankLine => !_canvas.EndsInBlank;

    /// <summary>Prints a warning. This may be called from any thread.</summary>
    public void Warn(string text)
    {
        if (Environment.CurrentManagedThreadId != _ownThreadId)
        {
            Post(() => Warn(text));
            return;
        }

        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            var marker = new Line(index == 0 ? "! " : "  ", Style.Yellow | Style.Bold);
            Print(new Line(line).Wrap(Width, marker, new Line("  ")));
        }
    }

    public void Dispose()
    {
        foreach (var registration in _registrations)
        {
            registration.Dispose();
        }

        try
        {
            RestoreTerminal();
        }
        catch (IOException)
        {
            // The terminal has closed, so there is nothing left to restore.
        }
    }

    internal void DropTypeAhead()
    {
        ReadInput(TimeSpan.Zero);
        _parser.Drop();
    }

    /// <summary>Queues an action to run on the screen's own thread. This may be called from any thread.</summary>
    internal void Post(Action action)
    {
        _postedWork.Enqueue(action);
        _tty.Wake();
    }

    /// <summary>Adds finished lines to the scrollback. They appear at the next paint.</summary>
    internal void Print(params IEnumerable<Line> lines)
    {
        foreach (var line in lines)
        {
            _canvas.Print(line);
        }
    }

    internal void PrintRendered(string text) => _canvas.PrintRendered(text);

    /// <summary>Prints text in one style, wrapped to the screen's width.</summary>
    internal void PrintText(string text, Style style = Style.Dim) => Print(Line.Wrapped(text, style, Width));

    /// <summary>Prints a blank line, unless the last line was one.</summary>
    internal void EnsureBlankLine()
    {
        if (NeedsBlankLine)
        {
            Print(new Line());
        }
    }

    internal void CopyToClipboard(string text) => _tty.Write(Escapes.SetClipboard(text));

    /// <summary>Empties the screen by scrolling what is on it into the scrollback.</summary>
    internal void Clear()
    {
        EraseLiveRegion();
        _tty.Write(new string('\n', Height - 1) + Escapes.CursorToTopLeft);
    }

    /// <summary>Restores the terminal for something else to use, such as an editor, and then takes it back.</summary>
    internal void LendTerminal(Action borrow)
    {
        RestoreTerminal();
        try
        {
            borrow();
        }
        finally
        {
            TakeOverTerminal();
        }
    }

    /// <summary>The event loop. It handles keys first, then posted work, and paints when neither is left.</summary>
    /// <param name="draw">
    /// Returns the current content of the live region, which is the part of the screen that each paint redraws.
    /// </param>
    internal void Run(Func<Frame> draw, Action<Key> onKey, Func<bool> isDone)
    {
        while (!isDone())
        {
            Cancel.ThrowIfCancellationRequested();
            if (_parser.Ready.TryDequeue(out var key))
            {
                HandleKey(key, onKey);
                continue;
            }

            // A steady stream of posted work must not keep the screen from being painted.
            var isPaintOverdue = Environment.TickCount64 >= _earliestNextPaint + FrameMilliseconds;
            if (!isPaintOverdue && TryRunPostedWork())
            {
                continue;
            }

            var untilNextPaint = PaintIfAllowed(draw);
            ReadInput(ChooseSleep(untilNextPaint));
            TryRunPostedWork();
        }
    }

    private bool TryRunPostedWork()
    {
        if (!_postedWork.TryDequeue(out var action))
        {
            return false;
        }

        action();
        return true;
    }

    /// <returns>The time until the next paint, or null if no paint is needed until an event arrives.</returns>
    private TimeSpan? PaintIfAllowed(Func<Frame> draw)
    {
        var millisecondsTooEarly = _earliestNextPaint - Environment.TickCount64;
        if (millisecondsTooEarly > 0)
        {
            return TimeSpan.FromMilliseconds(millisecondsTooEarly);
        }

        var frame = draw();
        Paint(frame);
        return frame.Refresh;
    }

    /// <summary>
    /// Returns how long the loop may wait for input: until the next paint, or until the key parser must flush an
    /// unfinished escape sequence, whichever comes first.
    /// </summary>
    private TimeSpan ChooseSleep(TimeSpan? untilNextPaint)
    {
        if (!_postedWork.IsEmpty)
        {
            return TimeSpan.Zero;
        }

        // Min ignores nulls, and returns null if both deadlines are null.
        TimeSpan?[] deadlines = [untilNextPaint, _parser.TimeUntilFlush];
        return deadlines.Min() ?? Timeout.InfiniteTimeSpan;
    }

    private void HandleKey(Key key, Action<Key> onKey)
    {
        LastKeyTime = Environment.TickCount64;
        if (Keys[key] == KeyAction.Suspend)
        {
            LendTerminal(Tty.Suspend);
        }
        else
        {
            onKey(key);
        }
    }

    private void DelayPaintAfterResize()
    {
        _earliestNextPaint = Environment.TickCount64 + ResizeMilliseconds;
    }

    private void ReadInput(TimeSpan limit)
    {
        var count = _tty.Read(_inputBuffer, limit);
        _parser.Feed(_inputBuffer.AsSpan(0, count), Environment.TickCount64);
    }

    private void Paint(Frame frame)
    {
        // The canvas leaves the last column empty, so it needs at least two columns.
        var (columns, rows) = _tty.Size;
        var output = _canvas.Paint(frame, Math.Max(columns, 2), rows);
        if (output.Length > 0)
        {
            _tty.Write(output);
            _earliestNextPaint = Environment.TickCount64 + FrameMilliseconds;
        }
    }

    private void EraseLiveRegion() => Paint(new Frame([]));

    private void TakeOverTerminal()
    {
        _tty.SetRaw(isRaw: true);
        _tty.Write(ModesOn);
    }

    private void RestoreTerminal()
    {
        EraseLiveRegion();
        _canvas.ForgetLiveRegion();
        _tty.Write(ModesOff);
        _tty.SetRaw(isRaw: false);
    }
}
