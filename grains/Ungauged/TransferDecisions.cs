using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Extremes;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Ungauged;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Ungauged;

/// <param name="Site">The site as it was when the model was worked out.</param>
internal sealed record TransferCommand(RiverSite Site, FitOutcome Outcome, string Portfolio);

/// <summary>The part of a site's grain that takes a transferred model.</summary>
[Alias("site-transfer")]
internal interface ISiteTransferGrain : IGrainWithStringKey
{
    [Alias("transfer")]
    Task<Receipt> Transfer(TransferCommand command, Origin origin);
}

/// <summary>Decides what a transferred model yields.</summary>
internal static class TransferDecisions
{
    public static void Transfer(Decision<SiteState> site, TransferCommand command)
    {
        // A site that has changed meanwhile gets a fitting model in the next round.
        var standing = site.State.Standing;
        var isStillWanted = standing.IsUngauged() && Content.Same(standing.Details.ToRiverSite(), command.Site);
        if (!isStillWanted || Content.Same(standing.Transferred, command.Outcome))
        {
            return;
        }

        var transfer = command.Outcome.Fit?.Transfer;
        if (standing.Details.Unit is null && transfer?.Unit is { } unit)
        {
            site.Add(new SiteDescribed(standing.Details with { Unit = unit, Hazard = Hazard.River }));
        }

        site.Add(
            new ModelTransferred(command.Outcome, command.Portfolio, ChangedDonors(standing.Transferred?.Fit?.Transfer, transfer))
        );
    }

    private static List<string> ChangedDonors(Transfer? before, Transfer? after)
    {
        if (before is null || after is null || before.IsNamed != after.IsNamed)
        {
            return [];
        }

        var known = before.Donors.Select(donor => (donor.Site, donor.IndexFlood)).ToHashSet();
        return [.. after.Donors.Where(donor => !known.Contains((donor.Site, donor.IndexFlood))).Select(donor => donor.Site)];
    }
}
