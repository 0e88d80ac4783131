using System.Text.Json.Serialization;
using Keel.Remote.Json;

namespace Keel.Remote.Headless.Messages;

/// <summary>The payload of a line that Keel prints, in reply to a command or to report what happens.</summary>
/// <param name="EventType">The line's <c>type</c>, which is written next to the payload and not inside it.</param>
internal abstract record HeadlessEvent([property: JsonIgnore] string EventType)
{
    /// <summary>Prints the event, even if the client has not subscribed to it.</summary>
    public void Print() => MessageWriter.PrintLine(new EventLine(EventType, this), HeadlessJsonContext.Default);
}

/// <summary>A whole line of output.</summary>
/// <param name="Payload">
/// A <see cref="HeadlessEvent"/>. It is declared as <c>object</c> so that the members of the derived type are
/// serialized too.
/// </param>
internal sealed record EventLine(string Type, object Payload);
