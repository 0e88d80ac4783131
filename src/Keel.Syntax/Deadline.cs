using System.Runtime.InteropServices;

namespace Keel.Syntax;

/// <summary>Stops a native parse or query that runs past its time.</summary>
internal readonly unsafe struct Deadline(TimeSpan limit)
{
    private readonly long _endsAt = Environment.TickCount64 + (long)limit.TotalMilliseconds;

    public bool HasPassed => Environment.TickCount64 >= _endsAt;

    public static TreeSitter.Progress Watch(Deadline* deadline) => new() { Payload = deadline, ShouldStop = &ShouldStop };

    // The state struct that tree-sitter passes begins with the payload pointer.
    [UnmanagedCallersOnly]
    private static byte ShouldStop(void** state) => ((Deadline*)*state)->HasPassed ? (byte)1 : (byte)0;
}
