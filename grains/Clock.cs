namespace Freeboard.Grains;

internal static class Clock
{
    /// <summary>What "this year" means in an answer as of an instant.</summary>
    public static int YearOf(this TimeProvider clock, DateTimeOffset? asOf)
    {
        var now = clock.GetUtcNow();
        return (asOf is { } instant && instant < now ? instant : now).UtcDateTime.Year;
    }
}
