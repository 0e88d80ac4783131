using Keel.Audit.Flow.Packing;
using Keel.Audit.Routes;
using Keel.Audit.Routes.Surface;

namespace Keel.Audit.Reports;

/// <summary>
/// Packs the attack surface into a shard's result, and reads it back. C# evaluates arguments and initialisers from left
/// to right, so their order must match the order of the data.
/// </summary>
internal static class PackedSurface
{
    public static void Write(ByteWriter output, AttackSurface surface)
    {
        output.WriteList(surface.Endpoints, endpoint => WriteEndpoint(output, endpoint));
        output.WriteList(surface.Gaps, output.WriteText);
    }

    public static AttackSurface Read(ByteReader input) =>
        new(input.ReadList(() => ReadEndpoint(input)), input.ReadList(input.ReadText));

    private static void WriteEndpoint(ByteWriter output, Endpoint endpoint)
    {
        output.WriteText(endpoint.Framework);
        output.WriteList(endpoint.Methods, output.WriteText);
        output.WriteText(endpoint.Path);
        WriteLocation(output, endpoint.Location);
        output.WriteFlag(endpoint.IsMounted);
        output.WriteText(endpoint.Handler.Name);
        output.WriteNumber((int)endpoint.Handler.Origin);
        WriteLocation(output, endpoint.Handler.Location);
        output.WriteList(endpoint.Guards, guard => WriteGuard(output, guard));
        output.WriteList(endpoint.Inputs, input => WriteInput(output, input));
        output.WriteList(endpoint.Sinks, sink => WriteSink(output, sink));
    }

    private static Endpoint ReadEndpoint(ByteReader input) =>
        new(input.ReadText(), input.ReadList(input.ReadText), input.ReadText(), ReadLocation(input)!, input.ReadFlag())
        {
            Handler = new EndpointHandler(input.ReadText(), (HandlerOrigin)input.ReadInt(), ReadLocation(input)),
            Guards = input.ReadList(() => ReadGuard(input)),
            Inputs = input.ReadList(() => new RouteInput((InputSource)input.ReadInt(), input.ReadText())),
            Sinks = input.ReadList(() => new ReachedSink(input.ReadText(), input.ReadText(), ReadLocation(input)!)),
        };

    private static void WriteGuard(ByteWriter output, EndpointGuard guard)
    {
        output.WriteText(guard.Name);
        output.WriteNumber((int)guard.Kind);
        output.WriteNumber((int)guard.Level);
        output.WriteList(guard.Arguments, output.WriteText);
        output.WriteFlag(guard.IsConditional);
        WriteLocation(output, guard.Location);
    }

    private static EndpointGuard ReadGuard(ByteReader input) =>
        new(
            Name: input.ReadText(),
            (GuardKind)input.ReadInt(),
            (GuardLevel)input.ReadInt(),
            Arguments: input.ReadList(input.ReadText),
            IsConditional: input.ReadFlag(),
            ReadLocation(input)
        );

    private static void WriteInput(ByteWriter output, RouteInput input)
    {
        output.WriteNumber((int)input.Source);
        output.WriteText(input.Name);
    }

    private static void WriteSink(ByteWriter output, ReachedSink sink)
    {
        output.WriteText(sink.Kind);
        output.WriteText(sink.Rule);
        WriteLocation(output, sink.Location);
    }

    private static void WriteLocation(ByteWriter output, Location? location)
    {
        output.WriteFlag(location is not null);
        if (location is not null)
        {
            output.WriteText(location.Path);
            output.WriteNumber(location.Line);
        }
    }

    private static Location? ReadLocation(ByteReader input) =>
        input.ReadFlag() ? new Location(input.ReadText(), input.ReadInt()) : null;
}
