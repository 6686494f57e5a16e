using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using JasperFx.Events;

namespace Freeboard.Grains.Storage;

/// <summary>An event as the log holds it.</summary>
/// <param name="Json">Parsed only when it is needed. Null if Marten has parsed it, or if the reader left it out.</param>
public sealed record StoredEvent(long Position, string Stream, long Version, string Kind, DateTimeOffset At, byte[]? Json)
{
    private DomainEvent? Parsed { get; init; }

    public Type Type =>
        EventKinds.Types.TryGetValue(Kind, out var type)
            ? type
            : throw new InvalidDataException(
                $"Event {Version} of {Stream} is of the unknown kind '{Kind}'. Use a newer Freeboard."
            );

    /// <summary>Null if the reader asked to leave out the data of this kind.</summary>
    public DomainEvent? Read() =>
        Json is null ? Parsed : (DomainEvent?)JsonSerializer.Deserialize(Json, Type, FreeboardJson.Compact);

    internal static StoredEvent Of(IEvent read) =>
        new(read.Sequence, read.StreamKey!, read.Version, read.EventTypeName, read.Timestamp.ToUniversalTime(), Json: null)
        {
            Parsed = (DomainEvent)read.Data,
        };
}
