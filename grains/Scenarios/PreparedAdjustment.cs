using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Units;
using Freeboard.Extremes;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Scenarios;

/// <summary>A scenario's adjustment with its stored paths looked up, ready to be applied to any site.</summary>
internal sealed class PreparedAdjustment
{
    private readonly Adjustment adjustment;

    /// <summary>Null unless the same path is added at every site.</summary>
    private readonly YearPath? sharedPath;
    private readonly string? addedUnit;
    private readonly YearPath? covariateFuture;

    public PreparedAdjustment(Adjustment adjustment, CovariateSet covariates)
    {
        this.adjustment = adjustment;
        if (adjustment.AddedPath is { } path)
        {
            var stored = path.Path is { } name ? covariates.Find(name) : null;
            sharedPath = path.Local is null ? new YearPath(path.Points ?? stored!.Points) : null;
            addedUnit = path.Unit ?? stored?.Unit;
        }

        covariateFuture = adjustment.CovariatePath is { } covariatePath
            ? CovariateAlignment.Align(covariatePath, covariates)
            : null;
        Digest = Content.Digest(
            new
            {
                adjustment,
                sharedPath,
                addedUnit,
                covariateFuture,
            }
        );
    }

    /// <summary>
    /// A hash of what the adjustment does. It lets a site's cached assessment survive an edit to another part of the scenario.
    /// </summary>
    public string Digest { get; }

    public bool Selects(SiteRiskState site) =>
        (adjustment.Hazard is null || adjustment.Hazard == site.Hazard)
        && adjustment.Tags?.Any(tag => site.Details.Tags?.GetValueOrDefault(tag.Key) != tag.Value) != true;

    /// <summary>The gauge whose path the site takes, or null if the adjustment has no local paths.</summary>
    /// <exception cref="InvalidInputException">No gauge matches the site.</exception>
    public GaugeMatch? GaugeOf(SiteRiskState site) =>
        adjustment.AddedPath?.Local is { } local ? GaugeMatch.Of(local, site) : null;

    /// <summary>Whether an added path has points for a window, and for the year that it is rebased on.</summary>
    public bool Covers(SiteRiskState site, Outlook outlook, int from, int years)
    {
        if (AddedAt(site) is not { Points.Count: > 1 } added)
        {
            return true;
        }

        if (added.LastYear < from + years - 1)
        {
            return false;
        }

        if (YearTakingOver(site, outlook) == added.FirstYear)
        {
            return true;
        }

        var firstYearNeeded = adjustment.AddedPath!.Rebase ? Math.Min(from, YearDescribed(site, outlook)) : from;
        return added.FirstYear <= firstYearNeeded;
    }

    /// <summary>Whether the site's fitted rise of the sea stops where this adjustment's path takes over.</summary>
    public bool TakesOverRise(SiteRiskState site, Outlook outlook) => outlook.TrendStopsIn <= YearTakingOver(site, outlook);

    /// <exception cref="InvalidInputException">It cannot apply to this site.</exception>
    public Outlook ApplyTo(Outlook outlook, SiteRiskState site)
    {
        if (adjustment.TrendStops is not null && outlook.Trend == TrendHandling.Stationary)
        {
            throw new InvalidInputException("trendStops", "The stationary base has no trend to stop.");
        }

        outlook = outlook with
        {
            Intensity = Times(Times(outlook.Intensity, Magnification()), Ramp(adjustment.IntensityFactor)),
            Frequency = Times(outlook.Frequency, Ramp(adjustment.FrequencyFactor)),
            Dependence = adjustment.Dependence ?? outlook.Dependence,
            TrendStopsIn = adjustment.TrendStops ?? outlook.TrendStopsIn,
        };
        outlook = AddedAt(site) is { } added ? WithAddedPath(outlook, site, added) : outlook;
        return adjustment.CovariatePath is { } covariatePath
            ? WithCovariate(outlook, site, covariatePath.Covariate)
            : outlook;
    }

    private static Func<int, double>? Times(Func<int, double>? first, Func<int, double>? second) =>
        first is null || second is null ? first ?? second : year => first(year) * second(year);

    private YearPath? AddedAt(SiteRiskState site) => sharedPath ?? GaugeOf(site)?.Path;

    private Func<int, double>? Magnification() =>
        adjustment is { MagnificationPerDecade: { } factor, From: { } from }
            ? year => Math.Pow(factor, Math.Max(0, year - from) / 10.0)
            : null;

    private Func<int, double>? Ramp(double? factor) =>
        factor is { } reached && adjustment is { From: { } from, ReachedBy: { } until }
            ? year => double.Lerp(1, reached, Math.Clamp((double)(year - from) / (until - from), 0, 1))
            : null;

    private Outlook WithAddedPath(Outlook outlook, SiteRiskState site, YearPath path)
    {
        var factor = (site.Details.Unit is { } unit && addedUnit is not null ? UnitConversion.Factor(addedUnit, unit) : null)
            ?? throw new InvalidInputException(
                "unit",
                $"A path in {addedUnit ?? "no unit"} cannot be added to levels in {site.Details.Unit ?? "no unit"}."
            );
        var baseline = adjustment.AddedPath!.Rebase ? path.At(YearDescribed(site, outlook)) : 0;
        var earlier = outlook.Shift;
        return outlook with
        {
            Shift = year => (earlier?.Invoke(year) ?? 0) + (factor * (path.At(year) - baseline)),
            ShiftKeepsRise = path.Points.Count == 1 && (earlier is null || outlook.ShiftKeepsRise),
            TrendStopsIn = outlook.TrendStopsIn ?? YearTakingOver(site, outlook),
        };
    }

    /// <summary>
    /// The year from which the added path replaces the fitted sea-level rise. Until the path starts, the fitted rise applies. A
    /// path of a single point is a fixed allowance, and replaces nothing.
    /// </summary>
    private int? YearTakingOver(SiteRiskState site, Outlook outlook) =>
        AddedAt(site) is { Points.Count: > 1 } added
        && outlook.Trend != TrendHandling.Stationary
        && site.Fit is { TrendContinues: true, LastYear: { } last }
            ? Math.Max(last, added.FirstYear)
            : null;

    /// <summary>The year that a fit represents: the last of its record if it has a trend, and otherwise the middle one.</summary>
    private static double YearDescribed(SiteRiskState site, Outlook outlook) =>
        site.Fit switch
        {
            { HasTrend: true, LastYear: { } last } when outlook.Trend != TrendHandling.Stationary => last,
            { FirstYear: { } first, LastYear: { } last } => (first + last) / 2.0,
            _ => site.Declared?.ReferenceYear
                ?? throw new InvalidInputException("rebase", "The record has no years to rebase a path on."),
        };

    private Outlook WithCovariate(Outlook outlook, SiteRiskState site, string name)
    {
        var model = site.Declared ?? site.Fit?.Model;
        if (outlook.Trend == TrendHandling.Stationary || model?.Covariates?.Any(effect => effect.Name == name) != true)
        {
            throw new InvalidInputException("covariatePath", $"The model does not use covariate {name}.");
        }

        var paths = new Dictionary<string, YearPath>(outlook.Covariates!)
        {
            [name] = covariateFuture
                ?? throw new InvalidInputException("offset", $"The path no longer overlaps {name}: give an offset."),
        };
        return outlook with { Trend = TrendHandling.Continue, Covariates = paths };
    }
}
