using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Events;

namespace Freeboard.Grains.Storage;

/// <summary>An event as the log holds it. Its data are parsed only when they are needed.</summary>
/// <param name="Json">Null when the reader asked to leave out the data of this kind.</param>
public sealed record StoredEvent(long Position, string Stream, long Version, string Kind, DateTimeOffset At, byte[]? Json)
{
    public Type Type =>
        EventKinds.Types.TryGetValue(Kind, out var type)
            ? type
            : throw new InvalidDataException(
                $"Event {Version} of {Stream} is of the unknown kind '{Kind}'. Use a newer Freeboard."
            );

    public DomainEvent? Read() =>
        Json is null ? null : (DomainEvent?)JsonSerializer.Deserialize(Json, Type, FreeboardJson.Compact);
}
