using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Gateway.Imports;

/// <summary>All that the files say about one site, so that the site takes it in one command.</summary>
/// <param name="firstMention">Where a fault of the site as a whole is shown.</param>
internal sealed class SiteBatch(string id, SiteSummary? stored, Place firstMention)
{
    private readonly List<Observation> observations = [];
    private MeanSeaLevels? meanSeaLevels;
    private SiteDetails? details;
    private bool isListed;
    private string? observedUnit;
    private SeriesKind? kind;
    private YearBasis? basis;

    public string Id => id;

    public Place FirstMention => firstMention;

    public List<Place> ObservationPlaces { get; } = [];

    public List<Located<Asset>> Assets { get; } = [];

    public bool HasSiteData => details is not null;

    /// <summary>The unit that the site will have once the batch is applied.</summary>
    public string? Unit => (isListed ? details?.Unit : null) ?? stored?.Unit ?? details?.Unit ?? observedUnit;

    public SiteDetails? Details => details;

    public void List(SiteDetails listed) => (details, isListed) = (listed, true);

    /// <exception cref="FileFormatException">The series cannot be joined to one from another file.</exception>
    public void Add(ObservedSeries series, Place place)
    {
        var seriesKind = series.KindIsAssumed ? kind ?? details?.Series ?? stored?.Series ?? series.Kind : series.Kind;
        var seriesBasis = series.BasisIsAssumed ? (YearBasis?)null : series.Basis;
        if (observations.Count == 0)
        {
            (kind, observedUnit) = (seriesKind, series.Unit ?? Unit);
        }

        observedUnit ??= series.Unit;
        basis ??= seriesBasis;
        var unit = series.Unit ?? Unit;
        var factor = unit is null || observedUnit is null ? 1 : UnitConversion.Factor(unit, observedUnit);
        if (factor is null || seriesKind != kind || (kind == SeriesKind.Annual && (seriesBasis ?? basis) != basis))
        {
            throw place.Error($"Site {id} has values of another unit, kind or year basis in {ObservationPlaces[0]}.");
        }

        // A year that the reader derived on a guessed basis must give way to the site's own basis.
        var siteDecidesYear = kind != SeriesKind.Annual || (!series.YearsAreStated && series.BasisIsAssumed);
        observations.AddRange(
            series.Observations.Select(observation =>
                observation with
                {
                    Value = observation.Value * factor,
                    Year = siteDecidesYear && observation.Date is { Length: > 4 } ? null : observation.Year,
                }
            )
        );
        ObservationPlaces.AddRange(series.Places);
        FillGaps(series.Details);
    }

    /// <exception cref="FileFormatException">Another file gives the site's mean sea levels in another unit.</exception>
    public void Add(MeanSeaLevels levels, Place place)
    {
        if (meanSeaLevels is not null && meanSeaLevels.Unit != levels.Unit)
        {
            throw place.Error($"Another file gives the mean sea level of site {id} in another unit.", "unit");
        }

        meanSeaLevels = levels with { Levels = [.. levels.Levels.Union(meanSeaLevels?.Levels ?? [])] };
        details ??= new SiteDetails { Id = id };
    }

    public SiteImport ToCommand(ImportRequest request) =>
        new()
        {
            Details = details,
            OverwriteDetails = isListed,
            Portfolio = request.Portfolio,
            Observations = observations,
            Unit = observedUnit,
            MeanSeaLevels = meanSeaLevels,
            Series = observations.Count > 0 ? kind : null,
            YearBasis = basis,
            Revise = request.Revise,
            DryRun = request.DryRun,
        };

    /// <summary>Listed details overwrite stored ones, so a file of observations may add only what neither of them has.</summary>
    private void FillGaps(SiteDetails found)
    {
        var known = details ?? new SiteDetails { Id = id };
        details = known with
        {
            Name = known.Name ?? stored?.Name ?? found.Name,
            Hazard = known.Hazard ?? (stored?.Hazard is null or Extremes.Hazard.Other ? found.Hazard : null),
            Latitude = known.Latitude ?? stored?.Latitude ?? found.Latitude,
            Longitude = known.Longitude ?? stored?.Longitude ?? found.Longitude,
            Agency = known.Agency ?? stored?.Agency ?? found.Agency,
        };
    }
}
