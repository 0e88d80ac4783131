using System.Text.Json.Serialization;
using Keel.Remote.Json;

namespace Keel.Remote.Headless.Messages;

/// <summary>The payload of a line that Keel prints, in reply to a command or to report what happens.</summary>
/// <param name="EventType">The line's <c>type</c>, which stands beside the payload and not in it.</param>
internal abstract record HeadlessEvent([property: JsonIgnore] string EventType)
{
    /// <summary>Prints the event, whatever the client has subscribed to.</summary>
    public void Print() => MessageWriter.PrintLine(new EventLine(EventType, this), HeadlessJsonContext.Default);
}

/// <summary>A whole line of output.</summary>
/// <param name="Payload">A <see cref="HeadlessEvent"/>. As an object, it is written with all of its members.</param>
internal sealed record EventLine(string Type, object Payload);
