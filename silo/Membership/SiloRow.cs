namespace Freeboard.Silo.Membership;

/// <summary>A membership entry as it is stored.</summary>
internal sealed record SiloRow(
    string Address,
    SiloStatus Status,
    int ProxyPort,
    string HostName,
    string SiloName,
    DateTime StartTime,
    Suspicion[] Suspicions
)
{
    public static SiloRow Of(MembershipEntry entry) =>
        new(
            entry.SiloAddress.ToParsableString(),
            entry.Status,
            entry.ProxyPort,
            entry.HostName,
            entry.SiloName,
            entry.StartTime,
            [.. (entry.SuspectTimes ?? []).Select(vote => new Suspicion(vote.Item1.ToParsableString(), vote.Item2))]
        );

    public MembershipEntry ToEntry(DateTime aliveAt) =>
        new()
        {
            SiloAddress = SiloAddress.FromParsableString(Address),
            Status = Status,
            ProxyPort = ProxyPort,
            HostName = HostName,
            SiloName = SiloName,
            StartTime = StartTime,
            IAmAliveTime = aliveAt,
            SuspectTimes = [.. Suspicions.Select(vote => Tuple.Create(SiloAddress.FromParsableString(vote.By), vote.At))],
        };
}

internal sealed record Suspicion(string By, DateTime At);
