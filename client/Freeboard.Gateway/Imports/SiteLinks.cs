using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Portfolios;
using Freeboard.Formats;

namespace Freeboard.Gateway.Imports;

/// <summary>Finds the nearest of a portfolio's sites, stored or being imported, for an asset that names none.</summary>
internal sealed class SiteLinks
{
    private const string Option = "linkWithinKm";

    private readonly List<(string Id, string? Unit, Position Position)> candidates = [];
    private readonly double? withinKm;

    public SiteLinks(IReadOnlyDictionary<string, SiteSummary> stored, IEnumerable<SiteBatch> batches, ImportRequest request)
    {
        withinKm = request.LinkWithinKm;
        var imported = batches.ToDictionary(batch => batch.Id);
        var members = stored.Values.Where(site => site.Portfolios.Contains(request.Portfolio)).Select(site => site.Id);
        foreach (var id in members.Union(imported.Keys).Order(StringComparer.Ordinal))
        {
            var (batch, old) = (imported.GetValueOrDefault(id), stored.GetValueOrDefault(id));
            var unit = batch?.Unit ?? old?.Unit;
            var hazard = batch?.Details?.Hazard ?? old?.Hazard ?? UnitConversion.LikelyHazard(unit);
            var position = Position.Of(batch?.Details?.Latitude ?? old?.Latitude, batch?.Details?.Longitude ?? old?.Longitude);

            // Ungauged sites are skipped, because their floods are estimated for their own catchment and not the asset's.
            var site = batch ?? new SiteBatch(id, old, firstMention: default);
            var isUngauged = !site.HasRecord && (Asset.IsOwnSite(id) || site.Catchment is not null);
            if (position is not null && !isUngauged && (request.Reading.Hazard ?? hazard) == hazard)
            {
                candidates.Add((id, unit, position.Value));
            }
        }
    }

    /// <summary>Whether a suitable site lies within the distance that the user gave.</summary>
    public bool Reach(AssetRow row) =>
        withinKm is not null
        && Position.Of(row.Asset.Latitude, row.Asset.Longitude) is { } position
        && NearestTo(position, row.LevelUnit).Distance <= withinKm;

    public (string Site, double DistanceKm) Nearest(AssetRow row, Place place)
    {
        if (Position.Of(row.Asset.Latitude, row.Asset.Longitude) is not { } position)
        {
            throw place.Error($"Asset {row.Asset.Id} has neither a site nor coordinates. Give it one of them.", "site");
        }

        if (withinKm is not { } limit)
        {
            throw place.Error(
                $"Asset {row.Asset.Id} names no site. Give its drainage area, or link it with --link-within KM.",
                Option
            );
        }

        var nearest = NearestTo(position, row.LevelUnit);
        var hint = nearest.Site is null ? "" : $" The nearest, {nearest.Site}, is {Figures.Number(nearest.Distance, 3)} km away.";
        return nearest.Distance <= limit
            ? (nearest.Site!, nearest.Distance)
            : throw place.Error($"The portfolio has no suitable site within {limit} km of asset {row.Asset.Id}.{hint}", Option);
    }

    private (string? Site, double Distance) NearestTo(Position position, string? capacityUnit)
    {
        (string? Site, double Distance) nearest = (null, double.PositiveInfinity);
        foreach (var candidate in candidates)
        {
            var distance = position.DistanceKm(candidate.Position);
            if (distance < nearest.Distance && MeasuresAlike(capacityUnit, candidate.Unit))
            {
                nearest = (candidate.Id, distance);
            }
        }

        return nearest;
    }

    private static bool MeasuresAlike(string? capacityUnit, string? siteUnit) =>
        capacityUnit is null || siteUnit is null || UnitConversion.Factor(capacityUnit, siteUnit) is not null;
}
